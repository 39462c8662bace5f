/** Formulas, and the richer language inside `eval(...)`. */
import type { Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice, type Span } from '../../markup/text';
import { quoted } from '../../runtime/words';
import type { BinaryOperator } from '../model';
import { invalid, MAX_DEPTH, TOO_DEEP, unportable, type Invalid } from './faults';
import { parseNumber } from './literals';
import { masked, parseName, type Name } from './names';

export type ExpressionNode = Span &
  (
    | { readonly kind: 'number'; readonly number: number }
    | { readonly kind: 'name'; readonly name: Name }
    | { readonly kind: 'unary'; readonly operator: '-' | '!'; readonly operand: ExpressionNode }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: ExpressionNode;
        readonly right: ExpressionNode;
      }
    /** A function call, a history such as `Q[-3d, 0s]`, a duration or `now`. */
    | { readonly kind: 'opaque'; readonly label: Slice; readonly parts: readonly ExpressionNode[] }
  );

export type ExpressionSyntax =
  Invalid | { readonly kind: 'expression'; readonly root: ExpressionNode; readonly hints: readonly Problem[] };

type Dialect = 'formula' | 'eval';

// A level for each arithmetic operator, as on a server: `a * b / c` is `a * (b / c)`, which rounds differently.
const LEVELS: readonly (readonly string[])[] = [
  ['|'],
  ['&'],
  ['<', '<=', '=', '!=', '>=', '>'],
  ['+'],
  ['-'],
  ['*'],
  ['/'],
];
const SYNONYMS = new Map(Object.entries({ '&&': '&', AND: '&', '||': '|', OR: '|', '==': '=', NOT: '!' }));
const NOT_AN_EXPONENT = String.raw`[-+](?<!(?:^|[\s(*/+-])[\d.]{1,30}[eE].)`;
const SYMBOLS = {
  formula: new RegExp(`[()*/]|${NOT_AN_EXPONENT}`, 'g'),
  eval: new RegExp(
    String.raw`&&|\|\||[<>=!]=?|[()[\],*/&|]|${NOT_AN_EXPONENT}|(?<![^\s)])(?:AND|OR|NOT)(?![^\s(])`,
    'g',
  ),
};
const TIME_WORD = /^(?:now|true|false|(?:\d+(?:\.\d+)?\s*(?:ms|s|min|h|d)\s*){1,100})$/;

interface Token extends Slice {
  /** Absent for a name or number. */
  readonly symbol?: string;
}

function tokensOf(slice: Slice, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  let from = 0;
  for (const { 0: hit, index } of masked(slice.text).matchAll(SYMBOLS[dialect])) {
    tokens.push(trimmed(subSlice(slice, from, index)));
    from = index + hit.length;
    tokens.push({ ...subSlice(slice, index, from), symbol: SYNONYMS.get(hit) ?? hit });
  }
  return [...tokens, trimmed(subSlice(slice, from))].filter((token) => token.text !== '');
}

class Unreadable extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

class ExpressionParser {
  readonly hints: Problem[] = [];
  private readonly tokens: Token[];
  /** A chain of operators makes a tree deep without any parenthesis. */
  private readonly heights = new Map<ExpressionNode, number>();
  private next = 0;

  constructor(
    private readonly whole: Slice,
    private readonly dialect: Dialect,
  ) {
    this.tokens = tokensOf(whole, dialect);
  }

  parse(): ExpressionNode {
    const root = this.level(0, 0);
    const surplus = this.tokens[this.next];
    if (surplus) throw new Unreadable(surplus, `An operator is missing before ${quoted(surplus.text)}.`);
    return root;
  }

  private take(...symbols: readonly string[]): Token | undefined {
    const token = this.tokens[this.next];
    if (token?.symbol === undefined || !symbols.includes(token.symbol)) return undefined;
    this.next++;
    return token;
  }

  private level(level: number, depth: number): ExpressionNode {
    const operators = LEVELS[level];
    if (!operators) return this.operand(depth);
    let left = this.level(level + 1, depth);
    for (let count = 1, token; (token = this.take(...operators)); count++) {
      if (count === 2) this.hint(token, `A server takes only one "${token.text}" in each pair of parentheses.`);
      const right = this.level(level + 1, depth);
      const operator = token.symbol as BinaryOperator;
      left = this.above([left, right], token, {
        kind: 'binary',
        operator,
        left,
        right,
        start: left.start,
        end: right.end,
      });
    }
    return left;
  }

  private above(children: readonly ExpressionNode[], token: Token, node: ExpressionNode): ExpressionNode {
    const height = 1 + children.reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > MAX_DEPTH) throw new Unreadable(token, TOO_DEEP);
    this.heights.set(node, height);
    return node;
  }

  private operand(depth: number): ExpressionNode {
    const before = this.tokens[this.next - 1];
    const token = this.tokens[this.next++];
    if (!token) throw new Unreadable(before ?? this.whole, 'A number or question must follow.');
    if (depth > MAX_DEPTH) throw new Unreadable(token, TOO_DEEP);
    if (token.symbol === undefined) return this.word(token, depth);
    if (token.symbol === '(') {
      const inner = this.level(0, depth + 1);
      this.close(token, ')');
      return inner;
    }
    if (token.symbol !== '-' && token.symbol !== '!')
      throw new Unreadable(token, `A number or question is missing before "${token.text}".`);
    const operand = this.operand(depth + 1);
    if (before?.symbol !== '(' || operand.kind !== 'number')
      this.hint(token, 'A server takes a minus sign only on a number in its own parentheses, as in (-1).');
    return this.above([operand], token, {
      kind: 'unary',
      operator: token.symbol,
      operand,
      start: token.start,
      end: operand.end,
    });
  }

  private word(token: Token, depth: number): ExpressionNode {
    const { start, end } = token;
    const number = parseNumber(token.text);
    if (number !== undefined) return { kind: 'number', number, start, end };
    const name: ExpressionNode = { kind: 'name', name: parseName(token, this.dialect), start, end };
    const opener = this.take('(', '[');
    if (this.dialect === 'formula') {
      if (!opener) return name;
      throw new Unreadable(token, 'A formula has no functions. Put a name that holds parentheses in quotes.');
    }
    if (!opener) return TIME_WORD.test(token.text) ? { kind: 'opaque', label: token, parts: [], start, end } : name;
    const closer = opener.symbol === '(' ? ')' : ']';
    const parts: ExpressionNode[] = closer === ']' ? [name] : [];
    if (this.tokens[this.next]?.symbol !== closer) {
      do parts.push(this.level(0, depth + 1));
      while (this.take(','));
    }
    const whole = subSlice(this.whole, start - this.whole.start, this.close(opener, closer).end - this.whole.start);
    return this.above(parts, token, {
      kind: 'opaque',
      label: closer === ')' ? token : whole,
      parts,
      start,
      end: whole.end,
    });
  }

  private close(opener: Token, closer: string): Token {
    const token = this.take(closer);
    if (token) return token;
    const other = this.tokens[this.next];
    throw other
      ? new Unreadable(other, `An operator or "${closer}" is missing before ${quoted(other.text)}.`)
      : new Unreadable(opener, `This "${opener.text}" is never closed.`);
  }

  private hint(span: Span, message: string): void {
    if (this.dialect === 'formula') this.hints.push(unportable(span, message));
  }
}

export function parseExpression(slice: Slice, dialect: Dialect): ExpressionSyntax {
  const parser = new ExpressionParser(slice, dialect);
  try {
    return { kind: 'expression', root: parser.parse(), hints: parser.hints };
  } catch (error) {
    if (error instanceof Unreadable) return invalid(error.span, error.message);
    throw error;
  }
}

/** Undefined unless the text starts with `eval(`. */
export function parseEval(slice: Slice): ExpressionSyntax | undefined {
  const keyword = /^eval\s*(?=\()/i.exec(slice.text);
  return keyword ? parseExpression(subSlice(slice, keyword[0].length), 'eval') : undefined;
}
