/** A rendered page before it has a format: text and a small set of elements, named as in HTML. */
import type { Attachment } from '../../wiki/attachments';
import type { Place } from '../../wiki/places';
import type { Drawing } from '../picture';

// prettier-ignore
const BLOCK_TAGS = [
  'p', 'div', 'pre', 'hr', 'blockquote', 'figure', 'figcaption', 'details', 'summary', 'label', 'h1', 'h2', 'h3', 'h4',
  'h5', 'h6', 'ul', 'ol', 'li', 'dl', 'dt', 'dd', 'table', 'caption', 'tr', 'th', 'td',
] as const;
const INLINE_TAGS = ['span', 'a', 'b', 'i', 'u', 's', 'tt', 'code', 'sub', 'sup', 'br', 'img', 'input'] as const;

export type Tag = (typeof BLOCK_TAGS)[number] | (typeof INLINE_TAGS)[number];
export const TAGS: readonly Tag[] = [...BLOCK_TAGS, ...INLINE_TAGS];

/** Each format drops those that it does not know, and values that could run or load something. */
export type Attributes = Record<string, string | undefined>;

/** What a link inside the wiki leads to. Each format has its own address for it. */
export type Destination =
  | { readonly kind: 'page'; readonly name: string; readonly file: string; readonly id?: string; readonly at?: Place }
  | { readonly kind: 'attachment'; readonly attachment: Attachment }
  | { readonly kind: 'missing'; readonly name: string };

export interface Image {
  readonly attachment: Attachment;
  readonly bytes: Uint8Array;
  readonly mediaType: string;
}

export interface Element {
  tag: Tag;
  readonly attributes: Attributes;
  children: Piece[];
  /** The text that it comes from. */
  place?: Place;
  /** Its text was included or inserted. */
  embedded?: boolean;
  /** Of an `a`, in place of an `href`. */
  destination?: Destination;
  /** Of an `img`, in place of a `src`. */
  image?: Image;
  /** Of a `div`, in place of children. */
  drawing?: Drawing;
  /** The styles that it asks a Word export to have, as XML. */
  wordStyles?: string;
  /** Makes a heading part of the page's outline. Its level may exceed 6. */
  outline?: { level: number; numbered?: boolean };
  /** Gives the children, once all headings of the page are known. */
  fill?: (headings: readonly OutlineEntry[]) => Content;
}

export interface OutlineEntry {
  readonly id: string;
  readonly text: string;
  /** From 1, with no level skipped. */
  readonly depth: number;
  readonly number?: string;
}

export type Piece = string | Element;

/** What a renderer returns. Strings are always text, never markup. */
export type Content = Piece | undefined | false | readonly Content[];

export function piecesOf(content: Content, pieces: Piece[] = []): Piece[] {
  if (typeof content === 'string' ? content !== '' : content && 'tag' in content) pieces.push(content as Piece);
  else if (content) for (const part of content as readonly Content[]) piecesOf(part, pieces);
  return pieces;
}

/** A string for the attributes is the class. */
export function element(tag: Tag, attributes: Attributes | string = {}, ...children: Content[]): Element {
  return {
    tag,
    attributes: typeof attributes === 'string' ? { class: attributes } : attributes,
    // A copy has no spare room, as an array has that was pushed to.
    children: piecesOf(children).slice(),
    // Most get these later, and room that is added afterwards costs more.
    place: undefined,
    embedded: undefined,
  };
}

export function heading(level: number, id: string | undefined, children: Content): Element {
  return { ...element(headingTag(level), { id }, children), outline: { level } };
}

export function headingTag(level: number): Tag {
  return `h${Math.max(1, Math.min(level, 6))}` as Tag;
}

const blockTags: ReadonlySet<Tag> = new Set(BLOCK_TAGS);

export function isBlock(piece: Piece): boolean {
  return typeof piece !== 'string' && blockTags.has(piece.tag);
}

export function isBlank(piece: Piece): boolean {
  return typeof piece === 'string' && piece.trim() === '';
}

export function classesOf({ attributes }: Element): string[] {
  return attributes.class?.split(' ') ?? [];
}

export function hasClass(one: Element, name: string): boolean {
  return one.attributes.class?.includes(name) === true && classesOf(one).includes(name);
}

/** At any depth, parents first. */
export function elementsWhere(
  pieces: readonly Piece[],
  holds: (one: Element) => unknown,
  found: Element[] = [],
): Element[] {
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    if (holds(piece)) found.push(piece);
    elementsWhere(piece.children, holds, found);
  }
  return found;
}

export function elementsIn(pieces: readonly Piece[]): Element[] {
  return elementsWhere(pieces, () => true);
}

export function textIn(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === 'string' ? piece : textIn(piece.children))).join('');
}

export function joined(parts: readonly Content[], separator: Content): Content {
  return parts.map((part, index) => [index > 0 && separator, part]);
}

/** Blocks as they are, and each run of text between them through `wrap`. Blank runs are dropped. */
export function mapRuns<T>(pieces: readonly Piece[], wrap: (run: Piece[]) => T, block: (one: Element) => T): T[] {
  const results: T[] = [];
  let run: Piece[] = [];
  const endRun = (): void => {
    if (!run.every(isBlank)) results.push(wrap(run));
    run = [];
  };
  for (const piece of pieces) {
    if (isBlock(piece)) {
      endRun();
      results.push(block(piece as Element));
    } else run.push(piece);
  }
  endRun();
  return results;
}

/** What stands for something that only a running server can show. */
export function placeholder(label: string, explanation?: string): Element {
  return element('span', { class: 'placeholder', title: explanation }, label);
}
