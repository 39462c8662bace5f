import { describe, expect, it } from 'vitest';
import { flowchart } from '../../../support/flowcharts';
import { judge, statusOf } from './judge';

const sub = flowchart('Sub', { s: 'start In', q: 'Runs', a: 'exit Good', b: 'exit Bad' }, [
  's>q',
  'q>a Runs = Yes',
  'q>b Runs = No',
]);

/** One node with an edge for each guard, all to one comment. */
function branching(node: string, ...guards: string[]) {
  const edges = guards.map((guard) => `n>c ${guard}`.trim());
  return flowchart('Main', { s: 'start Start', n: node, c: 'comment on' }, ['s>n', ...edges]) + sub;
}

describe('DiaFlux:NoAutostart', () => {
  it('fails only where there are flowcharts and none starts', async () => {
    expect((await judge('DiaFlux:NoAutostart Main', sub)).at).toEqual(['Sub']);
    expect(await statusOf('DiaFlux:NoAutostart Main', branching('Runs'))).toBe('success');
    expect(await judge('DiaFlux:NoAutostart Main')).toMatchObject({
      status: 'success',
      note: '"Main" has no flowcharts.',
    });
  });
});

describe('DiaFlux:UnusedFlow', () => {
  const calling = (name, called) => flowchart(name, { s: 'start In', c: `CALL[${called}(In)]` }, ['s>c']);

  it('flags a flowchart that nothing calls', async () => {
    expect((await judge('DiaFlux:UnusedFlow Main', branching('Runs'))).at).toEqual(['Sub']);
    expect(await statusOf('DiaFlux:UnusedFlow Main', branching('CALL[Sub(In)]'))).toBe('success');
    expect(await statusOf('DiaFlux:UnusedFlow Main\nignore: s.b', branching('Runs'))).toBe('success');
  });

  it('counts a call from an unused flowchart, but none from the flowchart itself', async () => {
    const result = await judge('DiaFlux:UnusedFlow Main', sub, calling('Spare', 'Sub'), calling('Self', 'Self'));
    expect(result.at).toEqual(['Spare', 'Self']);
  });
});

describe('DiaFlux:UnusedNode', () => {
  const nodes = { s: 'start Start', e: 'exit Done', q: 'Runs' };

  it('flags loose starts and exits, and no other node', async () => {
    expect((await judge('DiaFlux:UnusedNode Main', flowchart('Main', nodes))).at).toEqual(['Start', 'Done']);
    expect(await statusOf('DiaFlux:UnusedNode Main', flowchart('Main', nodes, ['s>e']))).toBe('success');
  });
});

describe('DiaFlux:MissingEdge', () => {
  it.each([
    ['Fuel', ['Fuel = diesel'], '"petrol" or "gas"'],
    ['ALWAYS[Runs]', [], '"Yes" or "No"'],
    ['Runs', ['Runs = Yes', 'NOT(KNOWN[Runs])'], '"No"'],
    ['Level', ['Level < 5', 'Level > 5'], '5'],
    ['Level', ['Level [0 5]', 'Level > 7 AND Level < 90'], 'numbers > 5 and <= 7 or numbers >= 90 and <= 100'],
    ['Load', ['Load >= 0'], 'numbers < 0'],
    ['Wear = (Load * 2)', [], 'any number'],
    ['Remark', ['Remark = wet'], 'a value that no guard names'],
    ['decision Leak', ['Leak = established', 'Leak = excluded'], '"suggested" or "unclear"'],
    ['CALL[Sub(In)]', ['IS_ACTIVE[Sub(Good)]'], 'the exit "Bad"'],
  ])('flags %s with %j', async (node, guards, missing) => {
    const { messages } = await judge('DiaFlux:MissingEdge Main', branching(node, ...guards));
    expect(messages).toEqual([expect.stringContaining(`(n in "Main") for ${missing}.`)]);
  });

  it.each([
    ['Fuel', ['Fuel = diesel', 'NOT(Fuel = diesel)']],
    ['Fuel', ['']],
    ['Fuel', ['KNOWN[Fuel]']],
    ['Runs', ['Runs = Yes', 'Runs = No AND Quiet = No']],
    ['Level', ['Level < 5', 'Level >= 5']],
    ['Level', ['Level >= 0']],
    ['Level', ['eval(Level > 5)']],
    ['Remark', ['Remark = wet', 'Remark != wet']],
    ['CALL[Sub(In)]', ['PROCESSED[Sub]']],
    ['Leak = P7', []],
    ['Wear = 3', []],
    ['Checks', []],
  ])('passes %s with %j', async (node, guards) => {
    expect(await statusOf('DiaFlux:MissingEdge Main', branching(node, ...guards))).toBe('success');
  });

  it('ignores the nodes of a question', async () => {
    expect(await statusOf('DiaFlux:MissingEdge Main\nignore: Fuel', branching('Fuel'))).toBe('success');
    expect((await judge('DiaFlux:MissingEdge Main\nignore: Runs', branching('Fuel'))).at).toEqual(['Fuel']);
  });
});

describe('DiaFlux:AmbiguousEdge', () => {
  const line = 'DiaFlux:AmbiguousEdge Main';

  it.each([
    ['Fuel', ['Fuel = gas', 'Fuel != diesel'], '"gas"'],
    ['Level', ['Level <= 5', 'Level >= 5'], '5'],
    ['Level', ['Level < 9', 'Level >= 5'], 'numbers >= 5 and < 9'],
    ['CALL[Sub(In)]', ['IS_ACTIVE[Sub(Bad)]', 'PROCESSED[Sub]'], 'the exit "Bad"'],
  ])('flags %s with %j', async (node, guards, shared) => {
    expect(await judge(line, branching(node, ...guards))).toMatchObject({
      messages: [expect.stringContaining(`e2 and e3 for ${shared}.`)],
      related: [guards],
    });
  });

  it.each([
    ['Fuel', ['Fuel = gas', 'Fuel != gas']],
    ['Fuel', ['Fuel = gas', '', '']],
    ['Fuel', ['Fuel = gas AND Runs = Yes', 'Fuel = gas AND Runs = No']],
    ['Level', ['Level < 5', 'Level >= 5']],
    ['Level', ['Level > 100', 'Level > 200']],
  ])('passes %s with %j', async (node, guards) => {
    expect(await statusOf(line, branching(node, ...guards))).toBe('success');
  });

  it('ignores solutions that lead nowhere, when told to', async () => {
    const nodes = { q: 'Runs', a: 'Leak = P7', b: 'Fuel' };
    const edges = ['q>a Runs = No', 'q>b Runs = No'];
    const ignoring = `${line}\nignore: LEAF_SOLUTION_NODES`;
    expect(await statusOf(line, flowchart('Main', nodes, edges))).toBe('failure');
    expect(await statusOf(ignoring, flowchart('Main', nodes, edges))).toBe('success');
    expect(await statusOf(ignoring, flowchart('Main', nodes, [...edges, 'a>b']))).toBe('failure');
  });
});
