/** Where a fact comes from. */
import type { FileRange, Related } from '../../protocol/results';
import type { Problem } from '../markup/problem';
import type { Span } from '../markup/text';
import { blockNodesOf, fileOfBlock, type BlockId } from './blocks';
import { linesOf } from './inputs';
import type { Wiki } from './memo/query';

/** With a block, the offsets count from that block's start, so the place stays equal when prose around it is edited. */
export interface Place extends Span {
  readonly file: string;
  readonly block?: BlockId;
}

export interface RelatedPlace {
  readonly message: string;
  readonly place: Place;
}

export interface PlacedProblem extends Problem {
  readonly related?: readonly RelatedPlace[];
  /** The compilers that have this problem, where not all of the block's need to. */
  readonly onlyIn?: readonly BlockId[];
}

export function placeInBlock(block: BlockId, { start, end }: Span): Place {
  return { file: fileOfBlock(block), block, start, end };
}

export function placeInFile(file: string, { start, end }: Span): Place {
  return { file, start, end };
}

/** For what concerns a file as a whole. */
export function wholeFile(file: string): Place {
  return { file, start: 0, end: 0 };
}

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** The place as offsets into its file. Whoever calls this depends on the whole page, so call it last, for display. */
export function spanInFile(wiki: Wiki, place: Place): Span {
  const shift = place.block === undefined ? 0 : (blockNodesOf(wiki, place.file).get(place.block)?.start ?? 0);
  return { start: place.start + shift, end: place.end + shift };
}

/** The place as lines and columns; the same caution holds as for `spanInFile`. */
export function locate(wiki: Wiki, place: Place): FileRange {
  // A file as a whole may be a large attachment, which is not worth reading for this.
  if (place.block === undefined && place.end === 0) return { file: place.file, range: FILE_START };
  return { file: place.file, range: linesOf(wiki, place.file).range(spanInFile(wiki, place)) };
}

export function locateRelated(wiki: Wiki, related: readonly RelatedPlace[] | undefined): { related?: Related[] } {
  return related?.length ? { related: related.map(({ message, place }) => ({ message, ...locate(wiki, place) })) } : {};
}
