/** The parser that Comunica uses, made to say where it stopped. It is slow to load. */
import { Parser } from '@traqula/parser-sparql-1-2';
import { errorMessage } from '../../runtime/errors';

/** `offset` is NaN at the end of the text. */
interface Unexpected {
  readonly kind: 'unexpected';
  readonly offset: number;
  readonly expected?: string;
}

/** `rule` is one beyond the grammar. With `no-stack`, nothing is known of the text. */
export type ParseFault =
  Unexpected | { readonly kind: 'rule'; readonly message: string } | { readonly kind: 'no-stack' };

export interface ParseRequest {
  readonly text: string;
  /** Those that count as declared. */
  readonly prefixes: readonly string[];
}

/** By the name of a token or a rule of the grammar. */
const EXPECTATIONS: Readonly<Record<string, string>> = {
  RCurly: '"." or "}"',
  LCurly: '"{"',
  RParen: '")"',
  LParen: '"("',
  RSquare: '"]"',
  As: 'AS',
  Integer: 'a whole number',
  selectClause: 'variables or "*"',
  objectList: 'an object',
  objectListPath: 'an object',
  propertyListNotEmpty: 'a predicate',
  propertyListPathNotEmpty: 'a predicate',
  unaryExpression: 'an expression',
  constraint: 'a condition in parentheses',
  var: 'a variable',
};

/** The parser backtracks, so the attempt that got furthest tells most. */
let furthest: Unexpected | undefined;

function note(token: { startOffset: number } | undefined, rule = ''): string {
  const offset = token?.startOffset ?? NaN;
  if (!furthest || !(Number.isNaN(furthest.offset) || offset <= furthest.offset))
    furthest = { kind: 'unexpected', offset, expected: EXPECTATIONS[rule] };
  return '';
}

const parser = new Parser({
  parserConfig: {
    errorMessageProvider: {
      buildMismatchTokenMessage: ({ actual, expected }) => note(actual, expected.name),
      buildNotAllInputParsedMessage: ({ firstRedundant }) => note(firstRedundant),
      buildNoViableAltMessage: ({ actual, ruleName }) => note(actual[0], ruleName),
      buildEarlyExitMessage: ({ actual, ruleName }) => note(actual[0], ruleName),
    },
  },
});

export function parseFaultIn({ text, prefixes }: ParseRequest): ParseFault | undefined {
  furthest = undefined;
  try {
    parser.parse(text, { prefixes: Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:${prefix}:`])) });
    return undefined;
  } catch (error) {
    return error instanceof RangeError ? { kind: 'no-stack' } : located(errorMessage(error));
  }
}

function located(message: string): ParseFault {
  const offset = /^unexpected character.* at offset: (\d+)/s.exec(message)?.[1];
  if (offset !== undefined) return { kind: 'unexpected', offset: Number(offset) };
  return (message.startsWith('Parse error') && furthest) || { kind: 'rule', message };
}
