/** What may be written at the cursor. */
import type { Wiki } from '../../wiki/memo/query';
import { siteAt, type BlockSite, type Site } from '../site';
import { completeAnnotationName, completeAnnotationValue } from './annotations';
import { completeInclude } from './includes';
import { knowledgeContents } from './knowledge/markups';
import { completeLink } from './links';
import { completeMarkup } from './markups';

import { withoutAccents } from './name-index';
import { completeName, completePackageRule } from './names';
import { ontologyContents } from './ontology/markups';
import { completePlugin } from './plugins';
import { completeScript } from './scripts';
import type { Suggestion } from './suggestion';

/** Room for all markups, or all tests. The editor asks again with each letter. */
const MAX_LIST = 100;

const CONTENTS = new Map<string, (site: BlockSite) => Suggestion[]>(
  Object.entries({
    ...knowledgeContents,
    ...ontologyContents,
    Include: completeInclude,
    Package: completePackageRule,
    InlineSparql: (site: BlockSite) => completeName(site, 'query'),
    CITest: completeScript,
    Table: (site: BlockSite) => completePlugin(site) ?? completeLink(site),
  }),
);

/** The characters after which there may be something to offer. */
export const TRIGGERS = '[{(<>%@#:/|?$"\'=.&, '.split('');

/**
 * The best first. `triggered` says that one of the `TRIGGERS` asked, not the author: a list that opens unasked where
 * the line may just as well end would catch the Enter key. Throws Pending.
 */
export function complete(wiki: Wiki, file: string, offset: number, triggered: boolean): Suggestion[] {
  const site = siteAt(wiki, file, offset);
  if (!site) return [];
  const all = 'block' in site ? inBlock(site) : (completePlugin(site) ?? completeMarkup(site) ?? completeLink(site));
  const distinct = new Map<string, Suggestion>();
  for (const one of all) {
    const isWanted = !triggered || one.gap.expected || one.gap.typed !== '';
    if (isWanted && !distinct.has(one.label))
      distinct.set(one.label, { ...withOverlap(one, site), filter: filterOf(one) });
  }
  return [...distinct.values()].slice(0, MAX_LIST);
}

/** An editor filters the list once more, and takes quotes and accents literally. */
function filterOf({ filter, label, gap }: Suggestion): string {
  const text = filter ?? (gap.quoted ? `"${label}` : label);
  return gap.typed === withoutAccents(gap.typed) ? withoutAccents(text) : text;
}

/** In the middle of a name, the rest of that name is replaced too. Any other text after the cursor stays. */
function withOverlap(suggestion: Suggestion, { offset, after }: Site): Suggestion {
  const { gap, label, insert = label } = suggestion;
  if (typeof insert !== 'string' || gap.end > offset) return suggestion;
  for (let length = Math.min(insert.length, after.length); length > 0; length--) {
    const rest = after.slice(0, length);
    const splitsWord = /^[\p{L}\p{N}]{2}/u.test(after.slice(length - 1));
    if (insert.endsWith(rest) && /[\p{L}\p{N}]/u.test(rest) && !splitsWord)
      return { ...suggestion, gap: { ...gap, end: offset + length } };
  }
  return suggestion;
}

function inBlock(site: BlockSite): Suggestion[] {
  const names = completeAnnotationName(site);
  if (names) return names;
  // The closer is being typed, or the next block's opener.
  if (site.block.form === 'multi-line' && /^\s*\/?%/.test(site.line)) return completeMarkup(site) ?? [];
  return site.annotation ? completeAnnotationValue(site) : (CONTENTS.get(site.block.markup)?.(site) ?? []);
}
