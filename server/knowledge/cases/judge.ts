/** Compares what a step expects with what was derived, and says why they differ. */
import { unique } from '../../runtime/collections';
import { counted, listed } from '../../runtime/words';
import type { RelatedPlace } from '../../wiki/places';
import type { Consultation } from '../inference/consultation';
import { evaluate } from '../inference/evaluate';
import { describeTerm, reasonInWords, reasonsBehind, reasonsFor, type Reason } from '../inference/explain';
import { idleKnowledge } from '../inference/idle';
import { nearlyEqual, sameValue, valueText } from '../inference/values';
import type { Value } from '../model';
import { writeName } from '../syntax/names';
import { subjectsOf } from '../walk';
import type { Check } from './resolve';

export interface Miss {
  /** Sentences: what was expected, what came out, and why. */
  readonly message: string;
  readonly related: readonly RelatedPlace[];
}

const TERMS_IN_MESSAGE = 4;
const REASONS_IN_MESSAGE = 3;
const LINKS_OF_EACH_SORT = 8;

/** Undefined if the check passes. */
export function judge(consultation: Consultation, check: Check): Miss | undefined {
  const { base, board } = consultation;
  const miss = (expected: string, names: readonly string[]): Miss => {
    const outcomes = names.slice(0, TERMS_IN_MESSAGE).map((name) => describeTerm(consultation, name));
    return explained(consultation, `${expected}, but ${listed(outcomes, 'and') || 'it does not hold'}.`, names);
  };
  switch (check.kind) {
    case 'condition': {
      if (evaluate(check.condition, board) === 'true') return undefined;
      const names = unique(subjectsOf(check.condition).map(({ name }) => name));
      return miss(
        check.condition.text,
        names.filter((name) => !base.flowcharts.has(name)),
      );
    }
    case 'rating':
      if (board.stateOf(check.solution) === check.state) return undefined;
      return miss(`${writeName(check.solution)} = ${check.state}`, [check.solution]);
    case 'value':
      if (meets(board.valueOf(check.question), check.value)) return undefined;
      return miss(`${writeName(check.question)} = ${check.value ? valueText(check.value) : 'undefined'}`, [
        check.question,
      ]);
    case 'count': {
      const names = [...base.solutions.values()]
        .filter(({ name, parents }) => parents.length > 0 && board.stateOf(name) === check.state)
        .map(({ name }) => name);
      if (names.length === check.count) return undefined;
      return explained(
        consultation,
        `${counted(check.count, `${check.state} solution`)}, but got ${names.length}.`,
        names,
      );
    }
  }
}

function meets(actual: Value | undefined, expected: Value | undefined): boolean {
  if (actual?.kind === 'number' && expected?.kind === 'number') return nearlyEqual(actual.number, expected.number);
  return actual?.kind === 'choices' && expected?.kind === 'choices'
    ? expected.choices.every((choice) => actual.choices.includes(choice))
    : sameValue(actual, expected);
}

function explained(consultation: Consultation, difference: string, names: readonly string[]): Miss {
  const direct = names.flatMap((name) => reasonsFor(consultation, name)).filter(({ kind }) => kind !== 'edge');
  const idle = names.flatMap((name) => idleKnowledge(consultation, name));
  const idleShown = idle.slice(0, LINKS_OF_EACH_SORT);
  const idleInputs = idleShown.flatMap(({ inputs }) => inputs.map(({ name }) => name));
  const related = linksTo([
    ...firstOf(reasonsBehind(consultation, names)),
    ...idleShown,
    ...firstOf(reasonsBehind(consultation, idleInputs)),
  ]);
  const causes = direct.length > 0 ? direct : idle;
  const why = causes.slice(0, REASONS_IN_MESSAGE).map((reason) => `the ${reasonInWords(reason)}`);
  if (causes.length > why.length) why.push(`and ${causes.length - why.length} more`);
  if (causes.length === 0 && names.length > 0) why.push('no answer, rule, relation or node gives it a value');
  return { message: `Expected ${difference}${why.length > 0 ? ` Why: ${why.join('; ')}.` : ''}`, related };
}

function firstOf(reasons: Iterable<Reason>): Reason[] {
  const first: Reason[] = [];
  for (const reason of reasons) if (first.push(reason) === LINKS_OF_EACH_SORT) break;
  return first;
}

/** Each once. */
function linksTo(reasons: readonly Reason[]): RelatedPlace[] {
  const links = reasons.flatMap((reason) =>
    reason.place ? { message: `The ${reasonInWords(reason)}.`, place: reason.place } : [],
  );
  return [...new Map(links.map((link) => [JSON.stringify(link), link])).values()];
}
