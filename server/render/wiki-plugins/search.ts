import { textOf } from '../../wiki/inputs';
import { element } from '../document/content';
import { pageLink } from '../document/links';
import { tableOf } from '../document/prose';
import type { PluginRenderer } from '../document/renderers';
import { allPages, wholeNumber } from './parameters';

/** A word in a page's name counts as this many in its text. */
const NAME_WEIGHT = 5;
/** Each is looked for in every page. */
const MAX_WORDS = 100;

/** Words or "phrases" in any letter case; one with `+` must occur, and one with `-` must not. */
export const search: PluginRenderer = {
  name: 'Search',
  render(call, context) {
    const { wiki, assigned } = context;
    const set = `search ${call.parameters.get('set') ?? ''}`;
    const query = call.parameters.get('query') ?? assigned.get(set);
    if (query === undefined) throw new Error("the parameter query='...' is missing.");
    assigned.set(set, query);
    const terms = Array.from(query.toLowerCase().matchAll(/([+-]?)(?:"([^"]+)"|([^\s*]+))/g), (match) => ({
      sign: match[1],
      word: match[2] ?? match[3] ?? '',
    }));
    if (terms.length > MAX_WORDS) throw new Error(`the query has more than ${MAX_WORDS} words.`);
    const hits = allPages(context).flatMap((page) => {
      const [name, text] = [page.name.toLowerCase(), textOf(wiki, page.file).toLowerCase()];
      context.spend(text.length * (1 + terms.length));
      let score = 0;
      for (const { sign, word } of terms) {
        const count = text.split(word).length - 1 + (name.includes(word) ? NAME_WEIGHT : 0);
        if (sign === (count > 0 ? '-' : '+')) return [];
        score += count;
      }
      return score > 0 ? { page, score } : [];
    });
    const best = hits.sort((a, b) => b.score - a.score).slice(0, wholeNumber(call, 'max'));
    if (best.length === 0) return element('i', {}, 'No results');
    return tableOf(
      ['Page', 'Score'],
      best.map(({ page, score }) => [pageLink(page), String(score)]),
      'search-result',
    );
  },
};
