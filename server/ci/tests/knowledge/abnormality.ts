import { wrongNormalOutcomes } from '../../../knowledge/analysis/normal-paths';
import type { KnowledgeBase } from '../../../knowledge/model';
import { didYouMean, nearest } from '../../../runtime/nearest';
import { quoted } from '../../../runtime/words';
import type { Arguments } from '../../parameters';
import { isSameTerm } from './ignores';
import { pathTest, withoutAutostart } from './knowledge-test';
import { nodeName, someOf, witnessed } from './wording';

const NO_ERROR = 'no-error-solution';

function noErrorSolutions(base: KnowledgeBase, given: Arguments): string[] {
  const names = [...base.solutions.keys()];
  const named = names.filter((name) => isSameTerm(base, name, given.text(NO_ERROR) ?? ''));
  if (named.length > 0) return named;
  return given.pattern(NO_ERROR, { ignoreCase: !base.caseSensitive })?.select(names, (name) => name) ?? [];
}

export const abnormality = pathTest(
  {
    name: 'DiaFlux:Abnormality',
    description: 'Fails where a path without an abnormal answer reaches another solution, or ends without this one.',
    parameters: [
      {
        name: NO_ERROR,
        type: 'text',
        description: 'The solution that says all is well, or a regular expression for several.',
      },
    ],
  },
  async (graph, call, pace) => {
    const noError = noErrorSolutions(graph.base, call.arguments);
    if (noError.length === 0) {
      const wanted = call.arguments.text(NO_ERROR) ?? '';
      const hint = didYouMean(nearest(wanted, [...graph.base.solutions.keys()]));
      return [{ message: `${quoted(graph.base.id)} has no solution ${quoted(wanted)}.${hint}`, status: 'error' }];
    }
    if (graph.autostarts.length === 0) return withoutAutostart(graph);
    const expected = someOf(noError.map(quoted), 'or');
    return (await wrongNormalOutcomes(graph, new Set(noError), pace)).map(({ kind, trail }) =>
      witnessed(
        kind === 'solution'
          ? `${nodeName(trail.vertex)} is reached without any abnormal answer.`
          : `A path without any abnormal answer ends at ${nodeName(trail.vertex)} and has not reached ${expected}.`,
        trail,
      ),
    );
  },
);
