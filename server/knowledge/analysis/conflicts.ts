/** Assignments that pull away the very guard by which they were reached. */
import { addTo, groupBy, unique } from '../../runtime/collections';
import { actionAt, assignedBy, type Arc, type FlowGraph, type Pace } from '../flow-graph';
import type { FlowEdge } from '../model';
import { subjectsOf } from '../walk';
import { keyOf, Paths, type Route } from './paths';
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
  const originsOf = (question: string): Route[] =>
    (guarding.get(question) ?? []).flatMap((arc) => paths.begin(trailFrom(arc)));
  const settersOf = groupBy(graph.vertices, (vertex) => assignedBy(actionAt(vertex)));
  const questions = [...guarding.keys()].filter((question) => settersOf.has(question) && !isIgnored(question));
  // No path leads back to an earlier component, so a question's search need not go past the last that sets it.
  const positions = new Map<number, number>();
  const lastSetAt = new Map<string | undefined, number>();
  for (const [position, component] of (await paths.components(questions.flatMap(originsOf))).entries()) {
    for (const route of component) {
      positions.set(keyOf(route), position);
      lastSetAt.set(assignedBy(actionAt(route.trail.vertex)), position);
    }
  }
  const conflicts: Conflict[] = [];
  for (const question of questions) {
    const unreported = new Set(settersOf.get(question));
    const last = lastSetAt.get(question) ?? -1;
    const mayLeadToSetter = (route: Route): boolean => (positions.get(keyOf(route)) ?? Infinity) <= last;
    for (const { trail } of await paths.search(originsOf(question), mayLeadToSetter))
      if ('edge' in trail.first && unreported.delete(trail.vertex))
        conflicts.push({ question, edge: trail.first.edge, trail });
  }
  return conflicts.sort((a, b) => a.trail.vertex.index - b.trail.vertex.index);
}
