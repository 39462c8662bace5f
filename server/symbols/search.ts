/** Finds symbols by a few letters of their name. */
import { compareText } from '../runtime/collections';
import { attachmentsOf } from '../wiki/attachments';
import type { Database } from '../wiki/memo/database';
import { attachmentFoldersOf, pagesOf } from '../wiki/pages';
import { wholeFile, type Place } from '../wiki/places';
import { shownName } from './definitions';
import { pageSymbol } from './sources/addresses';
import type { WikiSymbol } from './symbol';
import { indexOf } from './symbol-index';

interface Hit {
  readonly symbol: WikiSymbol;
  readonly name: string;
  readonly place: Place;
  /** Lower is better. */
  readonly rank: number;
}

/** The best of those that have the letters in this order, in any case. Throws Pending. */
export function searchSymbols(wiki: Database, letters: string, limit: number): Hit[] {
  const wanted = letters.trim().normalize().toLowerCase();
  const hits = new Map<string, Hit>();
  const consider = (symbol: WikiSymbol, place: Place): void => {
    const name = shownName(wiki, symbol);
    const rank = rankOf(name.toLowerCase(), wanted);
    // Compilers that share a block define a term each, in one place.
    if (rank !== undefined) hits.set(`${place.file} ${place.start} ${symbol.kind}`, { symbol, name, place, rank });
  };
  for (const { symbol, place } of indexOf(wiki).definitions()) consider(symbol, place);
  for (const page of pagesOf(wiki)) consider(pageSymbol(page), wholeFile(page.file));
  for (const page of attachmentFoldersOf(wiki).keys()) {
    for (const { name, file } of attachmentsOf(wiki, page))
      consider({ kind: 'attachment', name, file, page }, wholeFile(file));
  }
  return [...hits.values()]
    .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length || compareText(a.name, b.name))
    .slice(0, limit);
}

function rankOf(name: string, wanted: string): number | undefined {
  const at = name.indexOf(wanted);
  if (at >= 0) return at === 0 || name[at - 1] === ':' ? 0 : 1;
  let next = 0;
  for (const letter of wanted.replaceAll(' ', '')) {
    next = name.indexOf(letter, next) + 1;
    if (next === 0) return undefined;
  }
  return 2;
}
