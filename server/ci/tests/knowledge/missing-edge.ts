import { cellsAt, mayHold } from '../../../knowledge/analysis/cells';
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
      const stuck = cellsAt(base, vertex).filter((cell) => !vertex.outgoing.some((arc) => mayHold(arc, cell)));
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
