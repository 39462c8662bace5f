/** Pages that send their readers on to another. */
import { resolvePage } from './links';
import { query, sameData, type Wiki } from './memo/query';
import type { Page } from './pages';
import { attributesOf } from './references';

/** A server redirects for each, and a browser gives up after twenty. */
export const MAX_ALIASES_IN_A_ROW = 50;

const aliasTargetOf = query((wiki, file: string): Page | undefined => {
  const alias = attributesOf(wiki, file).get('alias');
  return alias === undefined ? undefined : resolvePage(wiki, alias)?.page;
}, sameData);

/** The pages that a reader is sent to, one after the other. `next` is where it would go on: in a loop, or past the limit. */
export function wayOfAliases(wiki: Wiki, file: string): { pages: Page[]; next?: Page } {
  const pages: Page[] = [];
  const visited = new Set([file]);
  for (let next = aliasTargetOf(wiki, file); next; next = aliasTargetOf(wiki, next.file)) {
    if (visited.has(next.file) || pages.length === MAX_ALIASES_IN_A_ROW) return { pages, next };
    visited.add(next.file);
    pages.push(next);
  }
  return { pages };
}

/** The page that a reader ends up on. In a loop of aliases, the last one before it closes. */
export function followAliases(wiki: Wiki, start: Page): Page {
  if (!attributesOf(wiki, start.file).has('alias')) return start;
  return wayOfAliases(wiki, start.file).pages.at(-1) ?? start;
}
