import { counted, listed, quoted } from '../../../runtime/words';
import { articlesOf } from '../../../wiki/articles';
import { referrersByFile, targetsOf } from '../../../wiki/link-graph';
import { query } from '../../../wiki/memo/query';
import { pageAt, pagesOf, type Page } from '../../../wiki/pages';
import { articleKind } from '../../objects';
import { entryFilesOf, hasStartingPoint } from './entry-pages';
import { healthTest, warning } from './health-test';

const NAMED_NEIGHBOURS = 3;

export const wikiIslands = healthTest({
  name: 'Wiki:Islands',
  description:
    'Warns of each page that no chain of links and includes leads to from the front page or the menus, and names the pages that are cut off with it.',
  object: articleKind,
  find(wiki, { key: file }) {
    if (!hasStartingPoint(wiki))
      return { findings: [], status: 'skipped', note: 'The wiki has neither a front page nor a menu to start from.' };
    const message = messageFor(wiki, file);
    return message === undefined ? [] : [warning(file, message)];
  },
});

/** By the file of each page that cannot be reached: its group, which links in either direction hold together. */
const islandsOf = query((wiki): ReadonlyMap<string, readonly Page[]> => {
  const unreached = new Set(articlesOf(wiki).map(({ file }) => file));
  const take = (from: Iterable<string>, next: (file: string) => readonly string[]): string[] => {
    const taken = [...from].filter((file) => unreached.delete(file));
    for (const file of taken) for (const other of next(file)) if (unreached.delete(other)) taken.push(other);
    return taken;
  };
  take(entryFilesOf(wiki), (file) => targetsOf(wiki, file));

  const islands = new Map<string, Page[]>();
  for (const page of pagesOf(wiki)) {
    const group: Page[] = [];
    const members = take([page.file], (file) => [...targetsOf(wiki, file), ...(referrersByFile(wiki).get(file) ?? [])]);
    for (const file of members) islands.set(file, group);
    islands.get(page.file)?.push(page);
  }
  return islands;
});

const messageFor = query((wiki, file: string): string | undefined => {
  const island = islandsOf(wiki).get(file);
  const page = island && pageAt(wiki, file);
  if (!page) return undefined;
  const others = island.slice(0, NAMED_NEIGHBOURS + 1).filter((other) => other.file !== file);
  const names = others.slice(0, NAMED_NEIGHBOURS).map(({ name }) => quoted(name));
  const more = island.length - 1 - names.length;
  const company = listed(more > 0 ? [...names, counted(more, 'more page')] : names, 'and');
  const unreachable = `The page ${quoted(page.name)} cannot be reached from the front page or the menus.`;
  return company === '' ? unreachable : `${unreachable} It forms an island with ${company}.`;
});
