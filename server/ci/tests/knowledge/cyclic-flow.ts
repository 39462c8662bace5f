import { cyclesIn } from '../../../knowledge/analysis/cycles';
import type { Step } from '../../../knowledge/analysis/trail';
import { isElement } from './ignores';
import { pathTest } from './knowledge-test';
import { nodeName, witnessed } from './wording';

export const cyclicFlow = pathTest(
  {
    name: 'DiaFlux:CyclicFlow',
    description: 'Fails for each loop that has neither a snapshot nor a question that is always asked again.',
    ignore: [
      { name: 'flowchart', type: 'text', description: 'The name or `fcid` of a flowchart.' },
      { name: 'node-or-edge', type: 'text', description: 'The `fcid` of a node or edge in it that loops may pass.' },
    ],
  },
  async (graph, { ignores }, pace) => {
    const isIgnored = (step: Step): boolean =>
      ignores.some(({ values: [flowchart = '', id = ''] }) => isElement(graph.base, step, flowchart, id));
    return (await cyclesIn(graph, isIgnored, pace)).map((trail) => ({
      ...witnessed(
        `${nodeName(trail.vertex)} leads back to itself with no snapshot or ALWAYS question between.`,
        trail,
      ),
      ignore: [trail.vertex.flowchart.name, trail.vertex.node.id],
    }));
  },
);
