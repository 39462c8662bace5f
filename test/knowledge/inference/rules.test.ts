import { describe, expect, test } from 'vitest';
import { Consultation } from '../../../server/knowledge/inference/consultation';
import { evaluate } from '../../../server/knowledge/inference/evaluate';
import { EndlessLoop } from '../../../server/knowledge/inference/loop-guard';
import { block, compile, TERMS } from './consult';

const withRules = (...rules: string[]) => compile(TERMS + block('Rule', ...rules));

describe('conditions', () => {
  function outcome(condition: string, answers: string[]) {
    const { base, entry } = withRules(`IF ${condition}`, 'THEN T = P1');
    const consultation = new Consultation(base);
    consultation.enter(answers.map(entry), 1);
    return evaluate(base.rules[0].condition, consultation.board);
  }

  test.each([
    ['a = x', 'a', 'x', 'y'],
    ['a != x', 'a', 'y', 'x'],
    ['m = x', 'm', 'y, x', 'y, z'],
    ['n < 5', 'n', '4.9', '5'],
    ['n >= 5', 'n', '5', '4.9'],
    ['n = 5', 'n', '5.0000009', '5.000002'],
    ['n ]1 5]', 'n', '5', '1'],
    ['n [1 5[', 'n', '1', '5'],
    ['note = "oil"', 'note', 'oil', 'Oil'],
    ['note = /o.l/', 'note', 'oil', 'boil'],
    ['d = 2026-03-31', 'd', '31.03.2026', '2026-03-30'],
  ])('%s has four outcomes', (condition, question, holds, fails) => {
    const answers = [holds, fails, 'UNDEFINED', 'UNKNOWN'].map((value) => `${question} = ${value}`);
    expect(answers.map((answer) => outcome(condition, [answer]))).toEqual(['true', 'false', 'open', 'unknown']);
  });

  test.each([
    ['KNOWN[a]', 'true open false'],
    ['a = unknown', 'false false true'],
  ])('%s for a choice, no answer and Unknown is %s', (condition, expected) => {
    expect(['x', 'UNDEFINED', 'UNKNOWN'].map((value) => outcome(condition, [`a = ${value}`])).join(' ')).toBe(expected);
  });

  test.each([
    ['AND', ['tfou', 'ffff', 'ofoo', 'ufou']],
    ['OR', ['tttt', 'tfou', 'tooo', 'tuou']],
  ])('%s over true, false, open and unknown', (operator, table) => {
    const values = ['x', 'y', 'UNDEFINED', 'UNKNOWN'];
    const row = (a: string) =>
      values.map((b) => outcome(`a = x ${operator} b = x`, [`a = ${a}`, `b = ${b}`])[0]).join('');
    expect(values.map(row)).toEqual(table);
  });

  test("a state is exact, and only the user's own rating confirms or rejects", () => {
    expect(outcome('S = suggested', ['S = established'])).toBe('false');
    expect(outcome('S = unclear', [])).toBe('true');
    expect(outcome('S = confirmed', [])).toBe('open');
    expect(outcome('S = confirmed', ['S = established'])).toBe('true');
    expect(outcome('S = rejected', ['S = established'])).toBe('false');
  });
});

describe('the parts of a rule', () => {
  test.each([
    [[], undefined, undefined],
    [['a = x'], 1, 1],
    [['a = y'], 2, 2],
    [['a = UNKNOWN'], 3, 2],
    [['a = x', 'b = x'], 2, 2],
    [['a = x', 'b = UNKNOWN'], 1, 1],
    [['b = x'], 2, 2],
  ])('after %j give %s, and %s without an UNKNOWN part', (answers, full, short) => {
    const rule = ['IF a = x', 'EXCEPT b = x', 'THEN sum = 1', 'ELSE sum = 2'];
    expect(withRules(...rule, 'UNKNOWN sum = 3').after(...answers).values.sum).toBe(full);
    expect(withRules(...rule).after(...answers).values.sum).toBe(short);
  });

  test('are not looked at before something that they read is touched', () => {
    const { after } = withRules('IF S = unclear OR a = x THEN T = P7');
    expect(after().solutions).toEqual({});
    expect(after('a = y').solutions).toEqual({ T: 'established' });
  });
});

describe('scores', () => {
  const scored = (scores: string, more = '') =>
    compile(TERMS + block('Rule', ...scores.split(' ').map((score) => `IF a = x THEN S = ${score}`)) + more);

  test.each([
    ['P2 P1 P1', undefined],
    ['P3', 'suggested'],
    ['P5', 'suggested'],
    ['P5 P1', 'established'],
    ['P5x', 'established'],
    ['P6 N5', 'suggested'],
    ['N5', undefined],
    ['N5 N1', 'excluded'],
    ['P7 P7 N7', 'excluded'],
    ['! N6', 'established'],
  ])('%s make a solution %s', (scores, state) => {
    expect(scored(scores).after('a = x').solutions.S).toBe(state);
  });

  test.each([
    ['P4 P1', 2, 'established'],
    ['P5', 2, 'suggested'],
    ['P3 P1', -3, undefined],
  ])('%s with apriori %d make it %s', (scores, apriori, state) => {
    expect(scored(scores, block('Property', `S.apriori = ${apriori}`)).after('a = x').solutions.S).toBe(state);
  });

  test('are not added across solvers: an exclusion wins, else the highest state, and the user over all', () => {
    const list = block('CoveringList', 'S {', 'b = x,', 'b = y [--]', '}');
    expect(scored('P3', list).after('a = x', 'b = x').solutions.S).toBe('established');
    expect(scored('P7', list).after('a = x', 'b = y').solutions.S).toBe('excluded');
    expect(scored('N7').after('a = x', 'S = suggested').solutions.S).toBe('suggested');
  });
});

describe('derived values', () => {
  test.each([
    ['sum = 2; sum = 3', 'sum', 5],
    ['sum = 2; sum = unknown', 'sum', 2],
    ['sum = unknown', 'sum', 'unknown'],
    ['b = z; b = y', 'b', 'y'],
    ['m = x; m = z', 'm', ['x', 'z']],
    ['note = "a"; note = "B"', 'note', 'B'],
    ['d = 2026-02-01; d = 2026-01-01', 'd', '2026-01-01T00:00:00.000Z'],
    ['n = 500', 'n', 500],
    ['sum = (1 / 0)', 'sum', 'Infinity'],
  ])('%s make %s %j', (actions, question, value) => {
    expect(withRules('IF a = x', `THEN ${actions}`).after('a = x').values[question]).toEqual(value);
  });

  test('the user hides a rule, and a rule the start value', () => {
    const { after } = compile(TERMS + block('Rule', 'IF a = x THEN n = 2') + block('Property', 'n.init = 1'));
    const answers = ['a = x', 'n = UNKNOWN', 'n = UNDEFINED', 'a = y'];
    expect([0, 1, 2, 3, 4].map((count) => after(...answers.slice(0, count)).values.n)).toEqual([1, 2, 'unknown', 2, 1]);
  });

  test('a formula follows its operands, and has no value while one lacks a number', () => {
    const { after } = withRules('IF a = x THEN sum = (n + k * 2)');
    expect(after('a = x', 'n = 1').values.sum).toBeUndefined();
    expect(after('a = x', 'n = 1', 'k = 2', 'k = 3').values.sum).toBe(7);
    expect(after('a = x', 'n = 1', 'k = 2', 'k = UNKNOWN').values.sum).toBeUndefined();
  });

  test('a formula does not keep what it read while one rule handed over to another', () => {
    const { after } = withRules('IF a = x THEN n = 1', 'IF KNOWN[a] THEN sum = (n + 1)', 'IF a = y THEN n = 1');
    expect(after('a = x', 'a = y').values.sum).toBe(2);
  });

  test('a formula that reads its own target leaves its own result out', () => {
    const { after } = compile(TERMS + block('Rule', 'IF a = x THEN n = (n + 1)') + block('Property', 'n.init = 1'));
    expect(after('a = x', 'a = x').values.n).toBe(2);
  });
});

describe('truth maintenance', () => {
  test('takes back all that followed', () => {
    const { after } = withRules('IF a = x THEN b = y', 'IF b = y THEN S = P7', 'IF S = established THEN sum = 1');
    expect(after('a = x')).toMatchObject({ values: { b: 'y', sum: 1 }, solutions: { S: 'established' } });
    expect(after('a = x', 'a = UNDEFINED')).toEqual(after());
  });

  test('leaves rules fired that support one another', () => {
    const { after } = withRules('IF a = x OR n = 1 THEN b = x', 'IF b = x THEN n = 1');
    expect(after('a = x', 'a = y').values).toEqual({ a: 'y', b: 'x', n: 1 });
  });

  test('the loop guard ends a rule that defeats itself, and names the term', () => {
    const run = () => withRules('IF a = x AND S = unclear THEN S = P7').after('a = x');
    expect(run).toThrow(EndlessLoop);
    expect(run).toThrow('"S" kept changing');
  });
});

describe('covering lists', () => {
  test.each([
    ['a = x, b = x', '', ['a = x'], 'established'],
    ['a = x, b = x', '', ['a = x', 'b = UNKNOWN'], 'established'],
    ['a = x, b = x', '', ['a = x', 'b = y'], 'suggested'],
    ['a = x [4], b = x', '', ['a = x', 'b = y'], 'established'],
    ['a = x, b = x [3]', '', ['a = x', 'b = y'], undefined],
    ['a = x, b = x [!]', '', ['a = x'], 'suggested'],
    ['a = x [9], b = x [!]', '', ['a = x', 'b = y'], 'suggested'],
    ['a = x, b = x [!]', '', ['a = x', 'b = x'], 'established'],
    ['a = x, b = x [++]', '', ['a = y', 'b = x'], 'established'],
    ['a = x [++], b = x [--]', '', ['a = x', 'b = x'], 'excluded'],
    ['a = x, b = x [--]', '', ['a = x', 'b = y'], 'established'],
    ['a = x, b = x', '@minSupport: 0.6', ['a = x'], undefined],
    ['a = x, b = x', '@establishedThreshold: 0.5', ['a = x', 'b = y'], 'established'],
    ['a = x, b = x', '@suggestedThreshold: 0.6', ['a = x', 'b = y'], undefined],
    ['a = x', '', ['a = x', 'a = UNDEFINED'], undefined],
  ])('{ %s } %s after %j is %s', (relations, setting, answers, state) => {
    const { after } = compile(TERMS + block('CoveringList', `S { ${relations} }`, setting));
    expect(after(...answers).solutions.S).toBe(state);
  });
});
