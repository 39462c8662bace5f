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

export const headingNodesOf = query((wiki, file: string): readonly (HeadingEntry & { readonly node: Heading })[] => {
  const headings: (HeadingEntry & { node: Heading })[] = [];
  const seen = new Map<string, number>();
  for (const node of factsOf(wiki, file).headings) {
    const text = plainText(node.children).trim();
    const anchor = wikify(text);
    const count = (seen.get(anchor) ?? 0) + 1;
    seen.set(anchor, count);
    headings.push({ node, text, anchor: count === 1 ? anchor : `${anchor}-${count}` });
  }
  return headings;
});

export const headingsOf = summary((wiki, file: string): readonly HeadingEntry[] =>
  headingNodesOf(wiki, file).map(({ text, anchor }) => ({ text, anchor })),
);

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
