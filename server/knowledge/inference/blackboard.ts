/** All that one consultation knows, and the changes that each solver has yet to see. */
import { sameData } from '../../wiki/memo/query';
import type { Action, Indication, KnowledgeBase, State, Value } from '../model';
import { targetOf } from '../walk';
import { calculate, type World } from './evaluate';
import { Ledger, type Fact, type Origin } from './facts';
import { mergeIndications, mergeMultipleChoices, mergeRatings, mergeValues } from './merge';
import { ratingOfPoints, sameValue, UNCLEAR, type Rating } from './values';

/** The terms whose facts were touched, each with whether its value differs for it. */
export type Changes = ReadonlyMap<string, boolean>;

type Reads = (name: string) => boolean;

export interface Solver {
  reads(name: string): boolean;
  propagate(changes: Changes): void;
}

const FORCED = Symbol('counts as changed');

/** For each touched term, what the solver last saw of it. */
export type Inbox = Map<string, Value | Rating | undefined | typeof FORCED>;

export class Blackboard implements World {
  readonly values: Ledger<Value>;
  readonly ratings: Ledger<Rating>;
  readonly indications = new Ledger<Indication>(mergeIndications);
  private readonly inboxes = new Map<Inbox, Reads>();
  private readonly answerStamps = new Map<string, number>();
  private lastStamp = 0;

  constructor(
    readonly base: KnowledgeBase,
    readonly isExitActive: World['isExitActive'],
  ) {
    const touch = (name: string): void => {
      // What a solver does not read needs no merging for it, which is costly for a term with many facts.
      for (const [inbox, reads] of this.inboxes)
        if (!inbox.has(name)) inbox.set(name, reads(name) ? this.visible(name) : FORCED);
    };
    this.values = new Ledger(
      (facts, name) => (base.questions.get(name)?.type === 'mc' ? mergeMultipleChoices(facts) : mergeValues(facts)),
      touch,
    );
    this.ratings = new Ledger((facts, name) => mergeRatings(facts, base.solutions.get(name)?.apriori ?? 1), touch);
  }

  valueOf(question: string): Value | undefined {
    return this.values.get(question)?.value;
  }

  ratingOf(solution: string): Rating {
    return this.ratings.get(solution)?.value ?? UNCLEAR;
  }

  stateOf(solution: string): State {
    return this.ratingOf(solution).state;
  }

  userRatingOf(solution: string): State | undefined {
    return this.ratings.factFrom(solution, { kind: 'user' })?.value.state;
  }

  stamp(): number {
    return ++this.lastStamp;
  }

  fact<T>(value: T, origin: Origin): Fact<T> {
    return { value, origin, stamp: this.stamp() };
  }

  noteAnswer(question: string): void {
    this.answerStamps.set(question, this.stamp());
  }

  isAnsweredSince(question: string, stamp: number): boolean {
    return (this.answerStamps.get(question) ?? 0) > stamp;
  }

  perform(action: Action, origin: Origin): void {
    const { name } = targetOf(action);
    if (action.kind === 'score') this.ratings.add(name, this.fact(ratingOfPoints(action.points), origin));
    else if (action.kind === 'indicate') this.indications.add(name, this.fact(action.indication, origin));
    else if (action.kind === 'set') this.values.add(name, this.fact(action.value, origin));
    else {
      const number = calculate(action.formula, this);
      if (typeof number === 'number') this.values.add(name, this.fact({ kind: 'number', number }, origin));
    }
  }

  undo(action: Action, origin: Origin): void {
    const ledger = action.kind === 'score' ? this.ratings : action.kind === 'indicate' ? this.indications : this.values;
    ledger.remove(targetOf(action).name, origin);
  }

  /** Has the term count as changed, even if its value is the same. */
  force(name: string): void {
    for (const inbox of this.inboxes.keys()) inbox.set(name, FORCED);
  }

  openInbox(reads: Reads): Inbox {
    const inbox: Inbox = new Map();
    this.inboxes.set(inbox, reads);
    return inbox;
  }

  collect(inbox: Inbox): Changes {
    const changes = new Map<string, boolean>();
    for (const [name, before] of inbox) {
      const isSame =
        before !== FORCED &&
        (before && 'state' in before ? sameData(before, this.ratingOf(name)) : sameValue(before, this.valueOf(name)));
      changes.set(name, !isSame);
    }
    inbox.clear();
    return changes;
  }

  private visible(name: string): Value | Rating | undefined {
    return this.base.solutions.has(name) ? this.ratingOf(name) : this.valueOf(name);
  }
}

export function changedIn(changes: Changes): string[] {
  return [...changes].flatMap(([name, differs]) => (differs ? name : []));
}
