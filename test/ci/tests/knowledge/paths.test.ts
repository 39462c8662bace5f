import { describe, expect, it } from 'vitest';
import { flowchart, rejoiningChain } from '../../../support/flowcharts';
import { judge, statusOf } from './judge';

const s = 'start Start';
const passage = (middle: string) => flowchart('Sub', { s, m: middle, e: 'exit Done' }, ['s>m', 'm>e']);
const call = 'CALL[Sub(Start)]';
const done = 'IS_ACTIVE[Sub(Done)]';

describe('DiaFlux:CyclicFlow', () => {
  const line = 'DiaFlux:CyclicFlow Main';
  const loop = (middle) => flowchart('Main', { s, q: 'Runs', '#m': middle }, ['s>q', 'q>#m Runs = No', '#m>q']);

  it('shows the cycle in words and as places', async () => {
    expect(await judge(line, loop('Fuel'))).toMatchObject({
      at: ['Runs'],
      messages: [expect.stringMatching(/\(q in "Main"\) leads back .* Path: Runs \[No\] → Fuel → Runs$/)],
      related: [['Runs', 'Runs = No', 'Fuel', 'e3', 'Runs']],
    });
  });

  it.each(['snapshot Round', 'ALWAYS[Fuel]'])('passes a cycle through %s', async (middle) => {
    expect(await statusOf(line, loop(middle))).toBe('success');
  });

  it.each([
    ['Main #m', 'success'],
    ['id_Main m', 'success'],
    ['Main e3', 'success'],
    ['Main e1', 'failure'],
    ['Other #m', 'failure'],
  ])('with ignore: %s is a %s', async (ignored, status) => {
    expect(await statusOf(`${line}\nignore: ${ignored}`, loop('Fuel'))).toBe(status);
  });

  it('looks into the flowcharts that a cycle calls', async () => {
    const main = flowchart('Main', { s, c: call }, ['s>c', `c>c ${done}`]);
    expect((await judge(line, main, passage('Fuel'))).messages[0]).toContain('→ Start → Fuel → Done [Done] →');
    expect(await statusOf(line, main, passage('snapshot Round'))).toBe('success');
  });

  it('flags recursion, but not two calls in a row', async () => {
    const twice = flowchart('Main', { s, a: call, b: call }, ['s>a', `a>b ${done}`]);
    expect(await statusOf(line, twice, passage('Fuel'))).toBe('success');
    expect(await statusOf(line, flowchart('Sub', { s, c: call }, ['s>c']))).toBe('failure');
  });
});

describe('DiaFlux:ConflictingAssignment', () => {
  const line = 'DiaFlux:ConflictingAssignment Main';
  const main = (middle) =>
    flowchart('Main', { s, d: 'decision Wear', m: middle, set: 'Wear = 0' }, ['s>d', 'd>m Wear > 3', 'm>set']);

  it('flags the assignment, unless a snapshot comes before it or the question is ignored', async () => {
    expect(await judge(line, main('Fuel'))).toMatchObject({
      at: ['Wear = 0'],
      messages: [expect.stringMatching(/the edge e2 tests .* Path: Wear \[> 3\] → Fuel → Wear = 0$/)],
    });
    expect(await statusOf(line, main('snapshot Keep'))).toBe('success');
    expect(await statusOf(`${line}\nignore: we.r`, main('Fuel'))).toBe('success');
  });

  it('follows a path out of its flowchart to the caller', async () => {
    const sub = flowchart('Sub', { s, e: 'exit Done' }, ['s>e Wear > 3']);
    const caller = flowchart('Main', { s, c: call, set: 'Wear = 0' }, ['s>c', `c>set ${done}`]);
    expect((await judge(line, caller, sub)).at).toEqual(['Wear = 0']);
  });
});

describe('DiaFlux:Abnormality', () => {
  const line = 'DiaFlux:Abnormality Main Fine';
  const main = (question, toFine, toLeak) =>
    flowchart('Main', { s, q: question, a: 'Fine = P7', b: 'Leak = P7' }, ['s>q', `q>a ${toFine}`, `q>b ${toLeak}`]);
  const property = (text) => `%%Property\n${text}\n%\n`;

  it('takes No for abnormal and Yes for normal', async () => {
    expect(await statusOf(line, main('Runs', 'Runs = Yes', 'Runs = No'))).toBe('success');
    expect((await judge(line, main('Runs', 'Runs = No', 'Runs = Yes'))).messages).toEqual([
      '"Leak = P7" (b in "Main") is reached without any abnormal answer. Path: Start → Runs [Yes] → Leak = P7',
    ]);
  });

  it('needs every answer on an edge to be abnormal', async () => {
    const fuel = main('Fuel', 'Fuel = diesel', 'Fuel != diesel');
    expect(await statusOf(line, fuel, property('Fuel.abnormality = petrol: A2; gas: A5'))).toBe('success');
    expect(await statusOf(line, fuel, property('Fuel.abnormality = petrol: A1; gas: A5'))).toBe('failure');
    const level = main('Level', 'Level <= 50', 'Level > 50');
    expect(await statusOf(line, level, property('Level.abnormalityNum = ]50 100]: A4'))).toBe('success');
    expect(await statusOf(line, level, property('Level.abnormalityNum = [51 100]: A4'))).toBe('failure');
    expect(await statusOf(line, level, property('Level.abnormalityNum = ]50 100]: A3'))).toBe('failure');
  });

  it('flags an end that is reached without the solution, also in a called flowchart', async () => {
    const caller = flowchart('Main', { s, c: call }, ['s>c']);
    expect((await judge(line, caller, passage('Fuel'))).at).toEqual(['Done']);
    expect(await statusOf(line, caller, passage('Fine = P7'))).toBe('success');
  });

  it('takes a regular expression, and calls an unknown solution an error', async () => {
    const flow = main('Runs', 'Runs = No', 'Runs = Yes');
    expect(await statusOf('DiaFlux:Abnormality Main "Fine|Leak"', flow)).toBe('success');
    expect(await judge('DiaFlux:Abnormality Main Finee', flow)).toMatchObject({
      status: 'error',
      messages: [expect.stringContaining('Did you mean "Fine"?')],
    });
  });
});

describe('DiaFlux:DuplicatePaths', () => {
  const line = 'DiaFlux:DuplicatePaths Main';
  const part = (name, guard, action = 'Leak = P7') =>
    flowchart(name, { s, q: 'Fuel', a: action, e: 'exit Done' }, ['s>q', `q>a ${guard}`, 'a>e']);
  const original = part('Main', 'Fuel = gas OR Runs = No');

  it('flags a copy once, however it is spelt', async () => {
    const result = await judge(line, original, part('Copy', '"Runs" = no OR fuel = gas', 'leak = !'));
    expect(result.messages).toEqual([expect.stringMatching(/^"Fuel" \(q in "Copy"\) repeats .* 2 nodes/)]);
  });

  it('passes another guard, another action, and a group below the size', async () => {
    expect(await statusOf(line, original, part('Copy', 'Fuel = gas AND Runs = No'))).toBe('success');
    expect(await statusOf(line, original, part('Copy', 'Fuel = gas OR Runs = No', 'Leak = P6'))).toBe('success');
    expect(await statusOf(`${line} 3`, original, part('Copy', 'Fuel = gas OR Runs = No'))).toBe('success');
  });

  it('tells apart texts, and expressions that are not evaluated', async () => {
    const gradient = (days) => `eval(gradient(Load[-${days}d, 0s]) > 0)`;
    expect(await statusOf(line, part('Main', gradient(3)), part('Copy', gradient(3)))).toBe('failure');
    expect(await statusOf(line, part('Main', gradient(3)), part('Copy', gradient(7)))).toBe('success');
    expect(await statusOf(line, part('Main', '', 'Remark = a'), part('Copy', '', 'Remark = b'))).toBe('success');
  });
});

describe('DiaFlux:InformationGain', () => {
  const nodes = { s, '#q': 'Runs', r: 'Quiet', a: 'Leak = P7', b: 'Jam = P7' };
  const useless = flowchart('Main', nodes, [
    's>#q',
    '#q>r Runs = Yes',
    '#q>r Runs = No',
    'r>a Quiet = Yes',
    'r>b Quiet = No',
  ]);

  it('flags a question whose answers all lead to the same solutions', async () => {
    expect(await judge('DiaFlux:InformationGain Main 50% 0.1', useless)).toMatchObject({
      at: ['Runs'],
      messages: ['"Runs" (#q in "Main") gains 0%, less than 10%: of 2 solutions, its edges leave 2 and 2.'],
    });
  });

  it('holds the mean against its own limit', async () => {
    expect(await statusOf('DiaFlux:InformationGain Main 50% 0', useless)).toBe('success');
    expect((await judge('DiaFlux:InformationGain Main 51% 0', useless)).messages).toEqual([
      'The questions of "Main" gain 50% on average, less than 51%.',
    ]);
  });

  it.each(['Main#q', 'Main##q', 'id_Main#q'])('leaves %s out of both', async (ignored) => {
    expect(await statusOf(`DiaFlux:InformationGain Main 100% 100%\nignore: ${ignored}`, useless)).toBe('success');
  });

  it('attaches the figures on request', async () => {
    expect((await judge('DiaFlux:InformationGain Main 0 0 30', useless)).note).toBeUndefined();
    expect((await judge('DiaFlux:InformationGain Main 0 0 true', useless)).note).toContain('(r in "Main"): 100%');
  });
});

describe('DiaFlux:InterviewLength', () => {
  const nodes = { s, q: 'Runs', r: 'Fuel', a: 'Leak = P7', b: 'Jam = P7', late: 'Quiet', c: 'Rust = P7' };
  const main = flowchart('Main', nodes, ['s>q', 'q>a Runs = No', 'q>r Runs = Yes', 'r>b', 'r>q', 'b>late', 'late>c']);
  const costly = '%%Property\nFuel.cost = 4\n%\n';

  it('flags the costliest path to a solution, and counts only to the first', async () => {
    expect((await judge('DiaFlux:InterviewLength Main 3 4', main, costly)).messages).toEqual([
      'Reaching "Jam = P7" (b in "Main") costs up to 5, more than 4. Path: Start → Runs [Yes] → Fuel → Jam = P7',
    ]);
    expect(await statusOf('DiaFlux:InterviewLength Main 3 5', main, costly)).toBe('success');
  });

  it('holds the mean against its own limit, and attaches the figures', async () => {
    expect(await judge('DiaFlux:InterviewLength Main 2.9 5 true', main, costly)).toMatchObject({
      messages: [expect.stringContaining('costs 3 on average over 2 paths, more than 2.9.')],
      note: expect.stringContaining('"Jam": 1 path, mean cost 5, highest 5'),
    });
  });

  it('charges a questionnaire with all its questions', async () => {
    const all = flowchart('Main', { s, q: 'Checks', a: 'Leak = P7' }, ['s>q', 'q>a']);
    expect((await judge('DiaFlux:InterviewLength Main 99 1', all, costly)).messages[0]).toContain('costs up to 11,');
  });
});

describe('every path test', () => {
  const lines = ['CyclicFlow Main', 'ConflictingAssignment Main', 'Abnormality Main Fine', 'DuplicatePaths Main 1'];
  lines.push('InformationGain Main 50% 50%', 'InterviewLength Main 40 40');

  it.each(lines)('%s judges 2^40 paths', async (line) => {
    expect(await statusOf(`DiaFlux:${line}`, rejoiningChain(40, ['set>q0']))).toBe('failure');
  });

  it.each(lines)('%s is aborted at its timeout', async (line) => {
    expect(await judge(`DiaFlux:${line} 1e-9`, rejoiningChain(3))).toMatchObject({
      status: 'aborted',
      note: expect.stringContaining('longer timeout'),
    });
  });

  it('refuses a timeout of nothing', async () => {
    expect(await statusOf('DiaFlux:CyclicFlow Main 0', rejoiningChain(3))).toBe('error');
  });

  it('copes with calls whose paths double in length at each of 60 levels', async () => {
    const levels = Array.from({ length: 60 }, (_, level) => {
      const [next, left] = [`CALL[L${level + 1}(Start)]`, `PROCESSED[L${level + 1}]`];
      return flowchart(`L${level}`, { s, a: next, b: next, e: 'exit Done' }, [
        's>a',
        's>a',
        `a>b ${left}`,
        `b>e ${left}`,
      ]);
    });
    const last = flowchart('L60', { s, q: 'Runs', e: 'exit Done' }, ['s>q', 'q>e']);
    const main = flowchart('Main', { s, c: 'CALL[L0(Start)]', a: 'Leak = P7' }, ['s>c', 'c>a PROCESSED[L0]']);
    const { messages } = await judge('DiaFlux:InterviewLength Main 1e30 9', main, ...levels, last);
    expect(messages).toEqual([expect.stringContaining(`costs up to ${2 ** 60},`)]);
  });
});
