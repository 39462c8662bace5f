/** A test case as it is written, before its names are looked up in a knowledge base. */
import type { Code } from '../../markup/problem';
import type { Slice } from '../../markup/text';
import type { BlockId } from '../../wiki/blocks';
import { placeInBlock, type Place } from '../../wiki/places';

/** A name or a value. */
export interface Word {
  /** Without quotes and escapes. */
  readonly text: string;
  /** A quoted table cell is never a keyword or a list. */
  readonly quoted: boolean;
  readonly place: Place;
}

export interface WrittenAnswer {
  readonly question: Word;
  readonly value: Word;
}

export type WrittenCheck =
  | { readonly kind: 'condition'; readonly source: Slice; readonly block: BlockId }
  | { readonly kind: 'xml-condition'; readonly source: string; readonly place: Place }
  /** `either` takes the kind of whatever the name stands for. */
  | {
      readonly kind: 'value' | 'rating' | 'either' | 'matches';
      readonly object: Word;
      readonly value: Word;
      readonly place: Place;
    }
  | { readonly kind: 'count'; readonly state: Word; readonly count: number; readonly place: Place };

export interface WrittenStep {
  /** Milliseconds from the case's start. */
  readonly time: number;
  readonly place: Place;
  readonly answers: readonly WrittenAnswer[];
  readonly checks: readonly WrittenCheck[];
}

export interface CaseProblem {
  readonly code: Code;
  readonly message: string;
  readonly place: Place;
  readonly replacement?: string;
}

export interface WrittenCase {
  /** As a test object. */
  readonly name: string;
  /** A name that it shares with the other cases of its file. */
  readonly alias?: string;
  readonly form: 'table' | 'sequential' | 'xml';
  readonly block: BlockId;
  readonly place: Place;
  /** A table's column headers, which must be questions even where no cell is filled. */
  readonly columns?: readonly Word[];
  readonly steps: readonly WrittenStep[];
  /** What keeps it from being read. A broken case stays a test object, so that it fails instead of vanishing. */
  readonly problems: readonly CaseProblem[];
}

export function wordAt(block: BlockId, slice: Slice): Word {
  const inner = /^"((?:[^"\\]|\\.)*)"$/s.exec(slice.text)?.[1];
  const text = inner?.replace(/\\(["\\])/g, '$1') ?? slice.text;
  return { text, quoted: inner !== undefined, place: placeInBlock(block, slice) };
}
