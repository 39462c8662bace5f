/** `@diaflux-PotentialSolutions`: solutions that the flowcharts may still reach count as suggested. */
import { actionAt, type Arc, type Vertex } from '../flow-graph';
import type { Blackboard } from './blackboard';
import { evaluate, type Truth } from './evaluate';
import type { FlowSolver } from './flows';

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
        const hasLeft = vertex.outgoing.some((arc) => run.carries(arc));
        const waits = this.flows.isHeld(run, vertex) || (vertex.callee !== undefined && !hasLeft);
        for (const arc of vertex.outgoing) if (waits || this.outcomeOf(arc) === 'open') reached.add(arc.to);
      }
    }
    const prunes = this.board.base.potentialSolutions === 'precise';
    for (const vertex of reached) {
      if (vertex.callee) reached.add(vertex.callee);
      for (const arc of vertex.outgoing)
        if (!prunes || vertex.callee || this.outcomeOf(arc) !== 'false') reached.add(arc.to);
    }
    return reached;
  }

  private outcomeOf({ edge }: Arc): Truth {
    return edge.guard ? evaluate(edge.guard, this.board) : 'true';
  }
}
