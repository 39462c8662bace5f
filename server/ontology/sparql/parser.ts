/** The parser that Comunica uses, made to say where it stopped. It is slow to load. */
import { Parser } from '@traqula/parser-sparql-1-2';

export class ParseError extends Error {
  /** `offset` is NaN at the end of the text. */
  constructor(
    readonly offset: number,
    readonly expected?: string,
  ) {
    super('Not SPARQL');
  }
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
let furthest: ParseError | undefined;

function note(token: { startOffset: number } | undefined, rule = ''): string {
  const offset = token?.startOffset ?? NaN;
  if (!furthest || !(Number.isNaN(furthest.offset) || offset <= furthest.offset))
    furthest = new ParseError(offset, EXPECTATIONS[rule]);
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

/** Throws a ParseError, or an Error for a broken rule beyond the grammar. */
export function parse(text: string, prefixes: readonly string[]): void {
  furthest = undefined;
  try {
    parser.parse(text, { prefixes: Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:${prefix}:`])) });
  } catch (error) {
    // The query worker has four times the stack, and reports a syntax error when it runs the query.
    if (!(error instanceof RangeError)) throw located(error);
  }
}

function located(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const offset = /^unexpected character.* at offset: (\d+)/s.exec(error.message)?.[1];
  if (offset !== undefined) return new ParseError(Number(offset));
  return error.message.startsWith('Parse error') ? (furthest ?? error) : error;
}
