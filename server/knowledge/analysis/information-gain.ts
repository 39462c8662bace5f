/** How far each question narrows down the solutions that can still be reached. */
import { askedAt, solutionAt, type Arc, type FlowGraph, type Pace, type Vertex } from '../flow-graph';
import { keyOf, Paths, type Route } from './paths';
import { trailFrom } from './trail';

export interface Gain {
  readonly vertex: Vertex;
  /** How many solutions the node leads to in all, and how many each of its edges does. */
  readonly solutions: number;
  readonly solutionsByArc: readonly number[];
  /** From 0, where the answer rules nothing out, to 1 for an even split. */
  readonly ratio: number;
}

/** For each node that asks, has two or more edges and leads to two or more solutions. */
export async function gainsIn(graph: FlowGraph, pace: Pace): Promise<Gain[]> {
  const asking = graph.vertices.filter((vertex) => askedAt(vertex) !== undefined && vertex.outgoing.length >= 2);
  const arcs = asking.flatMap(({ outgoing }) => outgoing);
  const solutionsAfter = await solutionSets(graph, arcs, pace);
  const gains: Gain[] = [];
  for (const vertex of asking) {
    await pace();
    const sets = vertex.outgoing.map(solutionsAfter);
    const solutions = sizeOf(sets.reduce((all, set) => all | set));
    if (solutions < 2) continue;
    const solutionsByArc = sets.map(sizeOf);
    const sum = solutionsByArc.reduce((a, b) => a + b);
    const left = solutionsByArc.reduce((bits, size) => bits + (size === 0 ? 0 : (size / sum) * Math.log2(size)), 0);
    const ratio = (Math.log2(solutions) - left) / Math.log2(Math.min(sets.length, solutions));
    gains.push({ vertex, solutions, solutionsByArc, ratio: Math.max(0, Math.min(1, ratio)) });
  }
  return gains;
}

/** The solutions that each edge leads to, one bit each. One pass from the ends backwards serves all edges. */
async function solutionSets(graph: FlowGraph, arcs: readonly Arc[], pace: Pace): Promise<(arc: Arc) => bigint> {
  const paths = await Paths.through(graph, { returnsAnywhere: true }, pace);
  const routesOf = (arc: Arc): Route[] => paths.begin(trailFrom(arc));
  const positions = new Map([...graph.base.solutions.keys()].map((name, index) => [name, BigInt(index)]));
  const sets = new Map<number, bigint>();
  const unionOf = (routes: readonly Route[]): bigint =>
    routes.reduce((all, route) => all | (sets.get(keyOf(route)) ?? 0n), 0n);
  for (const component of (await paths.components(arcs.flatMap(routesOf))).reverse()) {
    let set = 0n;
    for (const route of component) {
      await pace();
      const position = positions.get(solutionAt(route.trail.vertex) ?? '');
      set |= unionOf(paths.next(route)) | (position === undefined ? 0n : 1n << position);
    }
    for (const route of component) sets.set(keyOf(route), set);
  }
  return (arc) => unionOf(routesOf(arc));
}

function sizeOf(set: bigint): number {
  return set.toString(2).replaceAll('0', '').length;
}
