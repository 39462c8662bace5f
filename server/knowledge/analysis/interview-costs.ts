/** What the paths to each solution cost, summed up without walking them one by one. */
import { groupBy } from '../../runtime/collections';
import { askedAt, solutionAt, type FlowGraph, type Pace, type Vertex } from '../flow-graph';
import type { KnowledgeBase } from '../model';
import { arcsAfter } from './guards';
import { finishingRanks } from './ordering';
import { extended, trailFrom, type Trail } from './trail';

/** A set of paths. */
export interface Tally {
  /** The binary logarithm of their number: each level of calls can square that, beyond any integer. */
  readonly logCount: number;
  readonly meanCost: number;
  readonly maxCost: number;
  readonly costliest: Trail;
}

export function united(a: Tally, b: Tally): Tally {
  const [more, fewer] = a.logCount >= b.logCount ? [a, b] : [b, a];
  const proportion = 2 ** (fewer.logCount - more.logCount);
  const { maxCost, costliest } = a.maxCost >= b.maxCost ? a : b;
  const meanCost = more.meanCost + ((fewer.meanCost - more.meanCost) * proportion) / (1 + proportion);
  return { logCount: more.logCount + Math.log2(1 + proportion), meanCost, maxCost, costliest };
}

function addPaths<Key>(tallies: Map<Key, Tally>, key: Key, tally: Tally): void {
  const known = tallies.get(key);
  tallies.set(key, known ? united(known, tally) : tally);
}

/** By solution, the paths from an automatic start on which it is the first. Loops and recursion are not followed. */
export async function interviewCosts(graph: FlowGraph, pace: Pace): Promise<Map<string, Tally>> {
  const successorsOf = (vertex: Vertex): Vertex[] =>
    isLast(vertex) ? [] : [...(vertex.callee ? [vertex.callee] : []), ...vertex.outgoing.map(({ to }) => to)];
  const ranks = await finishingRanks(graph.autostarts, successorsOf, pace);
  const counter = new PathCounter(graph.base, ranks, pace);
  const forwards = [...ranks.keys()].reverse();
  const byFlowchart = groupBy(forwards, ({ flowchart }) => flowchart);
  const called = new Set(forwards.map(({ callee }) => callee));
  for (const start of ranks.keys())
    if (called.has(start)) await counter.summarize(start, byFlowchart.get(start.flowchart) ?? []);

  const reached = await counter.spread(graph.autostarts, forwards, true);
  const bySolution = new Map<string, Tally>();
  for (const vertex of graph.vertices) {
    const [solution, tally] = [solutionAt(vertex), reached.get(vertex)];
    if (solution !== undefined && tally) addPaths(bySolution, solution, tally);
  }
  return bySolution;
}

function isLast(vertex: Vertex): boolean {
  return vertex.node.kind === 'exit' || solutionAt(vertex) !== undefined;
}

class PathCounter {
  /** For each called start, the paths to each exit that pass no solution. */
  private readonly exits = new Map<Vertex, Tally[]>();
  private readonly costs = new Map<string, number>();

  constructor(
    private readonly base: KnowledgeBase,
    private readonly ranks: ReadonlyMap<Vertex, number>,
    private readonly pace: Pace,
  ) {}

  /** All that the start calls must have been summarized. */
  async summarize(start: Vertex, forwards: readonly Vertex[]): Promise<void> {
    const reached = await this.spread([start], forwards, false);
    this.exits.set(
      start,
      [...reached].flatMap(([{ node }, tally]) => (node.kind === 'exit' ? tally : [])),
    );
  }

  /** The paths from the starts to each node. */
  async spread(starts: readonly Vertex[], forwards: readonly Vertex[], descends: boolean): Promise<Map<Vertex, Tally>> {
    const reached = new Map<Vertex, Tally>(
      starts.map((start) => [start, { logCount: 0, meanCost: 0, maxCost: 0, costliest: trailFrom(start) }]),
    );
    for (const vertex of forwards) {
      await this.pace();
      const here = reached.get(vertex);
      if (!here || isLast(vertex)) continue;
      const go = (costliest: Trail, inner?: Tally): void => {
        if (!this.leadsOn(vertex, costliest.vertex)) return;
        const cost = this.costOf(askedAt(costliest.vertex));
        addPaths(reached, costliest.vertex, {
          logCount: here.logCount + (inner?.logCount ?? 0),
          meanCost: here.meanCost + (inner?.meanCost ?? 0) + cost,
          maxCost: here.maxCost + (inner?.maxCost ?? 0) + cost,
          costliest,
        });
      };
      if (!vertex.callee) for (const arc of vertex.outgoing) go(extended(here.costliest, arc.to, arc));
      else if (this.leadsOn(vertex, vertex.callee)) {
        if (descends) go(extended(here.costliest, vertex.callee));
        for (const inner of this.exits.get(vertex.callee) ?? [])
          for (const arc of arcsAfter(vertex, inner.costliest.vertex))
            go(extended(here.costliest, arc.to, arc, inner.costliest), inner);
      }
    }
    return reached;
  }

  private leadsOn(from: Vertex, to: Vertex): boolean {
    return (this.ranks.get(to) ?? 0) < (this.ranks.get(from) ?? 0);
  }

  private costOf(asked: string | undefined): number {
    if (asked === undefined) return 0;
    const cost = this.base.questions.get(asked)?.cost ?? this.costs.get(asked) ?? costBelow(this.base, asked);
    this.costs.set(asked, cost);
    return cost;
  }
}

function costBelow({ questions, questionnaires }: KnowledgeBase, questionnaire: string): number {
  let cost = 0;
  const below = new Set([questionnaire]);
  for (const name of below) {
    cost += questions.get(name)?.cost ?? 0;
    for (const child of (questions.get(name) ?? questionnaires.get(name))?.children ?? []) below.add(child);
  }
  return cost;
}
