import { ROOT_QUESTIONNAIRE } from '../../../knowledge/model';
import { quoted } from '../../../runtime/words';
import { exactly } from '../../ignore-lines';
import { ignoredNames, isIgnoredName } from './ignores';
import { knowledgeTest } from './knowledge-test';

const ignored = ignoredNames('questionnaire');

export const emptyQuestionnaire = knowledgeTest(
  {
    name: 'EmptyQuestionnaire',
    description: 'Fails for each questionnaire with no question anywhere below it.',
    ignore: [ignored],
  },
  'questions',
  ({ id, questions, questionnaires }, call) => {
    const filled = new Set([...questions.values()].flatMap(({ parents }) => parents));
    for (const name of filled) for (const parent of questionnaires.get(name)?.parents ?? []) filled.add(parent);
    return [...questionnaires.values()]
      .filter(({ name }) => !filled.has(name) && !isIgnoredName(name, ignored, call))
      .map(({ name, place }) => ({
        message:
          name === ROOT_QUESTIONNAIRE
            ? `${quoted(id)} has no questions: its root questionnaire ${name} is empty.`
            : `The questionnaire ${quoted(name)} holds no question.`,
        place,
        ignore: [exactly(name)],
      }));
  },
);
