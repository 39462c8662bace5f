/** One pass over a page for what decides the extent of blocks: code, and the `%` signs outside code. */
import { lineEnd, sliceAt, type Slice, type Span } from './text';
import type { Preformatted } from './tree';

export type Landmark = Opener | Closer | Preformatted;

export interface Opener extends Span {
  readonly kind: 'opener';
  readonly name: Slice;
  /** `%%Off:Name` */
  readonly off: boolean;
  /** `[{Name`, which only inline markups may use. */
  readonly bracketed: boolean;
  /** Only blanks stand before it on its line. */
  readonly leadsLine: boolean;
}

/** A line with nothing but `%`, `/%` or `%%`. */
export interface Closer extends Slice {
  readonly kind: 'closer';
  readonly indented: boolean;
}

export const ESCAPE = /~(?:\|+|~+|\\+|\*+|#+|-+|!+|'+|_+|\[+|\]+|\{+|\}+|%+)/;

const LANDMARK = new RegExp(
  `${ESCAPE.source}|\\[\\[+|\\{\\{\\{|(%%(?:[Oo][Ff]{2}:)?|\\[\\{)([A-Za-z][\\w-]*)|(?:%%|/?%)(?=[^\\S\\n]*(?:\\n|$))`,
  'g',
);

export function findLandmarks(text: string): Landmark[] {
  const landmarks: Landmark[] = [];
  let codeCanClose = true;
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const { 0: found, 1: prefix, 2: name, index: start } = match;
    if (prefix !== undefined && name !== undefined) {
      landmarks.push({
        kind: 'opener',
        start,
        end: start + found.length,
        name: sliceAt(start + prefix.length, name),
        off: prefix.length > 2,
        bracketed: prefix === '[{',
        leadsLine: leadsLine(text, start),
      });
    } else if (found === '{{{' && codeCanClose) {
      const code = readCode(text, start);
      if (code) {
        landmarks.push(code);
        LANDMARK.lastIndex = code.end;
      } else codeCanClose = false;
    } else if (/^[/%]/.test(found) && leadsLine(text, start)) {
      landmarks.push({ kind: 'closer', ...sliceAt(start, found), indented: !startsLine(text, start) });
    }
  }
  return landmarks;
}

export function startsLine(text: string, offset: number): boolean {
  return offset === 0 || text[offset - 1] === '\n';
}

function leadsLine(text: string, offset: number): boolean {
  let start = offset;
  while (start > 0 && /[^\S\n]/.test(text.charAt(start - 1))) start--;
  return startsLine(text, start);
}

export function restOfLine(text: string, offset: number): string {
  return text.slice(offset, lineEnd(text, offset));
}

function readCode(text: string, start: number): Preformatted | undefined {
  let close = text.indexOf('}}}', start + 3);
  while (close >= 0 && text[close - 1] === '~') close = text.indexOf('}}}', close + 3);
  if (close < 0) return undefined;
  const value = text.slice(start + 3, close).replaceAll('~}}}', '}}}');
  return { kind: 'preformatted', start, end: close + 3, value, isBlock: startsLine(text, start) };
}
