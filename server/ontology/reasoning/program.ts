/** Rules made ready to run: for each pattern that can set a rule off, the order in which to join the others. */
import { addTo } from '../../runtime/collections';
import type { RdfTerm, Triple } from '../rdf';
import type { Rule } from './rules';

/** A number is a variable's position in the bindings. */
export type Slot = RdfTerm | number;
export type Atom = readonly [Slot, Slot, Slot];
export type Bindings = (RdfTerm | undefined)[];

export interface Plan {
  /** What a given triple must fit; absent where the plan finds all of its rule's conclusions. */
  readonly trigger?: Atom;
  readonly joins: readonly Atom[];
  readonly head: Atom;
  readonly differ?: readonly [Slot, Slot];
  /** The graph must use these predicates, or the plan is not worth starting. */
  readonly needs: readonly RdfTerm[];
}

export interface CompiledRule {
  readonly whole: Plan;
  readonly forward: readonly Plan[];
  /** Set off by a conclusion, to find its premises. */
  readonly backward: Plan;
}

export function compileRule(rule: Rule): CompiledRule {
  const variables: string[] = [];
  const slot = (term: RdfTerm): Slot => {
    if (!term.startsWith('?')) return term;
    return variables.includes(term) ? variables.indexOf(term) : variables.push(term) - 1;
  };
  const atom = ([s, p, o]: Triple): Atom => [slot(s), slot(p), slot(o)];
  const body = rule.body.map(atom);
  const head = atom(rule.head);
  const differ = rule.differ && ([slot(rule.differ[0]), slot(rule.differ[1])] as const);
  const plan = (trigger?: Atom): Plan => {
    const joins = inJoinOrder(
      body.filter((other) => other !== trigger),
      trigger,
    );
    const needs = joins.flatMap(([, predicate]) => (typeof predicate === 'string' ? predicate : []));
    return { trigger, joins, head, differ, needs };
  };
  return { whole: plan(), forward: body.map(plan), backward: plan(head) };
}

/** Always next the pattern of which most is known. A known subject narrows more than a known object. */
function inJoinOrder(atoms: readonly Atom[], first: Atom | undefined): Atom[] {
  const bound = new Set<Slot>(first);
  const known = (slot: Slot): number => (typeof slot === 'string' || bound.has(slot) ? 1 : 0);
  const score = ([s, p, o]: Atom): number =>
    4 * known(s) + 3 * known(o) + (typeof p === 'string' ? (p.endsWith('#type') ? 2 : 3.5) : known(p));
  const left = new Set(atoms);
  const ordered: Atom[] = [];
  while (left.size > 0) {
    const best = [...left].reduce((a, b) => (score(b) > score(a) ? b : a));
    left.delete(best);
    ordered.push(best);
    for (const slot of best) bound.add(slot);
  }
  return ordered;
}

/** Finds the plans whose trigger a triple may fit. */
export class PlanIndex {
  private readonly forAny: Plan[] = [];
  private readonly byPredicate = new Map<RdfTerm, Plan[]>();
  private readonly byObject = new Map<RdfTerm, Plan[]>();

  constructor(plans: readonly Plan[]) {
    for (const plan of plans) {
      const [, predicate, object] = plan.trigger ?? [];
      if (typeof object === 'string') addTo(this.byObject, object, plan);
      else if (typeof predicate === 'string') addTo(this.byPredicate, predicate, plan);
      else this.forAny.push(plan);
    }
  }

  plansFor([, predicate, object]: Triple): Plan[] {
    return this.forAny.concat(this.byPredicate.get(predicate) ?? [], this.byObject.get(object) ?? []);
  }
}
