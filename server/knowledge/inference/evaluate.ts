/** Conditions, which have four outcomes, and formulas. */
import { Pattern } from '../../runtime/pattern';
import type { Atom, BinaryOperator, Condition, Expression, State, Value } from '../model';
import { inInterval } from '../syntax/literals';
import { nearlyEqual, valueText } from './values';

/** `open`: a question has no answer yet. `unknown`: its answer is Unknown. */
export type Truth = 'true' | 'false' | Gap;
type Gap = 'open' | 'unknown';

export interface World {
  valueOf(question: string): Value | undefined;
  stateOf(solution: string): State;
  userRatingOf(solution: string): State | undefined;
  /** Without a name, any exit of the flowchart. */
  isExitActive(flowchart: string, exit?: string): boolean;
}

export function evaluate(condition: Condition, world: World): Truth {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return combine(
        condition.kind,
        condition.operands.map((operand) => evaluate(operand, world)),
      );
    case 'not':
      return negate(evaluate(condition.operand, world));
    case 'state':
      return truth(world.stateOf(condition.solution.name) === condition.state);
    case 'confirmed':
    case 'rejected': {
      const rating = world.userRatingOf(condition.solution.name);
      return rating ? truth(rating === (condition.kind === 'confirmed' ? 'established' : 'excluded')) : 'open';
    }
    case 'exit':
      return truth(world.isExitActive(condition.flowchart.name, condition.exit.name));
    case 'processed':
      return truth(world.isExitActive(condition.flowchart.name));
    case 'eval':
      return truthOfResult(calculate(condition.expression, world));
    default:
      return testValue(condition, world.valueOf(condition.question.name));
  }
}

function truth(holds: boolean): Truth {
  return holds ? 'true' : 'false';
}

function negate(outcome: Truth): Truth {
  return outcome === 'true' ? 'false' : outcome === 'false' ? 'true' : outcome;
}

const PRECEDENCE = { and: ['false', 'open', 'unknown'], or: ['true', 'open', 'unknown'] } as const;

function combine(operator: 'and' | 'or', outcomes: readonly Truth[]): Truth {
  return PRECEDENCE[operator].find((outcome) => outcomes.includes(outcome)) ?? truth(operator === 'and');
}

function testValue(atom: Extract<Atom, { question: unknown }>, value: Value | undefined): Truth {
  if (atom.kind === 'unknown') return truth(value?.kind === 'unknown');
  if (!value) return 'open';
  if (value.kind === 'unknown') return atom.kind === 'known' ? 'false' : 'unknown';
  switch (atom.kind) {
    case 'known':
      return 'true';
    case 'choice':
      return truth(value.kind === 'choices' && value.choices.includes(atom.choice.name));
    case 'number':
      return truth(value.kind === 'number' && OPERATORS[atom.comparator](value.number, atom.number) === true);
    case 'interval':
      return truth(value.kind === 'number' && inInterval(atom.interval, value.number));
    case 'text':
      return truth(value.kind === 'text' && value.text === atom.value);
    case 'date':
      return truth(value.kind === 'date' && value.time === atom.time);
    case 'regex':
      return truth(patternOf(atom).matchesWhole(javaText(value)));
  }
}

const patterns = new WeakMap<object, Pattern>();

function patternOf(atom: { readonly pattern: string }): Pattern {
  const pattern = patterns.get(atom) ?? new Pattern(atom.pattern);
  patterns.set(atom, pattern);
  return pattern;
}

/** Java writes a whole number as `5.0`, and patterns are written for that. */
function javaText(value: Value): string {
  return value.kind === 'number' && Number.isInteger(value.number) ? value.number.toFixed(1) : valueText(value);
}

const OPERATORS: Record<Exclude<BinaryOperator, '&' | '|'>, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': nearlyEqual,
  '!=': (a, b) => !nearlyEqual(a, b),
};

/** A comparison gives 1 or 0. */
export function calculate(expression: Expression, world: World): number | Gap {
  switch (expression.kind) {
    case 'number':
      return expression.number;
    case 'unevaluated':
      return 'open';
    case 'question': {
      const value = world.valueOf(expression.question.name);
      return value?.kind === 'number' ? value.number : value ? 'unknown' : 'open';
    }
    case 'unary': {
      const operand = calculate(expression.operand, world);
      if (typeof operand !== 'number') return operand;
      return expression.operator === '-' ? -operand : Number(operand === 0);
    }
    case 'binary': {
      const { operator } = expression;
      const [left, right] = [calculate(expression.left, world), calculate(expression.right, world)];
      if (operator === '&' || operator === '|') {
        const outcome = combine(operator === '&' ? 'and' : 'or', [truthOfResult(left), truthOfResult(right)]);
        return outcome === 'true' ? 1 : outcome === 'false' ? 0 : outcome;
      }
      if (typeof left === 'number' && typeof right === 'number') return Number(OPERATORS[operator](left, right));
      return left === 'open' || right === 'open' ? 'open' : 'unknown';
    }
  }
}

function truthOfResult(result: number | Gap): Truth {
  return typeof result === 'number' ? truth(result !== 0 && !Number.isNaN(result)) : result;
}
