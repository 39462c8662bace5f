/** Assignments that pull away the very guard by which they were reached. */
import { addTo, groupBy, unique } from '../../runtime/collections';
import type { FlowEdge } from '../model';
import { subjectsOf } from '../walk';
import { actionAt, assignedBy, type Arc, type FlowGraph, type Pace } from '../flow-graph';
import { Paths } from './paths';
import { trailFrom, type Trail } from './trail';

export interface Conflict {
  readonly question: string;
  readonly edge: FlowEdge;
  /** From the edge, which tests the question, to a node that sets it, with no snapshot between. */
  readonly trail: Trail;
}

/** One for each such node, in the order of the text. */
export async function conflictsIn(
  graph: FlowGraph,
  isIgnored: (question: string) => boolean,
  pace: Pace,
): Promise<Conflict[]> {
  const guarding = new Map<string, Arc[]>();
  for (const arc of graph.vertices.flatMap(({ outgoing }) => outgoing)) {
    const subjects = arc.edge.guard ? subjectsOf(arc.edge.guard) : [];
    for (const name of unique(subjects.map(({ name }) => name))) addTo(guarding, name, arc);
  }
  const paths = await Paths.through(
    graph,
    { enters: ({ node }) => node.kind !== 'snapshot', returnsAnywhere: true },
    pace,
  );
  const conflicts: Conflict[] = [];
  for (const [question, setters] of groupBy(graph.vertices, (vertex) => assignedBy(actionAt(vertex)))) {
    if (question === undefined || isIgnored(question)) continue;
    const unreported = new Set(setters);
    const origins = (guarding.get(question) ?? []).flatMap((arc) => paths.begin(trailFrom(arc)));
    for (const { trail } of await paths.search(origins))
      if ('edge' in trail.first && unreported.delete(trail.vertex))
        conflicts.push({ question, edge: trail.first.edge, trail });
  }
  return conflicts.sort((a, b) => a.trail.vertex.index - b.trail.vertex.index);
}
