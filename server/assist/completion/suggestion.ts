/** What completion offers, and the stretch of text that it fills. */
import type { Span } from '../../markup/text';
import type { Subject } from '../documentation/documentation';
import type { Site } from '../site';
import { fits } from './name-index';

/** The name that is being typed. */
export interface Gap extends Span {
  /** What stands before the cursor, without an opening quote. */
  readonly typed: string;
  readonly quoted: boolean;
  /** Something must be written here, so a list may open before the first letter. */
  readonly expected: boolean;
}

export type SuggestionKind =
  | 'page'
  | 'heading'
  | 'attachment'
  | 'package'
  | 'prefix'
  | 'class'
  | 'property'
  | 'individual'
  | 'question'
  | 'questionnaire'
  | 'solution'
  | 'flowchart'
  | 'value'
  | 'name'
  | 'markup'
  | 'annotation'
  | 'function'
  | 'keyword'
  | 'variable';

/** A string is inserted as it is. A stop is visited with Tab, in order. */
export type Piece = string | { readonly stop: string } | { readonly choices: readonly string[] };

export interface Entry {
  readonly label: string;
  readonly kind: SuggestionKind;
  readonly detail?: string;
  /** Default: the label. */
  readonly insert?: string | readonly Piece[];
  /** What the editor matches the gap's text against, where the label will not do. */
  readonly filter?: string;
  readonly about?: Subject;
  readonly deprecated?: boolean;
  /** There is more to choose where it leaves the cursor. */
  readonly continues?: boolean;
}

export interface Suggestion extends Entry {
  readonly gap: Gap;
}

export const STOP: Piece = { stop: '' };

export const WORD_REST = /^[\p{L}\p{N}_-]*/u;

/** `written` ends at the cursor. The gap also takes in what `rest` matches after it, or up to a closing quote. */
export function gapOf({ offset, after }: Site, written: string, expected = false, rest = /^/): Gap {
  const quoted = written.startsWith('"');
  const tail = (quoted ? /^(?:[^"\\]|\\.)*"(?![\p{L}\p{N}])/u.exec(after) : undefined) ?? rest.exec(after);
  const typed = quoted ? written.slice(1).replace(/\\(["\\])/g, '$1') : written;
  return {
    start: offset - written.length,
    end: offset + (tail?.[0].length ?? 0),
    typed,
    quoted,
    expected: expected || quoted,
  };
}

/** What the pattern, which ends in `$`, matches before the cursor. */
export function gapAtEnd(site: Site, pattern: RegExp, expected = false): Gap {
  return gapOf(site, pattern.exec(site.line)?.[0] ?? '', expected);
}

/** The closer, unless it follows the gap already. */
export function missing(closer: string, { offset, after }: Site, gap: Gap): string {
  return after
    .slice(gap.end - offset)
    .trimStart()
    .startsWith(closer)
    ? ''
    : closer;
}

/** Those of a short list that fit what is typed. */
export function offer(gap: Gap, entries: Iterable<Entry>): Suggestion[] {
  return [...entries].filter(({ label }) => fits(label, gap.typed)).map((entry) => ({ ...entry, gap }));
}

export function entriesOf(kind: SuggestionKind, labels: readonly string[], detail?: string): Entry[] {
  return labels.map((label) => ({ label, kind, detail }));
}

/** Spells each suggestion for its markup, and leaves out those that cannot be written there. */
export function spelt(suggestions: readonly Suggestion[], spell: (text: string) => string | undefined): Suggestion[] {
  return suggestions.flatMap((one) => {
    const text = one.insert ?? one.label;
    const insert = typeof text === 'string' ? spell(text) : text;
    return insert === undefined ? [] : { ...one, insert };
  });
}

/** For markups whose quotes know no escapes. */
export function inQuotesIf(gap: Gap, needsQuotes: RegExp): (text: string) => string | undefined {
  return (text) => (!gap.quoted && !needsQuotes.test(text) ? text : text.includes('"') ? undefined : `"${text}"`);
}
