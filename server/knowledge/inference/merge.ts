/** How several facts about one term become its value: first within each solver, then across solvers. */
import { compareText, unique } from '../../runtime/collections';
import type { Indication, State, Value } from '../model';
import type { Fact, Merged, Origin } from './facts';
import { ratingOfPoints, UNKNOWN, valueText, type Rating } from './values';

export function mergeValues(facts: readonly Fact<Value>[]): Merged<Value> | undefined {
  const fromRules = facts.filter(({ origin }) => origin.kind === 'rule');
  return (
    oldestOf(facts, 'user') ??
    (fromRules.length > 0 ? mergeAbstractions(fromRules) : oldestOf(facts, 'node', 'snapshot', 'init'))
  );
}

/** Several choices are united only where the question takes several. */
export function mergeMultipleChoices(facts: readonly Fact<Value>[]): Merged<Value> | undefined {
  const merged = mergeValues(facts);
  if (merged?.facts[0]?.origin.kind !== 'rule' || merged.value.kind !== 'choices') return merged;
  const chosen = facts.filter(({ origin, value }) => origin.kind === 'rule' && value.kind === 'choices');
  const choices = unique(chosen.flatMap(({ value }) => (value.kind === 'choices' ? value.choices : [])));
  return { value: { kind: 'choices', choices }, facts: chosen };
}

function mergeAbstractions(facts: readonly Fact<Value>[]): Merged<Value> {
  const known = facts.filter(({ value }) => value.kind !== 'unknown');
  if (known.length === 0) return { value: UNKNOWN, facts };
  const numbers = known.flatMap(({ value }) => (value.kind === 'number' ? value.number : []));
  if (numbers.length > 0) return { value: { kind: 'number', number: numbers.reduce((a, b) => a + b) }, facts: known };
  const smallest = known.map(({ value }) => value).reduce((a, b) => (compareValues(b, a) < 0 ? b : a));
  return { value: smallest, facts: known.filter(({ value }) => compareValues(value, smallest) === 0) };
}

function compareValues(a: Value, b: Value): number {
  return a.kind === 'date' && b.kind === 'date' ? a.time - b.time : compareText(valueText(a), valueText(b));
}

const STRONGEST_STATE: readonly State[] = ['excluded', 'established', 'suggested', 'unclear'];

export function mergeRatings(facts: readonly Fact<Rating>[], apriori: number): Merged<Rating> | undefined {
  const verdicts = [
    sumScores(facts, apriori),
    oldestOf(facts, 'node', 'potential', 'snapshot'),
    oldestOf(facts, 'list'),
  ];
  return oldestOf(facts, 'user') ?? strongest(verdicts, ({ state }) => STRONGEST_STATE.indexOf(state));
}

function sumScores(all: readonly Fact<Rating>[], apriori: number): Merged<Rating> | undefined {
  const facts = all.filter(({ origin }) => origin.kind === 'rule');
  // As in d3web, a lone score is not weighted.
  if (facts.length < 2) return oldestOf(facts, 'rule');
  const sum = facts.reduce((total, { value }) => total + (value.points ?? 0), 0);
  return { value: ratingOfPoints(apriori > 0 ? sum * apriori : sum + apriori), facts };
}

const STRONGEST_INDICATION: readonly Indication[] = ['contra', 'always', 'instant', 'normal'];

export function mergeIndications(facts: readonly Fact<Indication>[]): Merged<Indication> | undefined {
  return strongest(facts.map(alone), (indication) => STRONGEST_INDICATION.indexOf(indication));
}

/** The first with the lowest rank, backed by the facts of all that share it. */
function strongest<T>(all: readonly (Merged<T> | undefined)[], rankOf: (value: T) => number): Merged<T> | undefined {
  const ranked = all.filter((one) => one !== undefined).sort((a, b) => rankOf(a.value) - rankOf(b.value));
  const [best] = ranked;
  if (!best) return undefined;
  const equals = ranked.filter(({ value }) => rankOf(value) === rankOf(best.value));
  return { value: best.value, facts: equals.flatMap(({ facts }) => facts) };
}

/** Of the first of these kinds that has any. */
function oldestOf<T>(facts: readonly Fact<T>[], ...kinds: Origin['kind'][]): Merged<T> | undefined {
  for (const kind of kinds) {
    const fact = facts.find(({ origin }) => origin.kind === kind);
    if (fact) return alone(fact);
  }
  return undefined;
}

function alone<T>(fact: Fact<T>): Merged<T> {
  return { value: fact.value, facts: [fact] };
}
