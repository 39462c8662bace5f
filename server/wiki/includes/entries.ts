/** Reads the lines of an `%%Include` block. Offsets count from the block's start. */
import type { Block } from '../../markup/block';
import { split, subSlice, trimmed, type Slice, type Span } from '../../markup/text';

export interface IncludeEntry extends Span {
  /** The run of `#`, `*` and `-` that leads the line; empty for a simple include. */
  readonly marks: string;
  readonly label?: Slice;
  /** Absent where the entry is only a heading. */
  readonly target?: IncludeTarget;
  readonly bracketed: boolean;
  /** What follows the entry on its line: a `//` comment, or text that is ignored. */
  readonly rest?: Slice;
}

/** The whole of `Page`, `Page#Heading` or `Page@Name`, and its parts. */
export interface IncludeTarget extends Slice {
  readonly page: Slice;
  readonly heading?: Slice;
  readonly name?: Slice;
}

export function readEntries(block: Block): IncludeEntry[] {
  return split(block.content, '\n')
    .map(trimmed)
    .filter(({ text }) => text !== '' && !text.startsWith('//'))
    .map(readEntry);
}

function readEntry(line: Slice): IncludeEntry {
  const marks = /^[#*-]*/.exec(line.text)?.[0] ?? '';
  const body = trimmed(subSlice(line, marks.length));
  const close = body.text.startsWith('[') ? body.text.indexOf(']') : -1;
  const bracketed = close > 0;
  const comment = body.text.search(/(?<!\S)\/\//);
  const length = bracketed ? close + 1 : comment < 0 ? body.text.length : comment;
  const inside = trimmed(bracketed ? subSlice(body, 1, close) : subSlice(body, 0, length));
  const entry = {
    start: line.start,
    end: bracketed ? body.start + length : inside.end,
    marks,
    bracketed,
    rest: unlessEmpty(subSlice(body, length)),
  };
  if (marks !== '' && !bracketed) return { ...entry, label: unlessEmpty(inside) };
  const [first = inside, second] = split(inside, '|');
  const target = unlessEmpty(second ?? first);
  return { ...entry, label: second && unlessEmpty(first), target: target && readTarget(target) };
}

function readTarget(written: Slice): IncludeTarget {
  const hash = written.text.indexOf('#');
  const divider = hash < 0 ? written.text.indexOf('@') : hash;
  if (divider < 0) return { ...written, page: written };
  const page = trimmed(subSlice(written, 0, divider));
  const part = unlessEmpty(subSlice(written, divider + 1));
  return hash < 0 ? { ...written, page, name: part } : { ...written, page, heading: part };
}

function unlessEmpty(slice: Slice): Slice | undefined {
  return slice.text.trim() === '' ? undefined : trimmed(slice);
}

/** `80%`, `80` and `0.8` as a factor; undefined for anything else. */
export function readZoom(text: string): number | undefined {
  const [, digits, percent] = /^(\d+(?:\.\d*)?|\.\d+)\s*(%)?$/.exec(text) ?? [];
  const value = Number(digits);
  if (!(value > 0)) return undefined;
  return percent === undefined && value < 5 ? value : value / 100;
}
