import { plainText, type Heading } from '../markup/tree';
import { finderBy } from '../runtime/finder';
import { query, summary } from './memo/query';
import { formEncode, wikify } from './names';
import { factsOf } from './page-facts';

export interface HeadingEntry {
  /** Without its markup. */
  readonly text: string;
  /** What follows `#` in a link, in its CamelCase form; a repeated heading gets `-2`, `-3`. */
  readonly anchor: string;
}

/** In the order of the text. */
export const headingsOf = summary((wiki, file: string): readonly HeadingEntry[] => {
  const seen = new Map<string, number>();
  return factsOf(wiki, file).headings.map(({ children }) => {
    const text = plainText(children).trim();
    const anchor = wikify(text);
    const count = (seen.get(anchor) ?? 0) + 1;
    seen.set(anchor, count);
    return { text, anchor: count === 1 ? anchor : `${anchor}-${count}` };
  });
});

export const headingNodesOf = query((wiki, file: string): readonly (HeadingEntry & { readonly node: Heading })[] => {
  const nodes = factsOf(wiki, file).headings;
  return headingsOf(wiki, file).flatMap((entry, index) => {
    const node = nodes[index];
    return node ? { ...entry, node } : [];
  });
});

/** The heading that the part of a link after `#` means. */
export function findHeading<T extends HeadingEntry>(headings: readonly T[], written: string): T | undefined {
  const first = headingAt(headings, wikify(written));
  if (first) return first;
  const [, stem, repeat = ''] = /^(.*)(-\d+)$/s.exec(written.trim()) ?? [];
  return stem === undefined ? undefined : headingAt(headings, wikify(stem) + repeat);
}

const withAnchor = finderBy<HeadingEntry>(({ anchor }) => anchor);

export function headingAt<T extends HeadingEntry>(headings: readonly T[], anchor: string): T | undefined {
  return headings[withAnchor(headings, anchor)];
}

/** The HTML id that JSPWiki gives the heading. */
export function headingId(page: string, anchor: string): string {
  return `section-${formEncode(page)}-${formEncode(anchor)}`.replace(/[%/]/g, '_');
}
