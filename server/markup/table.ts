import { split, subSlice, trimmed, type Slice, type Span } from './text';

export interface Cell extends Slice {
  readonly header: boolean;
}

export interface Row extends Span {
  readonly cells: readonly Cell[];
}

/**
 * The wiki table in a block's content, with its cells as trimmed raw text. Lines that do not start with a bar are
 * left out; bars do not divide inside `[ ]` or double quotes, or after `~`.
 */
export function readTable(content: Slice): Row[] {
  return split(content, '\n')
    .map(trimmed)
    .filter((line) => line.text.startsWith('|'))
    .map((line) => {
      const bars = [...line.text.matchAll(/~.|\[[^[\]]*\]|(?<!\\)"(?:[^"\\]|\\.)*"|(\|\|?)/g)].filter(
        (match) => match[1],
      );
      const cells = bars.map((bar, index) => ({
        ...trimmed(subSlice(line, bar.index + bar[0].length, bars[index + 1]?.index)),
        header: bar[0] === '||',
      }));
      return { start: line.start, end: line.end, cells };
    });
}
