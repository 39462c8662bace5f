import { flowchartTest } from './knowledge-test';
import { nodeName } from './wording';

export const unusedNode = flowchartTest(
  { name: 'DiaFlux:UnusedNode', description: 'Fails for each start or exit node that has no edge.' },
  ({ vertices }) =>
    vertices.flatMap((vertex) => {
      const { kind, place } = vertex.node;
      if (kind === 'start' && vertex.outgoing.length === 0)
        return { message: `No edge leaves the start ${nodeName(vertex)}.`, place };
      if (kind === 'exit' && vertex.incoming.length === 0)
        return { message: `No edge leads to the exit ${nodeName(vertex)}.`, place };
      return [];
    }),
);
