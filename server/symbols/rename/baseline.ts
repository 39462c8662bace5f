/** Keeps findings frozen when their page, attachment or dashboard gets another name. */
import type { BaselineEntry } from '../../ci/baseline-file';
import { installedTests } from '../../ci/installed-tests';
import { articleKind } from '../../ci/objects';
import type { Wiki } from '../../wiki/memo/query';
import { pathAfter, type RenamePlan } from './plan';

/** Where messages name pages and files. */
const QUOTED = /"([^"]*)"/g;
const LOOP = /(?<=^[^:]*: ).* → .*(?=\.$)/;
const ARROW = ' → ';

export type Renaming = Pick<RenamePlan, 'symbols' | 'name' | 'moves'>;

export function renamedEntry(wiki: Wiki, entry: BaselineEntry, { symbols, name, moves }: Renaming): BaselineEntry {
  const [symbol] = symbols;
  if (symbol?.kind === 'dashboard') return entry.dashboard === symbol.name ? { ...entry, dashboard: name } : entry;
  if (symbol?.kind !== 'page' && symbol?.kind !== 'attachment') return entry;
  const testsThePage =
    symbol.kind === 'page' &&
    entry.object === symbol.name &&
    (entry.file === symbol.file.normalize() || installedTests(wiki).get(entry.test)?.object === articleKind);
  const composed = moves.map(({ from, to }) => ({ from: from.normalize(), to: to.normalize() }));
  const requoted = (text: string): string => {
    // What quotes the test's argument stays as it is.
    if (entry.arguments?.includes(text)) return text;
    if (symbol.kind === 'page' && `${text}/`.startsWith(`${symbol.name}/`))
      return name + text.slice(symbol.name.length);
    if (symbol.kind === 'attachment' && text === `${symbol.page}/${symbol.name}`) return `${symbol.page}/${name}`;
    return pathAfter(composed, text);
  };
  const inLoop = (step: string): string => (symbol.kind === 'page' && step === symbol.name ? name : step);
  return {
    ...entry,
    ...(entry.file !== undefined && { file: pathAfter(composed, entry.file) }),
    ...(testsThePage && { object: name }),
    message: entry.message
      .replace(QUOTED, (_, text: string) => `"${requoted(text)}"`)
      .replace(LOOP, (loop) => loop.split(ARROW).map(inLoop).join(ARROW)),
  };
}
