/** Finds the names of which a word starts with the typed text, in a time that does not depend on how many there are. */
import { compareText, firstIndexWhere } from '../../runtime/collections';

const MAX_FOUND = 50;

const INNER_WORD = /(?<=[^\p{L}\p{N}\p{M}])[\p{L}\p{N}]|(?<=\p{Ll})\p{Lu}|(?<=\p{L})\p{N}/gu;

export function withoutAccents(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, '').normalize();
}

function folded(text: string): string {
  return withoutAccents(text.toLowerCase());
}

function innerKeys(name: string): string[] {
  return Array.from(name.matchAll(INNER_WORD), ({ index }) => folded(name.slice(index)));
}

export function fits(name: string, typed: string): boolean {
  const wanted = folded(typed);
  return folded(name).startsWith(wanted) || innerKeys(name).some((key) => key.startsWith(wanted));
}

interface Row<T> {
  readonly key: string;
  readonly item: T;
}

export class NameIndex<T> {
  private readonly tables: readonly (readonly Row<T>[])[];

  constructor(items: readonly T[], nameOf: (item: T) => string) {
    this.tables = [
      items.map((item) => ({ key: folded(nameOf(item)), item })),
      items.flatMap((item) => innerKeys(nameOf(item)).map((key) => ({ key, item }))),
    ].map((rows) => rows.sort((a, b) => compareText(a.key, b.key)));
  }

  /** First those that start with the text. */
  find(typed: string): T[] {
    const wanted = folded(typed);
    const found = new Set<T>();
    for (const rows of this.tables) {
      for (let at = firstIndexWhere(rows, ({ key }) => key >= wanted); found.size < MAX_FOUND; at++) {
        const row = rows[at];
        if (!row?.key.startsWith(wanted)) break;
        found.add(row.item);
      }
    }
    return [...found];
  }
}
