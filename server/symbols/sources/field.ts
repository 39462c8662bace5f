/** Values that hold names, and how each takes other text. */
import { annotationValues, type Block } from '../../markup/block';
import { unquoted, type Slice, type Span } from '../../markup/text';
import type { Occurrence, WikiSymbol } from '../symbol';

type Spelling = (text: string) => string | undefined;

export interface Field {
  /** As it stands in the text, without quotes. */
  readonly value: Slice;
  /** What is replaced. */
  readonly token: Span;
  /** Turns a whole value into the token's text. */
  readonly wrap: Spelling;
  /** Turns a name into its part of the value. */
  readonly escape?: Spelling;
}

export function plainField(value: Slice, wrap: Spelling = (text) => text): Field {
  return { value, token: value, wrap };
}

/** Keeps its double quotes if it has them, and gets them for a text that `needsQuotes`. */
export function quotableField(value: Slice, hasQuotes: boolean, needsQuotes: RegExp): Field {
  return plainField(value, (text) => {
    if (!hasQuotes && !needsQuotes.test(text)) return text;
    return text.includes('"') ? undefined : hasQuotes ? text : `"${text}"`;
  });
}

export function annotationField(value: Slice): Field {
  return quotableField(unquoted(value), unquoted(value) !== value, /^"/);
}

export function annotationFields(block: Block, name: string): Field[] {
  return annotationValues(block, name)
    .map(annotationField)
    .filter(({ value }) => value.text !== '');
}

/** The symbol as it is named by a part of the field's value. */
export function occurrenceIn(
  { value, token, wrap, escape = (text) => text }: Field,
  { start, end }: Span,
  symbol: WikiSymbol,
  { role = 'reference', spell = (name) => name }: { role?: Occurrence['role']; spell?: Spelling } = {},
): Occurrence {
  const write: Spelling = (name) => {
    const spelt = spell(name);
    const part = spelt === undefined ? undefined : escape(spelt);
    if (part === undefined) return undefined;
    return wrap(value.text.slice(0, start - value.start) + part + value.text.slice(end - value.start));
  };
  return { start, end, token, symbol, role, write };
}
