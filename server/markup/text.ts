import type { Position, Range } from '../../protocol/results';
import { firstIndexWhere } from '../runtime/collections';

/** Offsets in UTF-16 code units; `end` is exclusive. All text has LF line ends by the time it is parsed. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A piece of text that knows where it stands. */
export interface Slice extends Span {
  readonly text: string;
}

export function sliceAt(start: number, text: string): Slice {
  return { start, end: start + text.length, text };
}

/** Part of a slice, by offsets into its text. */
export function subSlice(slice: Slice, from: number, to?: number): Slice {
  return sliceAt(slice.start + from, slice.text.slice(from, to));
}

export function trimmed(slice: Slice): Slice {
  const text = slice.text.trim();
  return sliceAt(text === '' ? slice.start : slice.end - slice.text.trimStart().length, text);
}

export function split(slice: Slice, separator: string): Slice[] {
  const parts: Slice[] = [];
  let from = 0;
  for (let to = slice.text.indexOf(separator); to >= 0; to = slice.text.indexOf(separator, from)) {
    parts.push(subSlice(slice, from, to));
    from = to + separator.length;
  }
  parts.push(subSlice(slice, from));
  return parts;
}

/** The matches of a global regular expression. */
export function matches(slice: Slice, pattern: RegExp): Slice[] {
  return Array.from(slice.text.matchAll(pattern), (match) => sliceAt(slice.start + match.index, match[0]));
}

/** Without the double quotes around it, if it has them. */
export function unquoted(slice: Slice): Slice {
  return /^"[^"]*"$/.test(slice.text) ? subSlice(slice, 1, -1) : slice;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Converts between offsets and line and column. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  position(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    const line = firstIndexWhere(this.starts, (start) => start > inside) - 1;
    return { line, character: inside - (this.starts[line] ?? 0) };
  }

  range(span: Span): Range {
    return { start: this.position(span.start), end: this.position(span.end) };
  }

  offset({ line, character }: Position): number {
    const start = this.starts[line];
    if (start === undefined) return this.text.length;
    return Math.min(start + character, (this.starts[line + 1] ?? this.text.length + 1) - 1);
  }

  span(range: Range): Span {
    return { start: this.offset(range.start), end: this.offset(range.end) };
  }
}
