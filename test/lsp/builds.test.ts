import { expect, test } from 'vitest';
import { buildDetails, currentLocation, proposeDashboard, runBuild, storedText } from '../../protocol/workspace';
import { knowci } from '../support/cli';
import { eventually, startEditor } from '../support/lsp';
import { writeFiles } from '../support/temp-folder';

const dashboard = (trigger: string) =>
  `%%CIDashboard\n@name: D\n@trigger: ${trigger}\n@test: ArticleContains Main TODO\n@test: Wiki:Links .*\n%`;
const buildsOf = (editor) => editor.wikis()[0].dashboards[0].builds.map(({ number, status }) => `${number} ${status}`);
const messagesIn = (editor, file) =>
  editor.diagnostics(file).map(({ range, message }) => `${range.start.line} ${message}`);

test('a save builds; findings name their test, follow edits, and go with their cause', async () => {
  const editor = await startEditor({ 'Main.txt': 'prose\n', 'CI.txt': dashboard('onSave Main') });
  const address = { root: editor.uri(), dashboard: 'D', number: 2 };
  await editor.request(runBuild, { root: editor.uri() });
  await editor.type('Main.txt', 'prose', 'TODO [Gone]');
  await editor.save('Main.txt');
  await eventually(() => expect(buildsOf(editor)).toEqual(['2 failure', '1 success']));
  const onLine = (line) => [
    `${line} There is no page "Gone". [Wiki:Links]`,
    `${line} The page contains "TODO". [ArticleContains]`,
  ];
  await eventually(() => expect(messagesIn(editor, 'Main.txt')).toEqual(onLine(0)));

  await editor.type('Main.txt', 'TODO', 'above\n\nTODO');
  await eventually(() => expect(messagesIn(editor, 'Main.txt')).toEqual(onLine(2)));
  const { tests, changes } = await editor.request(buildDetails, address);
  const { file, range } = tests[0].findings[0];
  expect((await editor.request(currentLocation, { ...address, file, range })).range.start).toEqual({
    line: 2,
    character: 0,
  });
  expect(await editor.request(storedText, { root: editor.uri(), id: changes[0].before })).toBe('prose\n');

  await editor.type('Main.txt', 'TODO', 'done');
  writeFiles(editor.root, { 'Gone.txt': '' });
  await editor.notifyChanged(['Gone.txt'], 1);
  await eventually(() => expect(messagesIn(editor, 'Main.txt')).toEqual([]));
});

test('a build tests what is saved, so an unsaved fix gives no green', async () => {
  const editor = await startEditor({ 'Main.txt': 'TODO', 'CI.txt': dashboard('onDemand') });
  await editor.type('Main.txt', 'TODO', 'done');
  expect(await editor.request('workspace/executeCommand', { command: 'knowci.build' })).toMatchObject([
    { status: 'failure' },
  ]);
});

test('builds from the command line show in the editor, and again after a restart', async () => {
  const editor = await startEditor({ 'Main.txt': 'TODO', 'CI.txt': dashboard('onDemand') });
  await knowci(['build', editor.root]);
  await editor.notifyChanged(['.knowci'], 1);
  for (const one of [editor, await startEditor(editor.root)]) {
    await eventually(() => expect([buildsOf(one), one.codes('Main.txt')]).toEqual([['1 failure'], ['ci/finding']]));
  }
});

test('a build that cannot be stored is still shown, with the reason', async () => {
  const editor = await startEditor({ 'Main.txt': '[Gone]', '.knowci': 'a file in the way' });
  await editor.request(runBuild, { root: editor.uri() });
  await eventually(() => expect(buildsOf(editor)).toEqual(['0 failure']));
  expect(
    (await editor.request(buildDetails, { root: editor.uri(), dashboard: 'Wiki health', number: 0 })).historyProblem,
  ).toContain('No history was kept');
});

test('the proposed dashboard overwrites nothing, and builds green', async () => {
  const editor = await startEditor({ 'Main.txt': '', 'continuous+integration.txt': 'mine' });
  const { uri, text } = await editor.request(proposeDashboard, { root: editor.uri() });
  expect(editor.fileOf(uri)).toBe('Continuous+Integration+2.txt');
  writeFiles(editor.root, { [editor.fileOf(uri)]: text });
  expect(await editor.request(runBuild, { root: editor.uri() })).toMatchObject([
    { dashboard: 'Wiki checks 2', status: 'success' },
  ]);
});
