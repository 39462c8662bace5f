import { cellsAt } from '../../../knowledge/analysis/cells';
import { Guards } from '../../../knowledge/analysis/guards';
import { actionAt, type Arc } from '../../../knowledge/flow-graph';
import { groupBy, unique } from '../../../runtime/collections';
import { flowchartTest } from './knowledge-test';
import { cellsInWords, MAX_RELATED, nodeName, relatedTo, someOf } from './wording';

const LEAF_SOLUTION_NODES = 'LEAF_SOLUTION_NODES';

function leadsToLeafSolution({ to }: Arc): boolean {
  return actionAt(to)?.kind === 'score' && to.outgoing.length === 0;
}

export const ambiguousEdge = flowchartTest(
  {
    name: 'DiaFlux:AmbiguousEdge',
    description: 'Fails for each node at which one answer, state or exit takes several guarded edges.',
    ignore: [
      {
        name: 'kind of edge',
        type: [LEAF_SOLUTION_NODES],
        description: 'Leaves out the edges to nodes that score a solution and lead nowhere.',
      },
    ],
  },
  ({ base, vertices }, { ignores }) =>
    vertices.flatMap((vertex) => {
      const guarded = vertex.outgoing.filter(
        (arc) => arc.edge.guard && !(ignores.length > 0 && leadsToLeafSolution(arc)),
      );
      const cells = cellsAt(base, vertex);
      const guards = new Guards(cells);
      const stretches = guarded.flatMap((arc) => guards.whereHolds(arc).map((stretch) => ({ ...stretch, arc })));
      const ways = guards.coverage(stretches);
      const crowded = [...cells.entries()].filter(([index]) => (ways[index] ?? 0) > 1);
      const clashes = crowded.slice(0, MAX_RELATED).map(([index, cell]) => ({
        cell,
        arcs: stretches.filter(({ from, to }) => from <= index && index < to).map(({ arc }) => arc),
      }));
      if (clashes.length === 0) return [];
      const idsOf = (arcs: readonly Arc[]): string[] => arcs.map(({ edge }) => edge.id);
      const told = [...groupBy(clashes, ({ arcs }) => someOf(idsOf(arcs), 'and'))].map(([edges, alike]) => {
        const values = cellsInWords(
          base,
          alike.map(({ cell }) => cell),
        );
        return `${edges} for ${someOf(values, 'or')}`;
      });
      if (crowded.length > clashes.length) told.push('and more');
      const inner = guards.coverage(stretches.filter(({ arc }) => !leadsToLeafSolution(arc)));
      return {
        message: `Several edges leave ${nodeName(vertex)} at once: ${told.join('; ')}.`,
        place: vertex.node.place,
        ...(inner.every((count) => count < 2) && { ignore: [LEAF_SOLUTION_NODES] }),
        related: unique(clashes.flatMap(({ arcs }) => arcs))
          .slice(0, MAX_RELATED)
          .map((arc) => relatedTo(arc)),
      };
    }),
);
