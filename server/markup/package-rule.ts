/** The value of `@package` and `%%Package`: a name, or a rule such as `pumps AND NOT (legacy OR "old site")`. */
import { quoted } from '../runtime/words';
import { MAX_NESTING } from './codes';
import { matches, unquoted, type Slice, type Span } from './text';

export type PackageRule =
  | { readonly kind: 'name'; readonly name: Slice }
  | { readonly kind: 'not' | 'and' | 'or'; readonly operands: readonly PackageRule[] };

export class PackageRuleError extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

const OPERATORS = { or: /^(?:OR|\|\|?)$/, and: /^(?:AND|&&?)$/, not: /^(?:NOT|!)$/ };

/** Throws PackageRuleError. */
export function parsePackageRule(value: Slice): PackageRule {
  const tokens = matches(value, /"[^"\n]*"|&&?|\|\|?|[()"]|!(?=[\s(])|[^\s()&|"]+/g);
  let next = 0;
  const take = (pattern: RegExp): boolean => pattern.test(tokens[next]?.text ?? '') && ++next > 0;
  const fail = (message: string): never => {
    throw new PackageRuleError(tokens[next] ?? tokens.at(-1) ?? value, message);
  };

  const chain = (kind: 'or' | 'and', operand: () => PackageRule): PackageRule => {
    const first = operand();
    const operands = [first];
    while (take(OPERATORS[kind])) operands.push(operand());
    return operands.length === 1 ? first : { kind, operands };
  };
  const rule = (depth: number): PackageRule => chain('or', () => chain('and', () => factor(depth)));
  const factor = (depth: number): PackageRule => {
    if (depth > MAX_NESTING) fail(`The rule is nested more than ${MAX_NESTING} deep.`);
    if (take(OPERATORS.not)) return { kind: 'not', operands: [factor(depth + 1)] };
    if (take(/^\($/)) {
      const inner = rule(depth + 1);
      return take(/^\)$/) ? inner : fail('A "(" is not closed.');
    }
    const token = tokens[next];
    if (!token || /^(?:[)"]|""|AND|OR|[&|]+)$/.test(token.text)) return fail('A package name is missing here.');
    if (token.text.includes('*')) fail('A package name takes no "*"; only @uses does.');
    next++;
    return { kind: 'name', name: unquoted(token) };
  };

  const parsed = rule(0);
  const surplus = tokens[next];
  if (surplus)
    fail(
      `${quoted(surplus.text)} is one word too many. Quote a name with blanks, and give each package a line of its own.`,
    );
  return parsed;
}

export function namesIn(rule: PackageRule): Slice[] {
  return rule.kind === 'name' ? [rule.name] : rule.operands.flatMap(namesIn);
}

export function ruleHolds(rule: PackageRule, isUsed: (name: string) => boolean): boolean {
  if (rule.kind === 'name') return isUsed(rule.name.text);
  const holds = (operand: PackageRule): boolean => ruleHolds(operand, isUsed);
  return rule.kind === 'and' ? rule.operands.every(holds) : rule.operands.some(holds) === (rule.kind === 'or');
}
