/** Filters and sorts a result for a reader. */
import { compareText } from '../../runtime/collections';
import type { Prefixes, RdfTerm } from '../rdf';
import type { Row, Table } from './answer';
import { numberIn, plainText } from './values';

export interface Arrangement {
  readonly filter?: string;
  readonly sort?: { readonly variable: string; readonly descending: boolean };
}

/** Numbers come first, by value, and unbound values last in either direction. */
export function arrangeRows(
  { variables, rows }: Table,
  prefixes: Prefixes,
  { filter = '', sort }: Arrangement,
): readonly Row[] {
  const texts = new Map<RdfTerm | undefined, string>([[undefined, '']]);
  const textOf = (term: RdfTerm | undefined): string => {
    if (!texts.has(term)) texts.set(term, plainText(prefixes, term ?? '').toLowerCase());
    return texts.get(term) ?? '';
  };
  const words = filter.toLowerCase().match(/\S+/g) ?? [];
  const passing = rows.filter((row) => words.every((word) => row.some((term) => textOf(term).includes(word))));
  const column = sort ? variables.indexOf(sort.variable) : -1;
  if (!sort || column < 0) return passing;

  const collator = new Intl.Collator('en', { numeric: true });
  const ranks = new Map<RdfTerm | undefined, number>(
    [...new Set(passing.flatMap((row) => row[column] ?? []))]
      .map((term) => ({ term, number: numberIn(term) ?? Infinity, text: textOf(term) }))
      .sort((a, b) => a.number - b.number || collator.compare(a.text, b.text) || compareText(a.term, b.term))
      .map(({ term }, rank) => [term, sort.descending ? -rank : rank]),
  );
  const rankOf = (row: Row): number => ranks.get(row[column]) ?? ranks.size;
  return passing.sort((a, b) => rankOf(a) - rankOf(b));
}
