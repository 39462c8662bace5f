/** `@diaflux-PotentialSolutions`: solutions that the flowcharts may still reach count as suggested. */
import type { Blackboard } from './blackboard';
import { evaluate, type Truth } from './evaluate';
import type { FlowSolver } from './flows';
import { actionAt, type Link, type Vertex } from './network';

export class PotentialSolutions {
  private suggested = new Map<string, Vertex>();

  constructor(
    private readonly board: Blackboard,
    private readonly flows: FlowSolver,
  ) {}

  update(): void {
    const { board, suggested: before } = this;
    if (board.base.potentialSolutions === 'ignore') return;
    this.suggested = new Map();
    for (const vertex of this.reachable()) {
      const action = actionAt(vertex);
      if (action?.kind === 'score' && action.points > 0 && !this.suggested.has(action.solution.name))
        this.suggested.set(action.solution.name, vertex);
    }
    for (const [name, vertex] of before)
      if (!this.suggested.has(name)) board.ratings.remove(name, { kind: 'potential', vertex });
    for (const [name, vertex] of this.suggested)
      if (before.get(name) !== vertex)
        board.ratings.add(name, board.fact({ state: 'suggested' }, { kind: 'potential', vertex }));
  }

  private reachable(): Set<Vertex> {
    const reached = new Set<Vertex>();
    for (const run of this.flows.runs) {
      for (const vertex of run.active) {
        const hasLeft = vertex.links.some((link) => run.carries(link));
        const waits = this.flows.isHeld(run, vertex) || (vertex.called !== undefined && !hasLeft);
        for (const link of vertex.links) if (waits || this.outcomeOf(link) === 'open') reached.add(link.target);
      }
    }
    const prunes = this.board.base.potentialSolutions === 'precise';
    for (const vertex of reached) {
      if (vertex.called) reached.add(vertex.called);
      for (const link of vertex.links)
        if (!prunes || vertex.called || this.outcomeOf(link) !== 'false') reached.add(link.target);
    }
    return reached;
  }

  private outcomeOf({ edge }: Link): Truth {
    return edge.guard ? evaluate(edge.guard, this.board) : 'true';
  }
}
