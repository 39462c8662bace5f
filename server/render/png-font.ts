/** Arimo, which PNG files are drawn with. The renderer has no other font, and draws a box for what this one lacks. */
import ranges from '@fontsource/arimo/unicode.json';
import { unique } from '../runtime/collections';

const SUBSETS = ['latin', 'latin-ext', 'cyrillic', 'greek', 'hebrew', 'vietnamese'] as const;

/** The renderer takes the first face that fits, and for a missing glyph the first that has it, whatever its style. */
export const FONT_FILES = [
  'latin-400-italic',
  'latin-700-normal',
  ...SUBSETS.map((subset) => `${subset}-400-normal`),
].map((face) => `arimo-${face}.woff2`);

export function charactersNotInFont(text: string): string[] {
  const covered = SUBSETS.flatMap((subset) => ranges[subset].split(','))
    .map((range) => range.slice('U+'.length).replace(/\w{4}/g, '\\u$&'))
    .join('');
  return unique(text.match(new RegExp(`[^${covered}\\p{Default_Ignorable_Code_Point}]`, 'gu')) ?? []);
}
