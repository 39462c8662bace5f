import { duplicatesIn, type Part } from '../../../knowledge/analysis/duplicates';
import { counted, quoted } from '../../../runtime/words';
import type { RelatedPlace } from '../../../wiki/places';
import { pathTest } from './knowledge-test';
import { MAX_RELATED, nodeName, relatedTo, someOf } from './wording';

const DEFAULT_SIZE = 2;

function placesIn({ vertices, arcs }: Part, prefix: string): RelatedPlace[] {
  return [...vertices, ...arcs].slice(0, MAX_RELATED / 2).map((step) => relatedTo(step, prefix));
}

export const duplicatePaths = pathTest(
  {
    name: 'DiaFlux:DuplicatePaths',
    description: 'Fails for each group of joined nodes that exists twice, in one flowchart or in two.',
    parameters: [
      {
        name: 'min-path-size',
        type: 'number',
        optional: true,
        description: `The fewest nodes that count as a duplicate. Default: ${DEFAULT_SIZE}.`,
      },
    ],
  },
  async (graph, call, pace) => {
    const duplicates = await duplicatesIn(graph, call.arguments.number('min-path-size') ?? DEFAULT_SIZE, pace);
    return duplicates.map(({ original, copy }) => {
      const labels = [...copy.vertices].map(({ node }) => quoted(node.label));
      return {
        message:
          `${nodeName(copy.first)} repeats ${nodeName(original.first)}, ` +
          `in a group of ${counted(labels.length, 'node')}: ${someOf(labels, 'and')}.`,
        place: copy.first.node.place,
        related: [...placesIn(original, 'Original: '), ...placesIn(copy, 'Copy: ')],
      };
    });
  },
);
