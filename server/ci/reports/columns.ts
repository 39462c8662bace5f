/** Lines text up on a terminal, where a character takes no, one or two columns. */
import { eastAsianWidth } from 'get-east-asian-width';
import { once } from '../../runtime/once';

const emoji = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;

const segmenter = once(() => new Intl.Segmenter());

export function widthOf(text: string): number {
  if (/^[ -~\u00a0-\u00ac\u00ae-\u02ff…]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of segmenter().segment(text)) {
    if (emoji.test(segment)) width += 2;
    else if (!/^[\p{M}\p{Cf}]+$/u.test(segment)) width += eastAsianWidth(segment.codePointAt(0) ?? 0);
  }
  return width;
}

/** Pads every cell but a row's last to the width of its column. */
export function aligned(rows: readonly (readonly string[])[]): string[][] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  return rows.map((row) =>
    row.map((cell, at) => (at === row.length - 1 ? cell : cell + ' '.repeat((widths[at] ?? 0) - widthOf(cell)))),
  );
}
