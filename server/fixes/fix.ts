/** What a quick fix is, in terms that no editor owns. */
import type { Span } from '../markup/text';
import type { MarkupNode } from '../markup/tree';
import { quoted } from '../runtime/words';
import { blockNodesOf, type BlockId } from '../wiki/blocks';
import type { Wiki } from '../wiki/memo/query';
import { spanInFile, placeInBlock, type PlacedProblem } from '../wiki/places';

/** Offsets into the file; the text has LF line ends. */
export interface Edit extends Span {
  readonly file: string;
  readonly text: string;
}

export interface NewPage {
  readonly file: string;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly newPage?: NewPage;
  /** Most likely what the author wants, so that an editor may apply it without asking. */
  readonly isPreferred?: boolean;
}

/** A problem, with offsets into its file. */
export interface Fault extends PlacedProblem {
  readonly file: string;
}

export type Fixer = (wiki: Wiki, fault: Fault) => readonly Fix[] | Promise<readonly Fix[]>;

export function replacementTitle(replacement: string): string {
  return `Change to ${/^"[^"]*"$/.test(replacement) ? replacement : quoted(replacement)}`;
}

export function at(offset: number): Span {
  return { start: offset, end: offset };
}

export function editInBlock(wiki: Wiki, id: BlockId, span: Span, text: string): Edit {
  const place = placeInBlock(id, span);
  return { file: place.file, ...spanInFile(wiki, place), text };
}

/** The active block that a fault lies in, and the fault's span in that block. */
export function blockAround(wiki: Wiki, fault: Fault): { id: BlockId; node: MarkupNode; span: Span } | undefined {
  for (const [id, node] of blockNodesOf(wiki, fault.file)) {
    if (node.start <= fault.start && fault.end <= node.end)
      return { id, node, span: { start: fault.start - node.start, end: fault.end - node.start } };
  }
  return undefined;
}
