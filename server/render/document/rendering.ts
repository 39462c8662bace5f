/** What all parts of one rendering share, and the limits that keep it finite. */
import type { Wiki } from '../../wiki/memo/query';
import type { Place } from '../../wiki/places';
import type { Element, Piece } from './content';
import type { Surroundings } from './renderers';

export interface Fault {
  readonly message: string;
  readonly place: Place;
  /** The page is not wrong, but a limit has cut it short. */
  readonly isRefusal: boolean;
}

const MAX_EMBEDDINGS = 10_000;
/** Browsers flatten what is nested more than 512 deep, and the innermost page needs room too. */
const MAX_DEPTH = 200;
/** Roughly in characters of HTML. */
const MAX_SIZE = 20e6;
const ELEMENT_SIZE = 40;
/** An image costs far less time and memory than text of its size. */
const IMAGE_BYTES_PER_CHARACTER = 10;

/** In characters that are searched. It bounds the work that leaves nothing in the page. */
const MAX_EFFORT = 1e9;

export class Rendering {
  readonly faults: Fault[] = [];
  readonly awaited: Promise<void>[] = [];
  readonly assigned = new Map<string, string>();
  /** Of the node at hand, through all includes. */
  depth = 0;
  embeddings = 0;
  effort = 0;
  /** A limit on the whole page has been reached and reported. */
  isFull = false;
  private size = 0;
  private groups = 0;
  private readonly counted = new WeakSet<Element>();

  constructor(
    readonly wiki: Wiki,
    readonly surroundings: Surroundings,
  ) {}

  /** Counts what a plugin or markup has added. */
  count(pieces: readonly Piece[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'string') this.size += piece.length;
      else if (!this.counted.has(piece)) {
        this.counted.add(piece);
        const imageSize = (piece.image?.bytes.length ?? 0) / IMAGE_BYTES_PER_CHARACTER;
        this.size += ELEMENT_SIZE + imageSize + (piece.drawing?.svg.text.length ?? 0);
        this.count(piece.children);
      }
    }
  }

  /** Why no further plugin, markup or include is rendered here. */
  refusal(): string | undefined {
    this.isFull = this.embeddings >= MAX_EMBEDDINGS || this.size > MAX_SIZE || this.effort > MAX_EFFORT;
    if (this.effort > MAX_EFFORT)
      return "The page's includes, searches and page lists read too much text, so the rest is left out. Use fewer.";
    if (this.isFull) {
      const limit = this.size > MAX_SIZE ? `${MAX_SIZE / 1e6} million characters` : `${MAX_EMBEDDINGS} texts`;
      return `The page includes more than ${limit}, so the rest is left out. Do pages include each other many times over?`;
    }
    return this.depth > MAX_DEPTH
      ? `Includes and styles are nested more than ${MAX_DEPTH} deep here, so this is left out.`
      : undefined;
  }

  /** A name for one set of tabs. */
  newGroup(): string {
    return `tabs-${++this.groups}`;
  }
}
