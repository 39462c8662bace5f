/** Loops in which an interview is caught, since nothing on them lets an answer change. */
import { actionAt, type FlowGraph, type Pace, type Vertex } from '../flow-graph';
import { componentsOf, finishingRanks } from './ordering';
import { Paths, type Route } from './paths';
import { trailFrom, type Step, type Trail } from './trail';

function breaksCycles(vertex: Vertex): boolean {
  const action = actionAt(vertex);
  return vertex.node.kind === 'snapshot' || (action?.kind === 'indicate' && action.indication === 'always');
}

/** One shortest cycle for each set of nodes that all lead to one another, in the order of the text. */
export async function cyclesIn(graph: FlowGraph, isIgnored: (step: Step) => boolean, pace: Pace): Promise<Trail[]> {
  const enters = (vertex: Vertex): boolean => !breaksCycles(vertex) && !isIgnored(vertex);
  const paths = await Paths.through(graph, { enters, follows: (arc) => !isIgnored(arc) }, pace);
  const successorsOf = (vertex: Vertex): Vertex[] =>
    paths.begin(trailFrom(vertex)).flatMap((route) => paths.next(route).map(({ trail }) => trail.vertex));
  const ranks = await finishingRanks([...graph.autostarts, ...graph.vertices], successorsOf, pace);
  const rankOf = (vertex: Vertex): number => ranks.get(vertex) ?? 0;

  const cycles: Trail[] = [];
  for (const component of await componentsOf(ranks, successorsOf, pace)) {
    // Every cycle has an edge that leads back, so only the targets of such edges need a search.
    const heads = [...component].flatMap((from) => successorsOf(from).filter((to) => rankOf(to) >= rankOf(from)));
    let shortest: Cycle | undefined;
    for (const head of new Set(heads))
      shortest = (await cycleThrough(head, component, shortest?.size ?? Infinity, paths, pace)) ?? shortest;
    if (shortest) cycles.push(shortest.trail);
  }
  return cycles.sort((a, b) => a.vertex.index - b.vertex.index);
}

interface Cycle {
  readonly trail: Trail;
  readonly size: number;
}

async function cycleThrough(
  head: Vertex,
  component: ReadonlySet<Vertex>,
  sizeToBeat: number,
  paths: Paths,
  pace: Pace,
): Promise<Cycle | undefined> {
  const seen = new Set<Vertex>();
  let front = paths.begin(trailFrom(head));
  for (let size = 1; size < sizeToBeat && front.length > 0; size++) {
    const further: Route[] = [];
    for (const route of front) {
      await pace();
      for (const next of paths.next(route)) {
        const { vertex } = next.trail;
        if (vertex === head) return { trail: next.trail, size };
        if (component.has(vertex) && !seen.has(vertex)) further.push(next);
        seen.add(vertex);
      }
    }
    front = further;
  }
  return undefined;
}
