import type { Slice, Span } from '../../markup/text';
import { XSD } from '../rdf';
import { iriAt, type Literal, type Reading } from './reading';

const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

export const LANGUAGE = /[A-Za-z]+(?:[-_][A-Za-z\d]+)*/;

export function literalAt({ start, end }: Span, text: string, language?: string): Literal {
  return { type: 'literal', start, end, text, language: language?.replaceAll('_', '-') };
}

export function typed(literal: Literal, datatype: string): Literal {
  return { ...literal, datatype: iriAt(literal, XSD + datatype) };
}

/** KnowWE's choice: never a decimal, and an integer only within 32 bits. */
export function numberType(text: string): 'integer' | 'double' | undefined {
  if (!NUMBER.test(text)) return undefined;
  return /^[+-]?\d+$/.test(text) && Number(text) === (Number(text) | 0) ? 'integer' : 'double';
}

/** The text of a quoted string. */
export function stringValue(token: Slice, reading: Reading): string {
  const quotes = token.text.length >= 6 && /^(?:"""|''')/.test(token.text) ? 3 : 1;
  return unescaped(token.text.slice(quotes, -quotes), () =>
    reading.notOnServer(token, 'A KnowWE server does not decode \\u escapes. Write the character itself.'),
  );
}

export function unescaped(text: string, onCodePoint?: () => void): string {
  return text.replace(/\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
    if (escape.length === 1) return ESCAPES[escape] ?? escape;
    onCodePoint?.();
    return String.fromCodePoint(parseInt(escape.slice(1), 16));
  });
}
