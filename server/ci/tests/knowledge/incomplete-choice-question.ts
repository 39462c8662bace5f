import { quoted } from '../../../runtime/words';
import { knowledgeTest } from './knowledge-test';

export const incompleteChoiceQuestion = knowledgeTest(
  { name: 'IncompleteChoiceQuestion', description: 'Fails for each `[oc]` or `[mc]` question that has no choice.' },
  'questions',
  ({ questions }) =>
    [...questions.values()]
      .filter(({ type, choices }) => (type === 'oc' || type === 'mc') && choices.length === 0)
      .map(({ name, place }) => ({ message: `The question ${quoted(name)} has no choices.`, place })),
);
