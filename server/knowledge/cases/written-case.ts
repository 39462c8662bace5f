/** A test case as it is written, before its names are looked up in a knowledge base. */
import type { Problem } from '../../markup/problem';
import type { Slice, Span } from '../../markup/text';
import type { BlockId } from '../../wiki/blocks';
import type { Place } from '../../wiki/places';
import type { Name } from '../syntax/names';
import type { XmlElement } from './xml';

export interface WrittenAnswer {
  readonly question: Name;
  readonly value: Name;
}

export type WrittenCheck =
  | { readonly kind: 'condition'; readonly source: Slice }
  | { readonly kind: 'xml-condition'; readonly element: XmlElement }
  /** `either` takes the kind of whatever the name stands for. */
  | {
      readonly kind: 'value' | 'rating' | 'either' | 'matches';
      readonly object: Name;
      readonly value: Name;
      readonly span: Span;
    }
  | { readonly kind: 'count'; readonly state: Name; readonly count: number; readonly span: Span };

export interface WrittenStep {
  /** Milliseconds from the case's start. */
  readonly time: number;
  readonly span: Span;
  readonly answers: readonly WrittenAnswer[];
  readonly checks: readonly WrittenCheck[];
}

export interface WrittenCase {
  /** As a test object. */
  readonly name: string;
  /** A name that it shares with the other cases of its file. */
  readonly alias?: string;
  readonly form: 'table' | 'sequential' | 'xml';
  readonly block: BlockId;
  /** Its name or its start. All its spans count as this place's do: from its block, or in its attachment. */
  readonly place: Place;
  /** For a case in an attachment, the `@file` value that brings it in. */
  readonly importedAt?: Span;
  /** A table's column headers, which must be questions even where no cell is filled. */
  readonly columns?: readonly Name[];
  readonly steps: readonly WrittenStep[];
  /** A broken case stays a test object, so that it fails instead of vanishing. */
  readonly problems: readonly Problem[];
}

export function placeInCase({ place }: WrittenCase, { start, end }: Span): Place {
  return { ...place, start, end };
}
