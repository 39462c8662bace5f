/** Why a triple is in the store. */
import { compareText } from '../../runtime/collections';
import { tripleKey, type Triple } from '../rdf';
import { Joiner } from './joiner';
import type { Reasoner } from './reasoner';

const MAX_STEPS = 200_000;

/** The asserted triples of one shallow derivation; empty if the search ends before it finds one. */
export function causesOf(reasoner: Reasoner, goal: Triple): Triple[] {
  if (reasoner.isAsserted(goal)) return [goal];
  const joiner = new Joiner(reasoner.graph);
  const seen = new Set([tripleKey(goal)]);
  const derivations: Derivation[] = [];
  for (let level = [goal]; level.length > 0;) {
    const next: Triple[] = [];
    for (const triple of level) {
      joiner.trigger(reasoner.backward, triple, (_, premises) => {
        const derivation = { conclusion: tripleKey(triple), premises: premises() };
        derivations.push(derivation);
        for (const premise of derivation.premises) {
          if (!seen.has(tripleKey(premise)) && !reasoner.isAsserted(premise)) next.push(premise);
          seen.add(tripleKey(premise));
        }
      });
      for (const portions = joiner.catchUp(); joiner.steps < MAX_STEPS && !portions.next().done;);
      if (joiner.steps >= MAX_STEPS) return grounded(reasoner, derivations, goal) ?? [];
    }
    const causes = grounded(reasoner, derivations, goal);
    if (causes) return causes;
    joiner.steps += derivations.length;
    level = next;
  }
  return [];
}

interface Derivation {
  readonly conclusion: string;
  readonly premises: readonly Triple[];
}

/** Works upwards from the asserted triples, so no derivation rests on itself. The choice does not depend on the order. */
function grounded(reasoner: Reasoner, derivations: readonly Derivation[], goal: Triple): Triple[] | undefined {
  const known = new Map<string, readonly Triple[]>();
  const causesFor = (premise: Triple): readonly Triple[] | undefined =>
    reasoner.isAsserted(premise) ? [premise] : known.get(tripleKey(premise));
  while (!known.has(tripleKey(goal))) {
    const round = new Map<string, Triple[]>();
    for (const { conclusion, premises } of derivations) {
      if (known.has(conclusion) || !premises.every(causesFor)) continue;
      const causes = new Map(premises.flatMap((one) => causesFor(one) ?? []).map((one) => [tripleKey(one), one]));
      const [found, rival] = [[...causes.values()], round.get(conclusion)];
      if (!rival || (found.length - rival.length || compareText(found.join(), rival.join())) < 0)
        round.set(conclusion, found);
    }
    if (round.size === 0) return undefined;
    for (const [conclusion, causes] of round) known.set(conclusion, causes);
  }
  return known.get(tripleKey(goal))?.slice();
}
