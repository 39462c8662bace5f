/** Covering lists: a solution is rated by how many of its relations hold. */
import type { CoveringList, Relation, State } from '../model';
import type { Blackboard, Changes, Solver } from './blackboard';
import { evaluate, type World } from './evaluate';
import { readersOf, type Readers } from './network';
import type { Rating } from './values';

export class CoveringSolver implements Solver {
  constructor(
    private readonly board: Blackboard,
    private readonly readers: Readers<CoveringList>,
  ) {}

  reads(name: string): boolean {
    return this.readers.has(name);
  }

  propagate(changes: Changes): void {
    const { board } = this;
    for (const list of readersOf(this.readers, changes.keys())) {
      const origin = { kind: 'list', list } as const;
      const rating = rate(list, board);
      const before = board.ratings.factFrom(list.solution.name, origin)?.value;
      if (before?.state !== rating.state || before.coverage !== rating.coverage)
        board.ratings.add(list.solution.name, board.fact(rating, origin));
    }
  }
}

function rate(list: CoveringList, world: World): Rating {
  const weights = { true: 0, false: 0, open: 0, unknown: 0 };
  const holding = new Set<Relation['kind']>();
  let lacksNecessary = false;
  let all = 0;
  for (const { kind, condition, weight } of list.relations) {
    const outcome = evaluate(condition, world);
    if (outcome === 'true') holding.add(kind);
    else if (kind === 'necessary') lacksNecessary = true;
    if (kind !== 'normal' && kind !== 'necessary') continue;
    weights[outcome] += weight;
    all += weight;
  }
  if (holding.has('contradicting')) return { state: 'excluded' };
  if (holding.has('sufficient')) return { state: 'established' };
  const answered = weights.true + weights.false;
  const coverage = weights.true === 0 ? 0 : weights.true / answered;
  const support = all === 0 ? 0 : answered / all;
  return { state: support < list.minSupport ? 'unclear' : stateOf(coverage, list, lacksNecessary), coverage };
}

function stateOf(coverage: number, list: CoveringList, lacksNecessary: boolean): State {
  if (coverage >= list.establishedThreshold) return lacksNecessary ? 'suggested' : 'established';
  return coverage >= list.suggestedThreshold ? 'suggested' : 'unclear';
}
