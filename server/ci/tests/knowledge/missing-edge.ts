import { cellsAt } from '../../../knowledge/analysis/cells';
import { Guards } from '../../../knowledge/analysis/guards';
import { isSameTerm } from './ignores';
import { flowchartTest } from './knowledge-test';
import { cellsInWords, nodeName, someOf } from './wording';

export const missingEdge = flowchartTest(
  {
    name: 'DiaFlux:MissingEdge',
    description: 'Fails for each node at which some answer, state or exit has no edge to take.',
    ignore: [{ name: 'question', type: 'text', description: 'Leaves out the nodes that ask or test this question.' }],
  },
  ({ base, vertices }, { ignores }) =>
    vertices.flatMap((vertex) => {
      const cells = cellsAt(base, vertex);
      const guards = new Guards(cells);
      const ways = guards.coverage(vertex.outgoing.flatMap((arc) => guards.whereMayHold(arc)));
      const stuck = cells.filter((_, index) => ways[index] === 0);
      const subject = stuck[0]?.subject;
      if (subject === undefined) return [];
      if (ignores.some((line) => isSameTerm(base, line.text('question') ?? '', subject))) return [];
      return {
        message: `No edge leaves ${nodeName(vertex)} for ${someOf(cellsInWords(base, stuck), 'or')}.`,
        place: vertex.node.place,
        ignore: [subject],
      };
    }),
);
