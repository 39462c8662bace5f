import type { Arc, Vertex } from '../flow-graph';

/** What keeps a node active: an incoming edge, or a node that calls it. */
export type Support = Arc | Vertex;

export interface Activation {
  readonly supports: Set<Support>;
  /** The blackboard's stamp when it gained its first support. */
  readonly since: number;
}

/** One pass through the flowcharts, from a start node or from a snapshot. */
export class FlowRun {
  /** In the order in which they became active. */
  readonly supported = new Map<Vertex, Activation>();

  constructor(
    /** Active without support. */
    readonly starts: ReadonlySet<Vertex>,
    /** When each snapshot that it descends from was taken. */
    readonly taken: ReadonlyMap<Vertex, number> = new Map(),
  ) {}

  get active(): Set<Vertex> {
    return new Set([...this.starts, ...this.supported.keys()]);
  }

  isActive(vertex: Vertex): boolean {
    return this.starts.has(vertex) || this.supported.has(vertex);
  }

  supportsOf(vertex: Vertex): Support[] {
    return [...(this.supported.get(vertex)?.supports ?? [])];
  }

  carries(arc: Arc): boolean {
    return this.supported.get(arc.to)?.supports.has(arc) ?? false;
  }

  /** The call nodes through which the node was reached and that have not been left, up to the outermost. */
  callersAround(vertex: Vertex): Set<Vertex> {
    const callers = new Set<Vertex>();
    const behind = new Set([vertex]);
    for (const current of behind) {
      for (const support of this.supportsOf(current)) if ('edge' in support) behind.add(support.from);
      for (const caller of this.callersInto(current)) {
        callers.add(caller);
        behind.add(caller);
      }
    }
    return callers;
  }

  private callersInto(vertex: Vertex): Vertex[] {
    const isLeft = (caller: Vertex): boolean => caller.outgoing.some((arc) => this.carries(arc));
    // A start element that calls again still has the edge by which its last call was left.
    const calling = this.supportsOf(vertex).flatMap((support) =>
      'node' in support && (this.starts.has(support) || !isLeft(support)) ? support : [],
    );
    const resumed = this.starts.has(vertex)
      ? [...this.starts].filter((start) => start.callee?.flowchart === vertex.flowchart && !isLeft(start))
      : [];
    return [...calling, ...resumed];
  }
}
