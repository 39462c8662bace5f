/** Runs plans over a graph, in portions. */
import { isLiteral, type RdfTerm, type Triple } from '../rdf';
import type { Graph } from './graph';
import type { Atom, Bindings, Plan, PlanIndex, Slot } from './program';
import { SAME_AS } from './rules';

const STEPS_PER_PORTION = 4000;

/** Gets each conclusion; `premises` holds only during the call. */
export type Found = (conclusion: Triple, premises: () => Triple[]) => void;

export class Joiner {
  /** The triples looked at so far. */
  steps = 0;
  private portionEnd = STEPS_PER_PORTION;
  /** Joins that were broken off when a portion was used up. */
  private readonly postponed: (() => void)[] = [];

  constructor(private readonly graph: Graph) {}

  /** Starts every plan that the triple sets off. */
  trigger(plans: PlanIndex, triple: Triple, found: Found): void {
    this.steps++;
    for (const plan of plans.plansFor(triple)) this.start(plan, found, triple);
  }

  start(plan: Plan, found: Found, triple?: Triple): void {
    for (const predicate of plan.needs) if (!this.graph.uses(predicate)) return;
    const bindings: Bindings = [];
    if (!plan.trigger || !triple || bind(plan.trigger, ...triple, bindings)) this.join(plan, 0, bindings, found);
  }

  get isBehind(): boolean {
    return this.steps >= this.portionEnd;
  }

  /** Finishes what was started, and yields after each portion. Needed only once `isBehind`. */
  *catchUp(): Generator<void> {
    while (this.isBehind || this.postponed.length > 0) {
      if (this.isBehind) {
        yield;
        this.portionEnd = this.steps + STEPS_PER_PORTION;
      }
      this.postponed.pop()?.();
    }
  }

  private join(plan: Plan, depth: number, bindings: Bindings, found: Found): void {
    const { differ } = plan;
    const compared = differ && valueOf(differ[0], bindings);
    if (differ && compared !== undefined && compared === valueOf(differ[1], bindings)) return;
    const atom = plan.joins[depth];
    if (!atom) {
      const conclusion = filled(plan.head, bindings);
      if (isSound(conclusion)) found(conclusion, () => plan.joins.map((premise) => filled(premise, bindings)));
      return;
    }
    if (this.isBehind) {
      const kept = [...bindings];
      this.postponed.push(() => this.join(plan, depth, kept, found));
      return;
    }
    const subject = valueOf(atom[0], bindings);
    const predicate = valueOf(atom[1], bindings);
    const object = valueOf(atom[2], bindings);
    this.graph.forEach(subject, predicate, object, (s, p, o) => {
      this.steps++;
      if (bind(atom, s, p, o, bindings)) this.join(plan, depth + 1, bindings, found);
      if (subject === undefined) bindings[atom[0] as number] = undefined;
      if (predicate === undefined) bindings[atom[1] as number] = undefined;
      if (object === undefined) bindings[atom[2] as number] = undefined;
    });
  }
}

function valueOf(slot: Slot, bindings: Bindings): RdfTerm | undefined {
  return typeof slot === 'string' ? slot : bindings[slot];
}

function filled([s, p, o]: Atom, bindings: Bindings): Triple {
  return [valueOf(s, bindings) ?? '', valueOf(p, bindings) ?? '', valueOf(o, bindings) ?? ''];
}

function bind(atom: Atom, s: RdfTerm, p: RdfTerm, o: RdfTerm, bindings: Bindings): boolean {
  return bindSlot(atom[1], p, bindings) && bindSlot(atom[0], s, bindings) && bindSlot(atom[2], o, bindings);
}

function bindSlot(slot: Slot, term: RdfTerm, bindings: Bindings): boolean {
  return (typeof slot === 'string' ? slot : (bindings[slot] ??= term)) === term;
}

/** Nothing is concluded about literals. A blank predicate is kept, since `[ owl:inverseOf p ]` works through it. */
function isSound([subject, predicate, object]: Triple): boolean {
  return !isLiteral(subject) && !isLiteral(predicate) && !(predicate === SAME_AS && isLiteral(object));
}
