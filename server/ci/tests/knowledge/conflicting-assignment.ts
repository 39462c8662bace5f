import { conflictsIn } from '../../../knowledge/analysis/conflicts';
import { quoted } from '../../../runtime/words';
import { exactly } from '../../ignore-lines';
import { ignoredNames, isIgnoredName } from './ignores';
import { pathTest } from './knowledge-test';
import { nodeName, witnessed } from './wording';

const ignored = ignoredNames('question');

export const conflictingAssignment = pathTest(
  {
    name: 'DiaFlux:ConflictingAssignment',
    description: 'Fails for each node that sets a question which a guard before it tests, with no snapshot between.',
    ignore: [ignored],
  },
  async (graph, call, pace) => {
    const conflicts = await conflictsIn(graph, (question) => isIgnoredName(question, ignored, call), pace);
    return conflicts.map(({ question, edge, trail }) => ({
      ...witnessed(
        `${nodeName(trail.vertex)} sets ${quoted(question)}, which the edge ${edge.id} tests on the way there. ` +
          'Put a snapshot between them.',
        trail,
      ),
      ignore: [exactly(question)],
    }));
  },
);
