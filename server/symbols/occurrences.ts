/** Which symbols a file names, and where. */
import { unique } from '../runtime/collections';
import { articleAt } from '../wiki/articles';
import { blockNodesOf } from '../wiki/blocks';
import { checkedFilesOf } from '../wiki/diagnostics';
import { query, sameData, type Wiki } from '../wiki/memo/query';
import { SETTINGS_FILE } from '../wiki/settings';
import { dashboardOccurrences } from './sources/dashboards';
import { includeOccurrences } from './sources/includes';
import { headingOccurrences, linkOccurrences } from './sources/links';
import { namedOccurrences } from './sources/named';
import { packageOccurrences } from './sources/packages';
import { prefixOccurrences } from './sources/prefixes';
import { settingsOccurrences } from './sources/settings';
import { attachedCaseOccurrences, caseFilesOf, termOccurrences } from './sources/terms';
import { idOf, shifted, type Occurrence } from './symbol';

/** Their offsets count from the block's start. */
const BLOCK_SOURCES = [
  termOccurrences,
  prefixOccurrences,
  packageOccurrences,
  namedOccurrences,
  includeOccurrences,
  dashboardOccurrences,
];

/** The files that can name a symbol. */
export const namingFilesOf = query(
  (wiki): readonly string[] => unique([...checkedFilesOf(wiki), ...caseFilesOf(wiki)]),
  sameData,
);

/**
 * In the order of the text. A term or a prefix is listed once for each compiler of its block. Not memoised, so that a
 * walk through the wiki keeps nothing. Throws Pending.
 */
export function readOccurrences(wiki: Wiki, file: string): Occurrence[] {
  const found = unordered(wiki, file).filter(({ start, end }) => end > start);
  const distinct = new Map(found.map((one) => [`${one.start} ${idOf(one.symbol)}`, one]));
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

function unordered(wiki: Wiki, file: string): Occurrence[] {
  if (file === SETTINGS_FILE) return settingsOccurrences(wiki);
  if (!articleAt(wiki, file)) return attachedCaseOccurrences(wiki, file);
  const inBlocks = [...blockNodesOf(wiki, file)].flatMap(([id, { start }]) =>
    BLOCK_SOURCES.flatMap((source) => source(wiki, id)).map((one) => shifted(one, start)),
  );
  return [...headingOccurrences(wiki, file), ...linkOccurrences(wiki, file), ...inBlocks];
}

/** The same, for the files that are being edited. */
export const occurrencesOf = query((wiki, file: string): readonly Occurrence[] => readOccurrences(wiki, file));

/** Those of the innermost name at the offset: several where several compilers share the block. */
export function occurrencesAt(wiki: Wiki, file: string, offset: number): Occurrence[] {
  const all = occurrencesOf(wiki, file);
  const onName = all.filter(({ start, end }) => start <= offset && offset <= end);
  const around = onName.length > 0 ? onName : all.filter(({ token }) => token.start <= offset && offset <= token.end);
  const last = around.at(-1);
  return around.filter(({ start, end }) => start === last?.start && end === last.end);
}
