/** Conditions, as in rules, covering lists, guards and the checks of test cases. */
import type { Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import type { Comparator, Interval } from '../model';
import { parseEval, type ExpressionSyntax } from './expressions';
import { invalid, MAX_DEPTH, TOO_DEEP, unportable, type Invalid } from './faults';
import { parseInterval } from './literals';
import { masked, parseName, writeName, type Name } from './names';

export type ConditionSyntax =
  | Invalid
  | (Slice & { readonly hint?: Problem } & (
        | { readonly kind: 'and' | 'or'; readonly operands: readonly ConditionSyntax[] }
        | { readonly kind: 'not'; readonly operand: ConditionSyntax }
        | {
            readonly kind: 'compare';
            readonly subject: Name;
            readonly comparator: Comparator | '!=';
            readonly value: Name;
          }
        | { readonly kind: 'interval'; readonly subject: Name; readonly interval: Interval }
        | { readonly kind: 'regex'; readonly subject: Name; readonly pattern: Slice }
        | { readonly kind: 'known' | 'unknown' | 'processed'; readonly subject: Name }
        | { readonly kind: 'exit'; readonly subject: Name; readonly exit: Name }
        | { readonly kind: 'eval'; readonly expression: ExpressionSyntax }
      ));

// The count of escapes is bounded because each one takes stack.
const REGEX_VALUE =
  /(=\s*\/)((?!\/)[^/\\\n]*(?:\\.[^/\\\n]*){0,100000})(?=\/[^\S\n]*(?:$|[)&|,;}[]|(?:AND|OR|UND|ODER|THEN|DANN)\b))/gm;

/** Like `masked`, with the inside of `= /regex/` blotted out too. */
export function maskedCondition(text: string): string {
  const mask = masked(text);
  if (!mask.includes('/')) return mask;
  return mask.replace(REGEX_VALUE, (_, lead: string, inside: string) => lead + '_'.repeat(inside.length));
}

const STRUCTURE = /[()&|]|(?<![^\s()"!])(?:OR|ODER|AND|UND)(?![^\s()"!])/g;
const NEGATION = /^(?:!(?!=)|(?:NOT|NICHT)(?![^\s("!]))/;

class ConditionParser {
  private readonly mask: string;
  private readonly closers = new Map<number, number>();

  constructor(private readonly whole: Slice) {
    this.mask = maskedCondition(whole.text);
  }

  parse(): ConditionSyntax {
    const open: number[] = [];
    for (const { 0: hit, index } of this.mask.matchAll(/[()]/g)) {
      if (hit === '(') {
        open.push(index);
        continue;
      }
      const opener = open.pop();
      if (opener === undefined) return invalid(subSlice(this.whole, index, index + 1), 'This ")" closes nothing.');
      this.closers.set(opener, index);
    }
    const [unclosed] = open;
    if (unclosed !== undefined)
      return invalid(subSlice(this.whole, unclosed, unclosed + 1), 'This "(" is never closed.');
    return this.condition(0, this.mask.length, 0, this.whole);
  }

  /** `beside` takes the squiggle if there is nothing between the offsets. */
  private condition(rawFrom: number, rawTo: number, depth: number, beside: Slice): ConditionSyntax {
    const slice = trimmed(subSlice(this.whole, rawFrom, rawTo));
    if (slice.text === '') return invalid(beside, 'A condition is missing here.');
    if (depth > MAX_DEPTH) return invalid(slice, TOO_DEEP);
    const from = slice.start - this.whole.start;
    const to = from + slice.text.length;

    const junctions = this.junctions(from, to);
    const ors = junctions.filter(({ text }) => /^[|O]/.test(text));
    const joints = ors.length > 0 ? ors : junctions;
    const last = joints.at(-1);
    if (last) {
      const operands = [...joints, undefined].map((joint, index) => {
        const start = (joints[index - 1]?.end ?? slice.start) - this.whole.start;
        return this.condition(start, (joint?.start ?? slice.end) - this.whole.start, depth, joint ?? last);
      });
      return { ...slice, kind: ors.length > 0 ? 'or' : 'and', operands };
    }

    const negation = NEGATION.exec(slice.text)?.[0];
    if (negation !== undefined) {
      const word = subSlice(slice, 0, negation.length);
      const isBracketed = slice.text.slice(negation.length).trimStart().startsWith('(');
      const operand = this.condition(from + negation.length, to, isBracketed ? depth : depth + 1, word);
      const hint = /^![^\s("!]/.test(slice.text) && unportable(word, 'A server needs a blank after "!".', '! ');
      return { ...slice, kind: 'not', operand, ...(hint && { hint }) };
    }
    if (this.closers.get(from) === to - 1) return this.condition(from + 1, to - 1, depth + 1, slice);
    return parseAtom(slice, this.mask.slice(from, to));
  }

  /** The ANDs and ORs outside parentheses. */
  private junctions(from: number, to: number): Slice[] {
    const found = [];
    STRUCTURE.lastIndex = from;
    for (let match; (match = STRUCTURE.exec(this.mask)) && match.index < to;) {
      const closer = this.closers.get(match.index);
      if (closer === undefined) found.push(subSlice(this.whole, match.index, STRUCTURE.lastIndex));
      else STRUCTURE.lastIndex = closer + 1;
    }
    return found;
  }
}

/** `KEYWORD[argument]`, from the text and its mask. */
export function bracketForm(slice: Slice, mask: string): { keyword: Slice; argument: Slice } | undefined {
  const keyword = /^[A-Za-z_]+(?=\[)/.exec(mask)?.[0];
  if (keyword === undefined || !mask.endsWith(']')) return undefined;
  return { keyword: subSlice(slice, 0, keyword.length), argument: trimmed(subSlice(slice, keyword.length + 1, -1)) };
}

/** `Flowchart(Node)` */
export function parseNodeName(slice: Slice): { flowchart: Name; node: Name } | undefined {
  const mask = masked(slice.text);
  const opener = mask.indexOf('(');
  if (opener < 1 || !mask.endsWith(')')) return undefined;
  return { flowchart: parseName(subSlice(slice, 0, opener)), node: parseName(subSlice(slice, opener + 1, -1)) };
}

function parseAtom(slice: Slice, mask: string): ConditionSyntax {
  const expression = parseEval(slice);
  if (expression) return { ...slice, kind: 'eval', expression };
  const form = bracketForm(slice, mask);
  const test = form && parseKeywordTest(slice, form.keyword, form.argument);
  if (test) return test;
  const comparison = /[<>=!]=|[<>=]/.exec(mask);
  if (comparison) return parseComparison(slice, comparison.index, comparison[0]);
  const bracket = mask.search(/[[\]]/);
  const interval = bracket > 0 ? parseInterval(slice.text.slice(bracket)) : undefined;
  if (interval) return intervalTest(slice, parseName(subSlice(slice, 0, bracket)), interval);
  return invalid(
    slice,
    `${quoted(slice.text)} is not a condition. Write Question = choice, Question < 5, Question [1 5] or KNOWN[Question].`,
  );
}

export function intervalTest(slice: Slice, subject: Name, interval: Interval): ConditionSyntax {
  if (interval.min > interval.max) return invalid(slice, 'The lower bound of an interval comes first.');
  return { ...slice, kind: 'interval', subject, interval };
}

function parseKeywordTest(slice: Slice, keyword: Slice, argument: Slice): ConditionSyntax | undefined {
  const word = keyword.text.toUpperCase();
  if (word === 'PROCESSED') return { ...slice, kind: 'processed', subject: parseName(argument) };
  if (word === 'IS_ACTIVE') {
    const names = parseNodeName(argument);
    if (!names) return invalid(slice, 'Name the flowchart and its exit: IS_ACTIVE[Flowchart(Exit)].');
    return { ...slice, kind: 'exit', subject: names.flowchart, exit: names.node };
  }
  if (!/^(UN)?(KNOWN|BEKANNT)$/.test(word)) return undefined;
  if (word !== keyword.text) return invalid(keyword, `Write ${word} in upper case.`, word);
  return { ...slice, kind: word.startsWith('UN') ? 'unknown' : 'known', subject: parseName(argument) };
}

function parseComparison(slice: Slice, at: number, written: string): ConditionSyntax {
  const operator = subSlice(slice, at, at + written.length);
  const subject = parseName(subSlice(slice, 0, at));
  const right = trimmed(subSlice(slice, at + written.length));
  if (at === 0) return invalid(operator, `A question or solution is missing before "${written}".`);
  if (right.text === '') return invalid(operator, `A value is missing after "${written}".`);
  if ((written === '=' || written === '!=') && /^\/.+\/$/.test(right.text)) {
    const operand = { ...slice, kind: 'regex', subject, pattern: subSlice(right, 1, -1) } as const;
    if (written === '=') return operand;
    const hint = unportable(operator, 'For a regular expression, a server needs NOT (Question = /.../).');
    return { ...slice, kind: 'not', operand: { ...operand, text: `${writeName(subject.text)} = ${right.text}` }, hint };
  }
  const comparator = (written === '==' ? '=' : written) as Comparator | '!=';
  const hint = written === '==' && unportable(operator, 'A server misreads "==". Write "=".', '=');
  return { ...slice, kind: 'compare', subject, comparator, value: parseName(right, 'value'), ...(hint && { hint }) };
}

/** The text must be free of comments. */
export function parseCondition(slice: Slice): ConditionSyntax {
  return new ConditionParser(slice).parse();
}
