/** What can be settled only when the whole page is there: ids, chapter numbers, tables of contents, inner links. */
import {
  element,
  elementsWhere,
  piecesOf,
  placeholder,
  textIn,
  type Element,
  type OutlineEntry,
  type Piece,
} from './content';

/** Each lists every heading, so that many of them on a long page would be its square. */
const MAX_CONTENTS_ENTRIES = 200_000;

export function completeOutline(content: readonly Piece[]): void {
  const elements = elementsWhere(
    content,
    ({ attributes, outline, fill, destination }) => attributes.id !== undefined || (outline ?? fill ?? destination),
  );
  const ids = makeIdsUnique(elements);
  const headings = numberHeadings(elements.filter(({ outline }) => outline));
  const filled = Math.max(1, Math.floor(MAX_CONTENTS_ENTRIES / (headings.length + 1)));
  for (const [index, one] of elements.filter(({ fill }) => fill).entries())
    one.children = piecesOf(
      index < filled
        ? one.fill?.(headings)
        : placeholder('Table of Contents', 'The page has too many to fill them all.'),
    );
  for (const link of elements) {
    if (link.destination?.kind !== 'page' || !ids.has(link.destination.id ?? '')) continue;
    link.attributes.href = `#${link.destination.id ?? ''}`;
    link.destination = undefined;
  }
}

/** The same text may be included twice. What the page itself has twice is its author's to mend, and stays. */
function makeIdsUnique(elements: readonly Element[]): Set<string> {
  const yields = ({ embedded, outline }: Element): boolean => embedded === true || outline?.numbered !== undefined;
  const ids = new Set(elements.flatMap((one) => (yields(one) ? [] : (one.attributes.id ?? []))));
  const repeats = new Map<string, number>();
  for (const { attributes } of elements.filter(yields)) {
    const written = attributes.id;
    if (written === undefined) continue;
    let id = written;
    while (ids.has(id)) {
      repeats.set(written, (repeats.get(written) ?? 1) + 1);
      id = `${written}-${repeats.get(written) ?? ''}`;
    }
    ids.add((attributes.id = id));
  }
  return ids;
}

function numberHeadings(headings: readonly Element[]): OutlineEntry[] {
  const all = new Numbering();
  const numbered = new Numbering();
  return headings.map((heading) => {
    const { level, numbered: isNumbered } = heading.outline ?? { level: 1 };
    const text = textIn(heading.children).trim();
    const number = isNumbered ? numbered.next(level).join('.') : undefined;
    if (number) heading.children.unshift(element('span', 'heading-number', number), ' ');
    return { id: heading.attributes.id ?? '', text, depth: all.next(level).length, number };
  });
}

/** Counts chapters. A level that is skipped gets no digit. */
export class Numbering {
  private readonly open: { level: number; count: number }[] = [];

  next(level: number): number[] {
    let count = 0;
    while ((this.open.at(-1)?.level ?? 0) >= level) count = this.open.pop()?.count ?? 0;
    this.open.push({ level, count: count + 1 });
    return this.open.map((one) => one.count);
  }
}

/** For an item of a table of contents, its depth from 1. */
export function contentsDepthOf({ attributes }: Element): number | undefined {
  const depth = /^toclevel-(\d+)$/.exec(attributes.class ?? '')?.[1];
  return depth === undefined ? undefined : Number(depth);
}
