import { describe, expect, it } from 'vitest';
import { flowchart, knowledgePage } from '../../../support/flowcharts';
import { memoryWiki } from '../../../support/memory-wiki';
import { judge, statusOf } from './judge';

const questions = (...lines) => `%%Question\n${lines.join('\n')}\n%\n`;
const rule = (text) => `%%Rule\n${text}\n%\n`;
const doing = (action) => flowchart('Main', { s: 'start Start', a: action }, ['s>a']);

describe('the knowledge base as a test object', () => {
  const files = { 'Model.txt': knowledgePage().replace('Pumps\n', 'Pumps\n@id: kb-7\n') };

  it.each(['Model', 'Pumps', 'kb-7', 'Mod.*'])('is found as %s', async (name) => {
    expect(await memoryWiki(files).test(`EmptyQuestionnaire ${name}`)).toMatchObject({
      status: 'success',
      objects: { total: 1 },
    });
  });

  it('is an error under a name that nothing has', async () => {
    expect((await memoryWiki(files).test('EmptyQuestionnaire Motors')).status).toBe('error');
  });

  it('is not tested again after an edit to prose', async () => {
    const wiki = memoryWiki(`Intro\n${knowledgePage(doing('Runs'))}`);
    await wiki.test('DiaFlux:MissingEdge Main');
    wiki.edit('Main.txt', 'Intro', 'A longer\nintroduction');
    const again = await wiki.test('DiaFlux:MissingEdge Main');
    expect(again.cached).toBe(true);
    expect(wiki.textAt(again.findings[0])).toBe('Runs');
  });

  it('warns of errors that hide a part of it from the test, and of no others', async () => {
    const loop = flowchart('Main', { s: 'start Start', q: 'Runs' }, ['s>q', 'q>q Rnus = No']);
    const wiki = memoryWiki(knowledgePage(loop));
    const result = await wiki.test('DiaFlux:CyclicFlow Main');
    expect(result.status).toBe('warning');
    expect(result.findings[0].related.map((place) => wiki.textAt(place))).toEqual(['Rnus']);
    expect((await wiki.test('SingleAlternative Main')).status).toBe('success');
  });

  it('warns where the only flowchart could not be read', async () => {
    const wiki = memoryWiki(knowledgePage('%%DiaFlux\n<flowchrat name="Main">\n%\n'));
    expect((await wiki.test('DiaFlux:NoAutostart Main')).status).toBe('warning');
  });

  it('runs a dashboard with the names of older KnowWE versions', async () => {
    const names = ['EmptyQuestionnaireTest', 'IsolatedInterfaceNodeInDiaFluxModel', 'NoAutostartFlowCITest'];
    names.push('StandardQuestionDerivedByAbstraction', 'CombinedDiaFluxRuleAbstraction', 'IncompleteChoiceQuestion');
    const dashboard = `%%CIDashboard\n@name: Old\n@trigger: onSave Main\n${names.map((name) => `@test: ${name} Main\n`).join('')}%\n`;
    const [build] = await memoryWiki(knowledgePage(doing('Runs = No'), dashboard)).build();
    expect(build.tests.map(({ status }) => status).join()).toBe('success,success,success,failure,success,success');
  });
});

describe('EmptyQuestionnaire', () => {
  it('flags one that holds only an empty one, and passes both once that has a question', async () => {
    expect((await judge('EmptyQuestionnaire Main', questions('Outer', '- Inner'))).at).toEqual(['Outer', 'Inner']);
    expect(await statusOf('EmptyQuestionnaire Main', questions('Outer', '- Inner', '-- Age [num]'))).toBe('success');
  });

  it('ignores whole names in any case', async () => {
    const result = await judge('EmptyQuestionnaire Main\nignore: out.*\nignore: Inn', questions('Outer', '- Inner'));
    expect(result.at).toEqual(['Inner']);
  });

  it('fails a knowledge base without questions', async () => {
    const result = await memoryWiki('%%KnowledgeBase\n%\n%%Solution\nLeak\n%\n').test('EmptyQuestionnaire Main');
    expect(result.findings.map(({ message }) => message)).toEqual([expect.stringContaining('has no questions')]);
  });
});

describe('IncompleteChoiceQuestion', () => {
  it('flags choice questions without choices, but no info question', async () => {
    const tree = questions('More', '- One [oc]', '- Many [mc]', '- Hint [info]');
    expect((await judge('IncompleteChoiceQuestion Main', tree)).at).toEqual(['One', 'Many']);
    expect(await statusOf('IncompleteChoiceQuestion Main', questions('More', '- One [oc]', '-- a'))).toBe('success');
  });
});

describe('SingleAlternative', () => {
  const single = questions('More', '- Step [oc]', '-- ok ~ Go on') + '%%Property\nStep#ok.prompt.de = Weiter\n%\n';

  it('flags one choice and passes two', async () => {
    expect((await judge('SingleAlternative Main', single)).at).toEqual(['Step']);
    expect(await statusOf('SingleAlternative Main', questions('More', '- Step [oc]', '-- a', '-- b'))).toBe('success');
  });

  it('passes an info question, which has no choice', async () => {
    expect(await statusOf('SingleAlternative Main', questions('More', '- Hint [info]'))).toBe('success');
  });

  it.each([
    ['Step', 'success'],
    ['ok', 'success'],
    ['"Go on"', 'success'],
    ['next Weiter', 'success'],
    ['OK', 'failure'],
    ['o.', 'failure'],
  ])('with ignore: %s is a %s', async (ignored, status) => {
    expect(await statusOf(`SingleAlternative Main\nignore: ${ignored}`, single)).toBe(status);
  });
});

describe('DiaFlux:CombinedFlowRuleAbstraction', () => {
  const line = 'DiaFlux:CombinedFlowRuleAbstraction Main';

  it('flags the node, and points at the rule', async () => {
    const result = await judge(line, doing('Wear = 1'), rule('IF Runs = Yes\nTHEN Leak = P1\nELSE Wear = 2'));
    expect(result).toMatchObject({ at: ['Wear = 1'], related: [['Wear = 2']] });
  });

  it('passes different questions, and those that are not abstract', async () => {
    expect(await statusOf(line, doing('Wear = 1'), rule('IF Runs = No THEN Worn = Yes'))).toBe('success');
    expect(await statusOf(line, doing('Load = 1'), rule('IF Runs = No THEN Load = 2'))).toBe('success');
  });
});

describe('DiaFlux:CombinedFlowRuleSolution', () => {
  const line = 'DiaFlux:CombinedFlowRuleSolution Main';

  it('counts a rule from a dash tree, but no covering list', async () => {
    const tree = questions('More', '- Wet [yn]', '-- Yes', '--- Leak (P5)');
    expect((await judge(line, doing('Leak = N3'), tree)).at).toEqual(['Leak = N3']);
    expect(await statusOf(line, doing('Leak = N3'), '%%CoveringList\nLeak { Runs = No }\n%\n')).toBe('success');
  });
});

describe('DiaFlux:StandardQuestionDerivedByAbstraction', () => {
  const line = 'DiaFlux:StandardQuestionDerivedByAbstraction Main';

  it('flags the node, rule or table cell that sets the question', async () => {
    const table = '%%AbstractionTable\n|| Runs || Fuel\n| No | gas\n%\n';
    const result = await judge(line, doing('Load = (Level * 2)'), rule('IF Runs = No THEN Quiet = Yes'), table);
    expect(result.at).toEqual(['Load = (Level * 2)', 'Quiet = Yes', 'gas']);
  });

  it('passes abstract questions and initial values', async () => {
    expect(await statusOf(line, doing('Wear = (Level * 2)'), '%%Property\nLoad.init = 3\n%\n')).toBe('success');
  });
});
