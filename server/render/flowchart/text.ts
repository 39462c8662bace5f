/** Measures and wraps text in the pictures' font, without a browser. */
import { eastAsianWidth } from 'get-east-asian-width';
import { once } from '../../runtime/once';
import type { Size } from './geometry';

export interface TextBlock extends Size {
  readonly lines: readonly string[];
  readonly fontSize: number;
  readonly lineHeight: number;
}

/** In ems, rounded up. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ ftI!,./:;[\\\]]/, 0.28],
  [/[r()\-"`{}]/, 0.35],
  [/[cksvxyzJ]/, 0.5],
  [/[mwM%жмшщыюф]/, 0.84],
  [/[W@…ЖШЩЮ]|\p{Extended_Pictographic}/u, 1.05],
  [/[\p{Lu}&]/u, 0.72],
];

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += knownWidths.get(character) ?? measure(character);
  return ems * fontSize;
}

const knownWidths = new Map<string, number>();

function measure(character: string): number {
  const isWide = eastAsianWidth(character.codePointAt(0) ?? 0) === 2;
  const ems = isWide ? 1.05 : (WIDTHS.find(([letters]) => letters.test(character))?.[1] ?? 0.58);
  knownWidths.set(character, ems);
  return ems;
}

const graphemes = once(() => new Intl.Segmenter());

/** An operator stays with the word after it. */
const WORD = /(?:[-+*/&|<>=!]+ )?\S+/g;

/** Breaks at blanks, and inside a word only if that is longer than a line. What does not fit ends in an ellipsis. */
export function wrapped(text: string, fontSize: number, maxWidth: number, maxLines: number): TextBlock {
  // No more than this can be seen, however narrow its letters are.
  const words = text.slice(0, (maxLines * maxWidth * 5) / fontSize).match(WORD) ?? [];
  const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((one) => textWidth(one, fontSize)));
  let lines = linesOf(words, fontSize, maxWidth);
  if (lines.length > maxLines) lines.splice(maxLines - 1, lines.length, `${lines[maxLines - 1] ?? ''}…`);
  else {
    // Lines of about equal length read better, and take less room.
    while (lines.length > 1 && widest(lines) - 1 >= widest(words)) {
      const narrower = linesOf(words, fontSize, widest(lines) - 1);
      if (narrower.length > lines.length) break;
      lines = narrower;
    }
  }
  const lineHeight = fontSize + 3;
  return { lines, fontSize, lineHeight, width: Math.ceil(widest(lines)), height: lines.length * lineHeight };
}

function linesOf(words: readonly string[], fontSize: number, maxWidth: number): string[] {
  const fits = (line: string): boolean => textWidth(line, fontSize) <= maxWidth;
  const lines: string[] = [];
  const append = (piece: string, glue: string): void => {
    const last = lines.at(-1);
    if (last !== undefined && fits(last + glue + piece)) lines[lines.length - 1] = last + glue + piece;
    else lines.push(piece);
  };
  for (const word of words) {
    if (fits(word)) append(word, ' ');
    else for (const { segment, index } of graphemes().segment(word)) append(segment, index === 0 ? ' ' : '');
  }
  return lines;
}
