/** How names are written: bare, or in double quotes. */
import { lineEnd, sliceAt, trimmed, type Slice, type Span } from '../../markup/text';
import { parseNumber, parseState, parseUserRating, SCORES } from './literals';

/** Its span is the name as written, with its quotes; its text is the name itself. */
export interface Name extends Span {
  readonly text: string;
  readonly quoted: boolean;
  /** What surrounds it, which decides when another name in its place needs quotes. */
  readonly context: NameContext;
}

/**
 * `attribute` and `xml` are raw text in a flowchart, which takes entities instead of quotes; `verbatim` takes neither.
 * An `entry` is a choice in a property's value.
 */
export type NameContext =
  'plain' | 'value' | 'formula' | 'eval' | 'property' | 'entry' | 'attribute' | 'xml' | 'verbatim';

export function parseName(slice: Slice, context: NameContext = 'plain'): Name {
  const { start, end, text } = trimmed(slice);
  const quoted = text.startsWith('"') && closingQuote(text, 0) === text.length - 1;
  return { start, end, text: quoted ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : text, quoted, context };
}

/** The index of the quote that closes the one at `opening` on the same line, or -1. */
export function closingQuote(text: string, opening: number): number {
  for (let index = opening + 1; index < text.length && text[index] !== '\n'; index++) {
    if (text[index] === '"') return index;
    if (text[index] === '\\' && text[index + 1] !== '\n') index++;
  }
  return -1;
}

/** Quotes and comments, in their order. One regular expression for a whole quote would overflow on a very long one. */
function* quotesAndComments(text: string, opener: RegExp): Generator<Span & { readonly kind: 'quote' | 'comment' }> {
  for (let found; (found = opener.exec(text));) {
    const start = found.index;
    const closer = found[0] === '"' ? closingQuote(text, start) : -1;
    const end = (opener.lastIndex = closer < 0 ? lineEnd(text, start) : closer + 1);
    if (found[0] !== '"') yield { kind: 'comment', start, end };
    else if (closer >= 0) yield { kind: 'quote', start: start + 1, end: closer };
  }
}

function blotted(text: string, spans: Iterable<Span>, filler: string): string {
  let result = '';
  for (const { start, end } of spans) result += text.slice(result.length, start) + filler.repeat(end - start);
  return result + text.slice(result.length);
}

/** The same length, with the inside of quotes blotted out, so that syntax can be searched for. */
export function masked(text: string): string {
  return text.includes('"') ? blotted(text, quotesAndComments(text, /"/g), '_') : text;
}

/** The same length, with `//` comments turned into blanks. */
export function withoutComments(slice: Slice): Slice {
  if (!slice.text.includes('//')) return slice;
  const comments = [...quotesAndComments(slice.text, /"|(?<!\S)\/\//g)].filter(({ kind }) => kind === 'comment');
  return sliceAt(slice.start, blotted(slice.text, comments, ' '));
}

/** The trimmed parts between the matches of a global pattern that stand outside quotes. */
export function splitOutsideQuotes(slice: Slice, separator: RegExp, mask = masked): Slice[] {
  const parts = [];
  let from = 0;
  for (const { 0: hit, index } of mask(slice.text).matchAll(separator)) {
    parts.push(trimmed(sliceAt(slice.start + from, slice.text.slice(from, index))));
    from = index + hit.length;
  }
  return [...parts, trimmed(sliceAt(slice.start + from, slice.text.slice(from)))];
}

const SYNTAX =
  /[[\](){}<>~#=!&|;,:"\\]|\/\/|^[\s\-@%/]|\s$|^$|(?<!\S)(AND|OR|NOT|UND|ODER|NICHT)(?!\S)|IF|THEN|ELSE|EXCEPT|UNKNOWN|WENN|DANN|AUSSER|ANSONSTEN|UNBEKANNT/;

function needsQuotes(name: string, context: NameContext): boolean {
  if (context === 'verbatim') return false;
  if (context === 'entry') return /[;"|]|\/\/|^unknown$/i.test(name);
  if (SYNTAX.test(name) || parseNumber(name) !== undefined) return true;
  switch (context) {
    case 'value':
      return SCORES.has(name) || /^known$|unknown/i.test(name) || !!parseState(name) || !!parseUserRating(name);
    case 'formula':
      return /[-+*/]/.test(name);
    case 'eval':
      return !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) || name === 'now';
    case 'property':
      return name.includes('.');
    default:
      return false;
  }
}

/** The name as it must be written in that context: in quotes only where it needs them. */
export function writeName(name: string, context: NameContext = 'plain'): string {
  if (context === 'xml' || context === 'attribute') {
    const escaped = name.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    return context === 'xml' ? escaped : escaped.replaceAll('"', '&quot;').replaceAll("'", '&#39;');
  }
  return needsQuotes(name, context) ? inQuotes(name) : name;
}

/** What to put in the place of a written name, keeping its quotes if it has them. */
export function rewriteName(written: Pick<Name, 'quoted' | 'context'>, name: string): string {
  return written.quoted ? inQuotes(name) : writeName(name, written.context);
}

function inQuotes(name: string): string {
  return `"${name.replace(/["\\]/g, '\\$&')}"`;
}
