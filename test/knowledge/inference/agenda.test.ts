import { expect, test } from 'vitest';
import { block, compile } from './consult';

const QUESTIONS = block(
  'Question',
  ...['Extra', '- e1 [yn]', '- e2 [yn]'],
  ...['Second #2', '- s [yn]'],
  ...['First #1', '- f [yn]', '-- Yes', '--- follow [yn]', '-- child [yn]', '- g [yn]'],
);

/** The questions in the order of asking, if each is answered with this. */
function asked(answer: string, ...rules: string[]) {
  const { after } = compile(QUESTIONS + block('Rule', ...rules));
  const order = [];
  for (let { ask } = after(); ask && order.length < 10; { ask } = after(...order.map((name) => `${name} = ${answer}`)))
    order.push(ask);
  return order.join(' ');
}

test.each([
  ['initial questionnaires go by their numbers', 'No', [], 'f g s'],
  ['Unknown is an answer', 'UNKNOWN', [], 'f g s'],
  ['a follow-up comes right after its question', 'Yes', [], 'f follow g s'],
  ['indications go by the tree, not by time', 'No', ['IF f = No THEN e2', 'IF g = No THEN e1'], 'f g s e1 e2'],
  ['a questionnaire is asked in full', 'No', ['IF f = No THEN Extra'], 'f g s e1 e2'],
  ['INSTANT goes first', 'No', ['IF f = No THEN INSTANT[e2]'], 'f e2 g s'],
  ['NOT beats any indication', 'No', ['IF f = No THEN INSTANT[g]; NOT[g]; NOT[Second]'], 'f'],
  ['a derived value counts as an answer', 'No', ['IF f = No THEN g = Yes'], 'f s'],
  ['an answered question is not asked again', 'No', ['IF s = No THEN f'], 'f g s'],
  ['ALWAYS asks once more', 'No', ['IF s = No THEN ALWAYS[f]'], 'f g s f'],
])('%s', (_, answer, rules, order) => {
  expect(asked(answer, ...rules)).toBe(order);
});

test('a question returns when its answer is taken back, and an answer outlasts its indication', () => {
  const { after } = compile(QUESTIONS);
  expect(after('f = No', 'g = No', 'f = UNDEFINED').ask).toBe('f');
  expect(after('f = Yes', 'follow = No', 'f = No').values).toEqual({ f: 'No', follow: 'No' });
});
