/** The syntax of a `@test` value: a name, an object, arguments, and `ignore` lines. */
import { matches, split, subSlice, unquoted, type Slice } from '../../markup/text';

export interface Word extends Slice {
  readonly quoted: boolean;
}

export interface IgnoreLine {
  readonly keyword: Slice;
  readonly words: readonly Word[];
}

export interface TestLine {
  /** The words of each line before the first `ignore`. */
  readonly lines: readonly (readonly Word[])[];
  readonly ignores: readonly IgnoreLine[];
}

export function wordsOf(line: Slice): Word[] {
  return matches(line, /"[^"\n]*"|\S+/g).map((word) => ({ ...unquoted(word), quoted: unquoted(word) !== word }));
}

/** In quotes where it needs them. */
export function writeWord(text: string): string {
  return /[\s()|]|^\/\//.test(text) ? `"${text}"` : text;
}

export function isComment(word: Word): boolean {
  return !word.quoted && word.text.startsWith('//');
}

export function readTestLine(value: Slice): TestLine {
  const lines: Word[][] = [];
  const ignores: { keyword: Slice; words: Word[] }[] = [];
  for (const line of split(value, '\n')) {
    const keyword = /^(\s*)ignore(?:\s*:|(?=\s|$))/i.exec(line.text);
    const words = wordsOf(subSlice(line, keyword?.[0].length ?? 0));
    const comment = words.findIndex(isComment);
    const uncommented = comment < 0 ? words : words.slice(0, comment);
    const last = ignores.at(-1);
    if (keyword)
      ignores.push({ keyword: subSlice(line, keyword[1]?.length ?? 0, keyword[0].length), words: uncommented });
    else if (last) for (const word of uncommented) last.words.push(word);
    else lines.push(words);
  }
  return { lines, ignores };
}
