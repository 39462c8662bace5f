import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { stepData } from '../../../server/cli/commands/run-report';
import { Consultation } from '../../../server/knowledge/inference/consultation';
import { block, compile, flow } from './consult';

/**
 * History counts in d3web for circular rules, snapshots, ALWAYS, two nodes that set one term, and conditions that hold
 * before anything is touched. So here each layer reads only those below it, and every condition needs an answer.
 */
const INPUTS = ['q0', 'q1', 'q2'];
const DERIVED = ['v0', 'v1', 'v2'];
const TERMS =
  block('Question', 'Form #1', ...[...INPUTS, ...DERIVED].map((name) => `- ${name} [num]`), 'More', '- extra [yn]') +
  block('Solution', 'S', 'T', 'F0', 'F1', 'F2');

const small = fc.integer({ min: 0, max: 2 });

function conditionOn(names: string[]) {
  const atom = fc
    .tuple(fc.constantFrom(...names), fc.constantFrom('<', '=', '>='), small)
    .map((parts) => parts.join(' '));
  const pair = fc.tuple(atom, fc.constantFrom('AND', 'OR', 'AND NOT'), atom).map((parts) => parts.join(' '));
  return fc.oneof(atom, pair);
}

function rulesOn(names: string[], action: fc.Arbitrary<string>) {
  const optional = (keyword: string, part: fc.Arbitrary<string>) =>
    fc.oneof(
      fc.constant(''),
      part.map((text) => `\n${keyword} ${text}`),
    );
  const parts = [optional('EXCEPT', conditionOn(names)), optional('ELSE', action), optional('UNKNOWN', action)];
  const rule = fc
    .tuple(conditionOn(names), action, ...parts)
    .map(([when, then, ...rest]) => `IF ${when}\nTHEN ${then}${rest.join('')}`);
  return fc.array(rule, { minLength: 1, maxLength: 3 });
}

const ALL = [...INPUTS, ...DERIVED];
const layers = DERIVED.map((target, layer) => {
  const below = ALL.slice(0, INPUTS.length + layer);
  const formula = fc.tuple(fc.constantFrom(...below), small).map(([name, number]) => `(${name} - ${number})`);
  return rulesOn(
    below,
    fc.oneof(small, formula).map((value) => `${target} = ${value}`),
  );
});
const scores = rulesOn(ALL, fc.constantFrom('S = P5', 'S = P3', 'S = N5', 'S = N7', 'extra', 'NOT[v0]'));
const FORWARD = ['start > f0', 'start > f1', 'f0 > f1', 'f0 > f2', 'f1 > f2'];

const knowledge = fc
  .tuple(
    fc
      .tuple(...layers, scores)
      .chain((groups) => fc.shuffledSubarray(groups.flat(), { minLength: groups.flat().length })),
    fc.array(conditionOn(ALL), { minLength: 1, maxLength: 3 }),
    fc.tuple(...FORWARD.map((edge) => conditionOn(ALL).map((guard) => `${edge} : ${guard}`))),
  )
  .map(
    ([rules, relations, edges]) =>
      block('Rule', ...rules) +
      block('CoveringList', `T {\n${relations.join(',\n')}\n}`) +
      flow('Main', { f0: 'F0 = P7', f1: 'F1 = P7', f2: 'F2 = P7' }, edges),
  );

const answer = fc.tuple(fc.constantFrom(...INPUTS, 'v0'), fc.constantFrom('0', '1', '2', 'UNKNOWN', 'UNDEFINED'));

test('after any changes of mind, a consultation equals a fresh one with the last answers', () => {
  fc.assert(
    fc.property(knowledge, fc.array(answer, { minLength: 4, maxLength: 15, size: 'max' }), (text, answers) => {
      const { base, entry } = compile(TERMS + text);
      const running = new Consultation(base);
      const standing = new Map();
      for (const [index, [name, value]] of answers.entries()) {
        standing.set(name, entry(`${name} = ${value}`));
        running.enter([standing.get(name)], index + 1);
        const fresh = new Consultation(base);
        fresh.enter(
          [...standing.values()].filter((one) => one.value),
          1,
        );
        expect(stepData(running)).toEqual(stepData(fresh));
      }
    }),
    { seed: 4, numRuns: 300 },
  );
});

/** How often one answer has a condition or formula read a value, among this many groups of knowledge. */
function readsForOneAnswer(size: number) {
  const each = (write: (index: number) => string) => Array.from({ length: size }, (_, index) => write(index));
  const { base, entry } = compile(
    block('Question', 'Form', ...each((i) => `- q${i} [num]\n- v${i} [num]`)) +
      block('Solution', ...each((i) => `R${i}\nF${i}`)) +
      block('Rule', ...each((i) => `IF q${i} > 0 THEN v${i} = (q${i} * 2)\nIF v${i} > 1 THEN R${i} = P7`)) +
      each((i) => block('CoveringList', `L${i} { v${i} > 1 }`)).join('') +
      flow(
        'Main',
        Object.fromEntries(
          each((i) => `${i}`).flatMap((i) => [
            [`ask${i}`, `q${i}`],
            [`rate${i}`, `F${i} = P7`],
          ]),
        ),
        [...each((i) => `start > ask${i}`), ...each((i) => `ask${i} > rate${i} : v${i} > 1`)],
      ),
  );
  const consultation = new Consultation(base);
  consultation.enter(each((i) => `q${i} = ${i}`).map(entry), 1);
  const reads = vi.spyOn(consultation.board, 'valueOf');
  consultation.enter([entry('q0 = 1')], 2);
  const count = reads.mock.calls.length;
  expect(stepData(consultation).solutions).toMatchObject({ R0: 'established', L0: 'established', F0: 'established' });
  return count;
}

test('an answer costs what it changes, whatever the size of the knowledge base', () => {
  const few = readsForOneAnswer(2);
  expect(few).toBeGreaterThan(0);
  expect(readsForOneAnswer(300)).toBe(few);
});
