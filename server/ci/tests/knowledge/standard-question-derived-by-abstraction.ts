import { quoted } from '../../../runtime/words';
import { derivationsIn, placesOf } from './derivations';
import { knowledgeTest } from './knowledge-test';
import { nodeName } from './wording';

export const standardQuestionDerivedByAbstraction = knowledgeTest(
  {
    name: 'DiaFlux:StandardQuestionDerivedByAbstraction',
    description: 'Fails for each question that a rule or a flowchart node sets, but that is not `<abstract>`.',
  },
  'derivations',
  (base) =>
    [...derivationsIn(base)].flatMap(([term, derivations]) => {
      const question = base.questions.get(term);
      if (!question || question.abstract) return [];
      const [first, ...others] = placesOf(derivations);
      const setter = derivations.nodes[0] ? `the node ${nodeName(derivations.nodes[0])}` : 'a rule';
      return {
        message: `The question ${quoted(term)} is not marked <abstract>, but ${setter} sets it.`,
        place: first?.place,
        related: [{ message: 'The question', place: question.place }, ...others],
      };
    }),
);
