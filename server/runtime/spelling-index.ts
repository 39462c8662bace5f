/** Finds the words within a few edits of another, without looking at all of them. */
import { compareText, firstIndexWhere } from './collections';

export class SpellingIndex {
  /** Sorted, so the words with one beginning stand together, and are ruled out together. */
  private readonly entries: readonly { readonly word: string; readonly position: number }[];

  constructor(words: readonly string[]) {
    this.entries = words.map((word, position) => ({ word, position })).sort((a, b) => compareText(a.word, b.word));
  }

  /** The words' positions, ascending. An edit is an insertion, a deletion, a substitution or a swap of neighbours. */
  within(edits: number, wanted: string): number[] {
    const { entries } = this;
    const table = new DistanceTable(wanted, edits);
    const found: number[] = [];
    const visit = (from: number, to: number, depth: number): void => {
      for (let at = from, entry = entries[at]; entry && at < to; entry = entries[at]) {
        if (entry.word.length === depth) {
          if (table.reachesEnd(depth)) found.push(entry.position);
          at++;
          continue;
        }
        const letter = entry.word.charCodeAt(depth);
        const end = firstIndexWhere(entries, ({ word }) => word.charCodeAt(depth) > letter, at + 1, to);
        if (table.fillRow(entry.word, depth + 1)) visit(at, end, depth + 1);
        at = end;
      }
    };
    visit(0, entries.length, 0);
    return found.sort((a, b) => a - b);
  }
}

/** The distances between the beginnings of a word (rows) and those of the wanted one, as far as they can be small. */
class DistanceTable {
  private readonly width: number;
  private readonly cells: Uint8Array;

  constructor(
    private readonly wanted: string,
    private readonly edits: number,
  ) {
    this.width = wanted.length + 1;
    this.cells = new Uint8Array(this.width * (this.width + edits + 1)).fill(edits + 1);
    for (let column = 0; column <= Math.min(edits, wanted.length); column++) this.cells[column] = column;
  }

  /** Needs the rows above it for the same word. Tells whether a word that begins so can still be close. */
  fillRow(word: string, row: number): boolean {
    const { wanted, edits } = this;
    const [letter, letterBefore] = [word.charCodeAt(row - 1), word.charCodeAt(row - 2)];
    let isClose = false;
    for (let column = Math.max(0, row - edits); column <= Math.min(row + edits, wanted.length); column++) {
      const other = wanted.charCodeAt(column - 1);
      const isSwap = letterBefore === other && letter === wanted.charCodeAt(column - 2);
      const distance = Math.min(
        this.at(row - 1, column) + 1,
        this.at(row, column - 1) + 1,
        this.at(row - 1, column - 1) + (letter === other ? 0 : 1),
        isSwap ? this.at(row - 2, column - 2) + 1 : edits + 1,
      );
      this.cells[row * this.width + column] = distance;
      isClose ||= distance <= edits;
    }
    return isClose;
  }

  reachesEnd(row: number): boolean {
    return this.at(row, this.wanted.length) <= this.edits;
  }

  private at(row: number, column: number): number {
    return (column < 0 ? undefined : this.cells[row * this.width + column]) ?? this.edits + 1;
  }
}
