import { expect, test } from 'vitest';
import { block, compile, flow, TERMS } from './consult';

const main = (nodes: Record<string, string>, edges: string[], more = '') =>
  compile(TERMS + flow('Main', nodes, edges) + more);
const SNAPSHOT = '<snapshot>Freeze</snapshot>';
const ZERO = block('Property', 'k.init = 0');

test('all true edges fire, and a changed answer takes their path back', () => {
  const { after } = main({ ask: 'a', s: 'S = P7', t: 'T = P3' }, [
    'start > ask',
    'ask > s : a = x',
    'ask > t : KNOWN[a]',
  ]);
  expect(after()).toMatchObject({ active: { Main: ['start', 'ask'] }, ask: 'a' });
  expect(after('a = x').solutions).toEqual({ S: 'established', T: 'suggested' });
  expect(after('a = x', 'a = y').solutions).toEqual({ T: 'suggested' });
  expect(after('a = x', 'a = UNDEFINED')).toEqual(after());
});

test('an ask node does not wait, and a decision node does not ask', () => {
  expect(main({ ask: 'a', s: 'S = P7' }, ['start > ask', 'ask > s']).after().solutions).toEqual({ S: 'established' });
  expect(main({ look: '<decision>a</decision>' }, ['start > look']).after().ask).toBeNull();
});

test('ALWAYS waits for a new answer, even the same one', () => {
  const { after } = main({ again: 'ALWAYS[a]', s: 'S = P7' }, ['start > again : b = x', 'again > s : a = x']);
  expect(after('a = x', 'b = x')).toMatchObject({ active: { Main: ['start', 'again'] }, ask: 'a' });
  expect(after('a = x', 'b = x', 'a = x')).toMatchObject({ solutions: { S: 'established' }, ask: null });
});

test('a node stays active while any edge supports it, and a cycle supports itself', () => {
  const joined = main({ s: 'S = P7' }, ['start > s : a = x', 'start > s : b = x']);
  expect(joined.after('a = x', 'b = x', 'a = y').solutions).toEqual({ S: 'established' });
  const circle = main({ s: 'S = P7', t: 'T = P7' }, ['start > s : a = x', 's > t', 't > s']);
  expect(circle.after('a = x', 'a = y').active.Main).toEqual(['start', 's', 't']);
});

test('nothing is summed: the oldest node wins, and a rule beats it', () => {
  const nodes = { s1: 'S = P5', s2: 'S = P5', one: 'n = 1', two: 'n = 2' };
  const edges = ['start > s1', 's1 > s2', 'start > one : a = x', 'start > two : b = x'];
  const { after } = main(nodes, edges, block('Rule', 'IF m = x THEN n = 7'));
  expect(after().solutions).toEqual({ S: 'suggested' });
  expect(after('b = x', 'a = x').values.n).toBe(2);
  expect(after('b = x', 'a = x', 'b = y').values.n).toBe(1);
  expect(after('a = x', 'm = x').values.n).toBe(7);
});

test('a formula follows its operands, but not its own target', () => {
  const { after } = main({ add: 'k = (k + n)' }, ['start > add'], ZERO);
  expect(after('n = 2').values.k).toBe(2);
  expect(after('n = 2', 'n = 5').values.k).toBe(5);
});

test('eval computes', () => {
  const { after } = main({ s: 'S = P7' }, ['start > s : eval(n * 2 > k & k > 0)']);
  expect(after('n = 2', 'k = 3').solutions).toEqual({ S: 'established' });
  expect(after('n = 2', 'k = 4').solutions).toEqual({});
});

test('a call leaves by the exit that was reached', () => {
  const sub = flow('Sub', { ask: 'a', ok: '<exit>Ok</exit>', bad: '<exit>Bad</exit>' }, [
    'start > ask',
    'ask > ok : a = x',
    'ask > bad : a = y',
  ]);
  const edges = ['start > call', 'call > s : IS_ACTIVE[Sub(Bad)]', 'call > t : PROCESSED[Sub]'];
  const { after } = main({ call: 'CALL[Sub(Start)]', s: 'S = P7', t: 'T = P7' }, edges, sub);
  expect(after()).toMatchObject({ active: { Main: ['start', 'call'], Sub: ['start', 'ask'] }, ask: 'a' });
  expect(after('a = y').solutions).toEqual({ S: 'established', T: 'established' });
  expect(after('a = y', 'a = x').solutions).toEqual({ T: 'established' });
  expect(after('a = y', 'a = z').solutions).toEqual({});
});

test('a snapshot freezes what was derived, on parallel branches too', () => {
  const edges = ['start > s : a = x', 'start > t', 's > freeze', 'freeze > ask'];
  const { after } = main({ s: 'S = P7', t: 'T = P7', freeze: SNAPSHOT, ask: 'b' }, edges);
  const frozen = after('a = x', 'a = y');
  expect([frozen.solutions, frozen.active.Main]).toEqual([{ S: 'established', T: 'established' }, ['freeze', 'ask']]);
});

test('a snapshot in a called flowchart keeps the caller', () => {
  const sub = flow('Sub', { freeze: SNAPSHOT, done: '<exit>Done</exit>' }, ['start > freeze', 'freeze > done : a = x']);
  const { after } = main({ call: 'CALL[Sub(Start)]', s: 'S = P7' }, ['start > call', 'call > s : PROCESSED[Sub]'], sub);
  expect(after().active).toEqual({ Main: ['call'], Sub: ['freeze'] });
  expect(after('a = x').solutions).toEqual({ S: 'established' });
});

test('a loop through a snapshot goes one round at each new time', () => {
  const { after } = main(
    { freeze: SNAPSHOT, add: 'k = (k + 1)' },
    ['start > freeze', 'freeze > add', 'add > freeze'],
    ZERO,
  );
  expect([after(), after('a = x'), after('a = x', 'a = x')].map(({ values }) => values.k)).toEqual([1, 2, 3]);
});

test('a path that defeats itself is ended by the loop guard', () => {
  expect(main({ s: 'S = P7' }, ['start > s : S = unclear']).after).toThrow('does not come to rest');
});

test('with potential solutions, what may still be reached is suggested', () => {
  const chart = flow('Main', { ask: 'a', s: 'S = P7', t: 'T = P7' }, [
    'start > ask',
    'ask > s : a = x',
    'ask > t : a = y',
  ]);
  const { after } = compile(TERMS + chart, '@diaflux-PotentialSolutions: suggest');
  expect(after().solutions).toEqual({ S: 'suggested', T: 'suggested' });
  expect(after('a = x').solutions).toEqual({ S: 'established' });
});

test('precise potential solutions leave out what lies behind an edge that is false already', () => {
  const chart = flow('Main', { ask: 'a', next: 'b', s: 'S = P7', t: 'T = P7' }, [
    'start > ask',
    'ask > next : a = x',
    'next > s : b = x',
    'next > t : b = y',
  ]);
  const solutionsWith = (mode) =>
    compile(TERMS + chart, `@diaflux-PotentialSolutions: ${mode}`).after('b = y').solutions;
  expect(solutionsWith('suggest')).toEqual({ S: 'suggested', T: 'suggested' });
  expect(solutionsWith('precise')).toEqual({ T: 'suggested' });
});

test('a path of thousands of nodes comes and goes without overflowing the stack', () => {
  const ids = Array.from({ length: 8000 }, (_, index) => `c${index}`);
  const nodes = { ...Object.fromEntries(ids.map((id) => [id, '<comment>on</comment>'])), s: 'S = P7' };
  const { after } = main(nodes, ['start > c0 : a = x', ...ids.map((id, index) => `${id} > ${ids[index + 1] ?? 's'}`)]);
  expect(after('a = x').solutions).toEqual({ S: 'established' });
  expect(after('a = x', 'a = y').active.Main).toEqual(['start']);
});
