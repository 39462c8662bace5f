/** Keeps a graph closed under a set of rules while asserted triples come and go, by deleting and rederiving. */
import { tripleKey, type RdfTerm, type Triple, type TripleChunk } from '../rdf';
import { Graph } from './graph';
import { Joiner, type Found } from './joiner';
import { compileRule, PlanIndex, type CompiledRule } from './program';
import { fixedRules, LIST_PREDICATES, listRules, MAX_PREMISES, type Reasoning, type Rule } from './rules';

/** Reasoning passed its bounds. The message says what to do. */
export class ReasoningTooLarge extends Error {}

export interface Bounds {
  readonly inferred: number;
  /** For one update. */
  readonly steps: number;
}

export const BOUNDS: Bounds = { inferred: 1_500_000, steps: 60_000_000 };

export class Reasoner {
  readonly graph = new Graph();
  /** The subjects whose triples have changed; for the caller to clear. */
  readonly touched = new Set<RdfTerm>();
  backward = new PlanIndex([]);
  private forward = new PlanIndex([]);
  private rules = new Map<string, CompiledRule>();
  private chunks: ReadonlySet<TripleChunk> = new Set();
  /** How often each triple is asserted, by subject and then by the rest. */
  private readonly counts = new Map<RdfTerm, Map<string, number>>();
  private assertedSize = 0;
  private readonly lists = new Graph();
  private listsChanged = true;
  private joiner = new Joiner(this.graph);

  constructor(
    readonly reasoning: Reasoning,
    private readonly bounds = BOUNDS,
  ) {}

  /** The work that the last update took. */
  get steps(): number {
    return this.joiner.steps;
  }

  isAsserted(triple: Triple): boolean {
    return this.counts.get(triple[0])?.has(restKey(triple)) ?? false;
  }

  /** Makes these the asserted triples. It yields between portions, and must be run to its end before the next. */
  *update(chunks: readonly TripleChunk[]): Generator<void> {
    this.joiner = new Joiner(this.graph);
    const [before, now] = [this.chunks, new Set(chunks)];
    this.chunks = now;
    const added: Triple[] = [];
    const removed: Triple[] = [];
    for (const chunk of now) if (!before.has(chunk)) yield* this.count(chunk, 1, added);
    for (const chunk of before) if (!now.has(chunk)) yield* this.count(chunk, -1, removed);

    const formerRules = this.rules;
    if (this.listsChanged) this.rules = yield* this.currentRules();
    const doubted = yield* this.consequencesOf(removed, lacking(formerRules, this.rules));
    yield* this.each(doubted, (triple) => {
      this.graph.delete(...triple);
      this.touched.add(triple[0]);
    });
    if (this.rules !== formerRules) this.indexRules();

    yield* this.each(doubted, (triple) => this.joiner.trigger(this.backward, triple, () => added.push(triple)));
    yield* this.derive(added, lacking(this.rules, formerRules));
  }

  private *count({ triples }: TripleChunk, change: 1 | -1, crossed: Triple[]): Generator<void> {
    yield* this.each(triples, (triple) => {
      const [subject, predicate] = triple;
      const counts = this.counts.get(subject) ?? new Map<string, number>();
      const key = restKey(triple);
      const count = (counts.get(key) ?? 0) + change;
      if (count > 0) this.counts.set(subject, counts.set(key, count));
      else if (counts.delete(key) && counts.size === 0) this.counts.delete(subject);
      if (count !== (change === 1 ? 1 : 0)) return;
      crossed.push(triple);
      this.assertedSize += change;
      if (!LIST_PREDICATES.has(predicate)) return;
      this.listsChanged = true;
      if (change === 1) this.lists.add(...triple);
      else this.lists.delete(...triple);
    });
  }

  private *currentRules(): Generator<void, Map<string, CompiledRule>> {
    this.listsChanged = false;
    const wanted: Rule[] = [
      ...fixedRules(this.reasoning),
      ...(this.reasoning.startsWith('owl') ? listRules(this.lists) : []),
    ];
    const rules = new Map<string, CompiledRule>();
    yield* this.each(wanted, (rule) => {
      if (rule.body.length > MAX_PREMISES + 1)
        throw new ReasoningTooLarge(
          `A property chain, intersection or key has too many members: its rule needs over ${MAX_PREMISES} premises. Split it.`,
        );
      const key = JSON.stringify(rule);
      rules.set(key, this.rules.get(key) ?? compileRule(rule));
      this.joiner.steps += 20 * rule.body.length;
    });
    return rules;
  }

  private indexRules(): void {
    const rules = [...this.rules.values()];
    this.forward = new PlanIndex(rules.flatMap((rule) => rule.forward));
    this.backward = new PlanIndex(rules.map((rule) => rule.backward));
  }

  /** The removed triples and all that was inferred with their help, or by a removed rule. */
  private *consequencesOf(removed: readonly Triple[], rules: readonly CompiledRule[]): Generator<void, Triple[]> {
    const doubted = new Map(removed.map((triple) => [tripleKey(triple), triple]));
    const queue = [...removed];
    const doubt: Found = (triple) => {
      const key = tripleKey(triple);
      if (doubted.has(key) || this.isAsserted(triple)) return;
      doubted.set(key, triple);
      queue.push(triple);
    };
    yield* this.each(rules, (rule) => this.joiner.start(rule.whole, doubt));
    yield* this.drain(queue, (triple) => this.joiner.trigger(this.forward, triple, doubt));
    return [...doubted.values()];
  }

  private *derive(added: readonly Triple[], rules: readonly CompiledRule[]): Generator<void> {
    const queue: Triple[] = [];
    const add = (triple: Triple): void => {
      if (!this.graph.add(...triple)) return;
      this.touched.add(triple[0]);
      queue.push(triple);
    };
    yield* this.each(rules, (rule) => this.joiner.start(rule.whole, add));
    yield* this.each(added, add);
    yield* this.drain(queue, (triple) => this.joiner.trigger(this.forward, triple, add));
    this.checkBounds();
  }

  private *each<T>(items: Iterable<T>, step: (item: T) => void): Generator<void> {
    for (const item of items) {
      this.joiner.steps++;
      step(item);
      if (this.joiner.isBehind) yield* this.catchUp();
    }
  }

  /** `step` may add to the queue. */
  private *drain(queue: Triple[], step: (triple: Triple) => void): Generator<void> {
    while (queue.length > 0) yield* this.each(queue.splice(0), step);
  }

  private *catchUp(): Generator<void> {
    for (const portions = this.joiner.catchUp(); !portions.next().done;) {
      this.checkBounds();
      yield;
    }
  }

  private checkBounds(): void {
    const { inferred, steps } = this.bounds;
    const isTooLarge = this.graph.size - this.assertedSize > inferred;
    if (!isTooLarge && this.steps <= steps) return;
    const bound = isTooLarge
      ? `${inferred.toLocaleString('en')} inferred triples`
      : `${steps.toLocaleString('en')} steps`;
    throw new ReasoningTooLarge(
      `Reasoning was stopped after ${bound}. Look for a long chain of a transitive property, or for many things ` +
        'that owl:sameAs or a functional property merges, or choose a weaker @ruleset.',
    );
  }
}

function restKey([, predicate, object]: Triple): string {
  return `${predicate} ${object}`;
}

function lacking<T>(these: ReadonlyMap<string, T>, others: ReadonlyMap<string, T>): T[] {
  return these === others ? [] : [...these].flatMap(([key, rule]) => (others.has(key) ? [] : [rule]));
}
