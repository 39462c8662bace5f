import { readTable } from '../../markup/table';
import { sliceAt } from '../../markup/text';
import type { BlockSite } from '../site';

export interface CellAtCursor {
  /** Up to the cursor. */
  readonly text: string;
  readonly column: number;
  readonly inHeader: boolean;
  /** The cells of the first row, and those of the cursor's up to its own. */
  readonly header: readonly string[];
  readonly row: readonly string[];
}

/** Undefined where the cursor's line is no table row. */
export function cellAt({ before }: BlockSite): CellAtCursor | undefined {
  const lineStart = before.lastIndexOf('\n') + 1;
  const line = before.slice(lineStart);
  const cellsOf = (text: string): string[] => readTable(sliceAt(0, text))[0]?.cells.map((cell) => cell.text) ?? [];
  // The mark keeps the blanks before the cursor from being trimmed.
  const row = cellsOf(`${line}_`);
  const text = row.pop()?.slice(0, -1);
  const first = /^[^\S\n]*\|.*/m.exec(before);
  if (text === undefined || !first) return undefined;
  return { text, column: row.length, inHeader: first.index >= lineStart, header: cellsOf(first[0]), row };
}
