import { cellsAt, holds } from '../../../knowledge/analysis/cells';
import { actionAt, type Arc } from '../../../knowledge/flow-graph';
import { groupBy, unique } from '../../../runtime/collections';
import { flowchartTest } from './knowledge-test';
import { cellsInWords, nodeName, relatedTo, someOf } from './wording';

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
      const clashes = cellsAt(base, vertex)
        .map((cell) => ({ cell, arcs: guarded.filter((arc) => holds(arc, cell)) }))
        .filter(({ arcs }) => arcs.length > 1);
      if (clashes.length === 0) return [];
      const idsOf = (arcs: readonly Arc[]): string[] => arcs.map(({ edge }) => edge.id);
      const told = [...groupBy(clashes, ({ arcs }) => someOf(idsOf(arcs), 'and'))].map(([edges, alike]) => {
        const cells = alike.map(({ cell }) => cell);
        return `${edges} for ${someOf(cellsInWords(base, cells), 'or')}`;
      });
      return {
        message: `Several edges leave ${nodeName(vertex)} at once: ${told.join('; ')}.`,
        place: vertex.node.place,
        ...(clashes.every(({ arcs }) => arcs.filter((arc) => !leadsToLeafSolution(arc)).length < 2) && {
          ignore: [LEAF_SOLUTION_NODES],
        }),
        related: unique(clashes.flatMap(({ arcs }) => arcs)).map((arc) => relatedTo(arc)),
      };
    }),
);
