import { groupBy } from '../../../runtime/collections';
import { quoted } from '../../../runtime/words';
import { knowledgeTest } from './knowledge-test';

export const singleAlternative = knowledgeTest(
  {
    name: 'SingleAlternative',
    description: 'Fails for each question that has exactly one choice.',
    ignore: [
      {
        name: 'name',
        type: 'text',
        repeats: true,
        description: "Accepts a question by its exact name, its choice's name, or that choice's prompt.",
      },
    ],
  },
  'questions',
  ({ questions, properties }, { ignores }) => {
    const accepted = new Set(ignores.flatMap(({ values }) => values));
    const acceptedPrompts = groupBy(
      properties.filter(({ name, value }) => name === 'prompt' && accepted.has(value)),
      ({ choice }) => choice,
    );
    return [...questions.values()].flatMap(({ name, place, choices }) => {
      const [choice] = choices;
      if (!choice || choices.length > 1) return [];
      if ([name, choice.name, choice.prompt ?? name].some((text) => accepted.has(text))) return [];
      if (acceptedPrompts.get(choice.name)?.some(({ term = name }) => term === name)) return [];
      return {
        message: `The question ${quoted(name)} has only the choice ${quoted(choice.name)}.`,
        place,
        ignore: [name],
        related: [{ message: 'Its only choice', place: choice.place }],
      };
    });
  },
);
