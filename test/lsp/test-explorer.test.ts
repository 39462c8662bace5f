import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { RUN_TESTS, runTests, testsBuilt, testsChanged, watchTests } from '../../protocol/testing';
import { runBuild } from '../../protocol/workspace';
import { sharedServer } from '../support/fixture';
import { eventually } from '../support/lsp';

const openWiki = sharedServer();

const dashboard = (name: string, ...lines: string[]) =>
  ['%%CIDashboard', `@name: ${name}`, ...lines, '%', ''].join('\n');

const base = (name: string, rule: string) => `%%KnowledgeBase
@uses: default
@uses: ${name}
%
%%Rule
IF Noise = loud THEN Worn = ${rule}
@package: ${name}
%
`;

const knowledge = {
  'Terms.txt': '%%Question\nStart\n- Noise [oc]\n-- loud\n-- quiet\n%\n%%Solution\nWorn\n%\n',
  'Pump.txt': base('pump', 'P7'),
  'Cases.txt': `%%TestCase
Loud {
  Noise = loud : Worn (established);
}
Quiet {
  Noise = quiet : Worn (established);
}
%
`,
};

const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);
const outline = (nodes, indent = '') =>
  nodes.flatMap(({ label, children }) => [indent + label, ...outline(children, `${indent}  `)]);

async function explore(files) {
  const wiki = await openWiki(files);
  await wiki.request(watchTests, {});
  const { root } = wiki.editor.latest(testsChanged).wikis.find(({ name }) => wiki.root.endsWith(name));
  const tree = () => wiki.editor.latest(testsChanged).wikis.find((one) => one.root === root).tests;
  const node = (label: string) => flatten(tree()).find((one) => one.label === label);
  const byLabel = (verdicts) =>
    Object.fromEntries(verdicts.map((verdict) => [flatten(tree()).find(({ id }) => id === verdict.id).label, verdict]));
  const selection = (...labels: string[]) => ({ root, ids: labels.map((label) => node(label).id) });
  return {
    ...wiki,
    rootUri: root,
    tree,
    node,
    byLabel,
    selection,
    run: async (...labels: string[]) => byLabel(await wiki.request(runTests, selection(...labels))),
    builds: () =>
      wiki.editor.notifications.flatMap(({ method, params }) =>
        method === testsBuilt.method && params.root === root ? params : [],
      ),
    lenses: async (file: string) =>
      (await wiki.about(file, 'codeLens')).filter(({ command }) => command.command === RUN_TESTS),
  };
}

const states = (verdicts) =>
  Object.fromEntries(
    Object.entries(verdicts).map(([label, { state, remark }]) => [label, remark ? `${state} (${remark})` : state]),
  );

describe('the tree', () => {
  test('has dashboards, groups, tests and test cases, and follows unsaved text with the same ids', async () => {
    const wiki = await explore({
      ...knowledge,
      'CI.txt': dashboard('Checks', '@test: ArticleHasErrors .*', '@group: Cases', '@test: TestCase .* Pump'),
    });
    expect(outline(wiki.tree())).toEqual([
      'Checks',
      '  ArticleHasErrors .*',
      '  Cases',
      '    TestCase .* Pump',
      'Test cases',
      '  Cases',
      '    Loud',
      '    Quiet',
    ]);
    const before = wiki.node('Quiet');
    expect(wiki.textAt('Cases.txt', before.location.range)).toBe('Quiet');
    await wiki.type('Cases.txt', '%%TestCase\n', '🙂\n%%TestCase\nFirst {\n  Noise = loud : Worn (established);\n}\n');
    await eventually(() => expect(wiki.node('First')).toBeDefined());
    expect(wiki.node('Quiet').id).toBe(before.id);
    expect(wiki.textAt('Cases.txt', wiki.node('Quiet').location.range)).toBe('Quiet');
  });

  test('gives twins their own ids and verdicts', async () => {
    const line = 'ArticleContains Main TODO';
    const wiki = await explore({
      'Main.txt': 'TODO',
      'CI.txt': dashboard('Checks', `@test: ${line}`, `@softTest: ${line}`),
    });
    const [hard, soft] = wiki.node('Checks').children;
    const verdicts = await wiki.request(runTests, { root: wiki.rootUri, ids: [soft.id] });
    expect(verdicts.map(({ id, state }) => [id, state])).toEqual([
      [hard.id, 'failed'],
      [soft.id, 'skipped'],
    ]);
  });
});

describe('a run', () => {
  const files = {
    'Main.txt': '🙂 «TODO»\r\n[Nowhere]\r\n',
    'CI.txt': dashboard(
      'Checks',
      '@trigger: onDemand',
      '@test: ArticleHasErrors Main',
      '@test: ArticleContains Main TODO',
      '@test: ArticleHasErrors Nothing.*',
      '@test: NoSuchTest .*',
      '@softTest: ArticleContains Main Nowhere',
    ),
  };

  test('of a dashboard is a stored build, and passes only what ran and passed', async () => {
    const wiki = await explore(files);
    const verdicts = await wiki.run('Checks');
    expect(states(verdicts)).toEqual({
      'ArticleHasErrors Main': 'passed',
      'ArticleContains Main TODO': 'failed (1 finding)',
      'ArticleHasErrors Nothing.*': 'skipped',
      'NoSuchTest .*': 'errored (1 finding)',
      'ArticleContains Main Nowhere': 'skipped (1 finding)',
    });
    expect(verdicts['ArticleContains Main TODO'].messages[0].location).toEqual({
      uri: wiki.uri('Main.txt'),
      range: wiki.ranges[0].range,
    });
    await eventually(() => expect(wiki.builds().map(({ title }) => title)).toEqual(['Checks, build 1']));
  });

  test('of one test judges that alone, and is no build', async () => {
    const wiki = await explore(files);
    expect(states(await wiki.run('ArticleHasErrors Main'))).toEqual({ 'ArticleHasErrors Main': 'passed' });
    expect(await wiki.request(runBuild, { root: wiki.rootUri })).toMatchObject([{ number: 1 }]);
  });

  test('puts a fault that may have lost a test on the dashboard', async () => {
    const wiki = await explore({ 'CI.txt': dashboard('Checks', '@test: Wiki:Links .*', '@tset: Wiki:Css .*') });
    expect((await wiki.run('Checks')).Checks).toMatchObject({
      state: 'errored',
      messages: [{ text: expect.stringContaining('tset') }],
    });
  });

  test('that is cancelled passes nothing', async () => {
    const wiki = await explore({
      'Main.txt': '%%CITest\nfor (;;);\n@name: Endless\n%\n',
      'CI.txt': dashboard('Checks', '@trigger: onDemand', '@test: Wiki:Links .*', '@test: Endless Main'),
    });
    const source = new CancellationTokenSource();
    const running = wiki.editor.connection.sendRequest(runTests.method, wiki.selection('Checks'), source.token);
    await eventually(() => expect(wiki.editor.wikis()[0].dashboards[0].running?.test).toBe('Endless Main'));
    source.cancel();
    expect(states(wiki.byLabel(await running))).toEqual({
      'Wiki:Links .*': 'skipped (cancelled)',
      'Endless Main': 'skipped (cancelled)',
    });
  });
});

describe('a test case', () => {
  test('runs without a dashboard, on unsaved text, and fails at its check', async () => {
    const wiki = await explore(knowledge);
    const verdicts = await wiki.run('Test cases');
    expect(states(verdicts)).toEqual({ Loud: 'passed', Quiet: 'failed (1 finding)' });
    expect(verdicts.Quiet.messages[0].location.range.start.line).toBe(5);
    await wiki.type('Cases.txt', 'quiet : Worn (established)', 'quiet : Worn (unclear)');
    expect(states(await wiki.run('Quiet'))).toEqual({ Quiet: 'passed' });
  });

  test('runs on the knowledge bases that dashboards give it, and passes only if it does on all', async () => {
    const wiki = await explore({
      ...knowledge,
      'Fan.txt': base('fan', 'N7'),
      'CI.txt': dashboard('Pumps', '@test: TestCase Cases/Loud Pump'),
    });
    expect(states(await wiki.run('Loud'))).toEqual({ Loud: 'passed' });
    expect(states(await wiki.run('Pumps'))).toEqual({ 'TestCase Cases/Loud Pump': 'passed', Loud: 'passed' });
    await wiki.type('CI.txt', '%%CI', `${dashboard('Fans', '@test: TestCase Cases/Loud Fan')}%%CI`);
    await wiki.editor.save(wiki.editor.fileOf(wiki.uri('CI.txt')));
    expect(states(await wiki.run('Loud'))).toEqual({ Loud: 'failed (1 finding)' });
    expect(states(await wiki.run('Pumps')).Loud).toBe('skipped (not run in full)');
  });

  test('gets its verdict from the build of a save, at the place that it has now', async () => {
    const wiki = await explore({
      ...knowledge,
      'CI.txt': dashboard('Checks', '@trigger: onSave .*', '@test: TestCase .* Pump'),
    });
    await wiki.type('Cases.txt', '%%TestCase', 'Not saved.\n%%TestCase');
    await wiki.notifyChanged(['Pump.txt']);
    const verdicts = wiki.byLabel(await eventually(() => wiki.builds()[0].verdicts));
    expect(states(verdicts)).toEqual({
      'TestCase .* Pump': 'failed (1 finding)',
      Loud: 'passed',
      Quiet: 'failed (1 finding)',
    });
    expect(verdicts.Quiet.messages[0].location.range.start.line).toBe(6);
  });
});

describe('a lens', () => {
  const execute = async (wiki, { command }) => {
    await wiki.request('workspace/executeCommand', command);
    return wiki.editor.latest('window/showMessage');
  };

  test('runs its dashboard over a plain command, and then tells its status', async () => {
    const wiki = await explore({ ...knowledge, 'CI.txt': dashboard('Checks', '@test: TestCase Cases/Loud Pump') });
    const [lens] = await wiki.lenses('CI.txt');
    expect(lens.command.title).toBe('Run dashboard (no build yet)');
    expect(await execute(wiki, lens)).toEqual({ type: 3, message: '1 passed.' });
    expect((await wiki.lenses('CI.txt'))[0].command.title).toBe('Run dashboard (last build passed)');
    await wiki.type('Pump.txt', 'P7', 'N7');
    expect((await execute(wiki, lens)).message).toBe('1 passed. The build did not see your unsaved changes.');
  });

  test('runs its test case', async () => {
    const wiki = await explore(knowledge);
    const lenses = await wiki.lenses('Cases.txt');
    expect(lenses.map(({ range, command }) => [range.start.line, command.title])).toEqual([
      [1, 'Run test case'],
      [4, 'Run test case'],
    ]);
    expect(await execute(wiki, lenses[1])).toEqual({ type: 1, message: expect.stringMatching(/^1 failed\. .*Worn/) });
    await wiki.type('Cases.txt', 'Quiet', 'Calm');
    expect(await execute(wiki, lenses[1])).toEqual({ type: 2, message: 'No test was run.' });
  });
});
