/** What a rename consists of. */
import type { Span } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { titleOf } from '../../wiki/articles';
import { linesOf } from '../../wiki/inputs';
import type { Wiki } from '../../wiki/memo/query';
import { spanInFile, type Place } from '../../wiki/places';
import type { WikiSymbol } from '../symbol';

export interface Edit extends Span {
  readonly text: string;
}

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface RenamePlan {
  /** One symbol, or its twins in several compilers. */
  readonly symbols: readonly WikiSymbol[];
  readonly name: string;
  /** By the files' present paths, in the order of the text. They are made before the moves. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly moves: readonly Move[];
  /** Files that are not edited, but whose names could come to mean something else. */
  readonly atRisk: readonly string[];
}

/** Its message is for the user. */
export class RenameRefused extends Error {}

/** As in a message: `"Main", line 3`. */
export function describePlace(wiki: Wiki, place: Place): string {
  const { line } = linesOf(wiki, place.file).position(spanInFile(wiki, place).start);
  return `${quoted(titleOf(wiki, place.file))}, line ${line + 1}`;
}

export function withEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

export function pathAfter(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => path === from || path.startsWith(`${from}/`));
  return move ? move.to + path.slice(move.from.length) : path;
}
