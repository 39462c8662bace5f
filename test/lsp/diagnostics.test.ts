import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { identifyPage } from '../../protocol/workspace';
import { knowciJson } from '../support/cli';
import { eventually, startEditor } from '../support/lsp';
import { writeFiles } from '../support/temp-folder';

const at = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test('typing gives squiggles here and in closed pages, and closing without saving takes them back', async () => {
  const editor = await startEditor({ 'Main.txt': '\ufeff! Top\r\n😀 here\r\n', 'Other.txt': '[Main#Top]' });
  await editor.type('Main.txt', 'here', '[Othre]');
  await eventually(() =>
    expect(editor.diagnostics('Main.txt')).toMatchObject([
      { code: 'link/missing-page', severity: 2, range: at(1, 4, 9) },
    ]),
  );
  const [fix] = await editor.request('textDocument/codeAction', {
    textDocument: { uri: editor.uri('Main.txt') },
    range: at(1, 4, 4),
    context: { diagnostics: editor.diagnostics('Main.txt') },
  });
  expect(fix.edit.changes[editor.uri('Main.txt')]).toEqual([{ range: at(1, 4, 9), newText: 'Other' }]);

  await editor.type('Main.txt', 'Top', 'Bottom');
  await eventually(() => expect(editor.codes('Other.txt')).toEqual(['link/missing-heading']));
  await eventually(() => expect(editor.wikis()).toMatchObject([{ pages: 2, errors: 0, warnings: 2 }]));
  await editor.close('Main.txt');
  await eventually(() => expect(editor.filesWithDiagnostics()).toEqual([]));
});

test('each wiki keeps its links to itself, and a folder that is none is left alone', async () => {
  const editor = await startEditor(
    { 'a/Main.txt': '[Pump]', 'a/Pump.txt': '', 'b/Main.txt': '[Pump]', 'c/requirements.txt': 'flask[async]' },
    { folders: ['a', 'b', 'c'] },
  );
  await eventually(() => expect(editor.filesWithDiagnostics()).toEqual(['b/Main.txt']));
  expect(editor.wikis().map(({ name }) => name)).toEqual(['a', 'b']);
  expect(await editor.request(identifyPage, { uri: editor.uri('c/requirements.txt') })).toBeNull();
  expect(await editor.request(identifyPage, { uri: editor.uri('a/Pump.txt') })).toEqual({
    root: editor.uri('a'),
    name: 'Pump',
    encoding: 'utf-8',
  });

  writeFiles(editor.root, { 'c/knowci.json': '{}' });
  await editor.notifyChanged(['c/knowci.json'], 1);
  await eventually(() => expect(editor.codes('c/requirements.txt')).toEqual(['link/missing-page']));
  await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added: [], removed: [{ uri: editor.uri('b'), name: 'b' }] },
  });
  await eventually(() => expect(editor.filesWithDiagnostics()).toEqual(['c/requirements.txt']));
});

test('a wiki that is copied into another is found, though only its folder is reported', async () => {
  const editor = await startEditor({ 'knowci.json': '{}', 'Main.txt': '' });
  writeFiles(editor.root, { 'shed/knowci.json': '{}', 'shed/Main.txt': '' });
  await editor.notifyChanged(['shed'], 1);
  await eventually(() => expect(editor.wikis().map(({ name }) => name)).toContain('shed'));
});

test("after a branch switch that is reported as creations, problems and the build equal a fresh run's", async () => {
  const pages = (text) =>
    Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`Page${index}.txt`, text(index)]));
  const editor = await startEditor({
    'Main.txt': '[Pump]',
    'Pump.txt': '[Gone]',
    ...pages((index) => (index % 2 ? '[Gone]' : '')),
  });
  await eventually(() => expect(editor.filesWithDiagnostics()).toHaveLength(251));

  const rewritten = pages((index) => (index % 5 ? '[Main]' : 'prose\n[Pump]'));
  rmSync(join(editor.root, 'Pump.txt'));
  writeFiles(editor.root, rewritten);
  await editor.notifyChanged(Object.keys(rewritten), 1);

  const { result } = await knowciJson(['check', editor.root]);
  const shown = () =>
    editor
      .filesWithDiagnostics()
      .flatMap((file) => editor.diagnostics(file).map(({ range, code }) => ({ file, range, code })));
  expect(result.diagnostics).toHaveLength(101);
  await eventually(() =>
    expect(shown()).toEqual(result.diagnostics.map(({ file, range, code }) => ({ file, range, code }))),
  );
  const [fresh] = (await knowciJson(['build', editor.root, '--no-history'])).result.builds;
  const findingCount = fresh.tests.flatMap(({ findings }) => findings).length;
  await eventually(() =>
    expect(editor.wikis()[0].dashboards[0].builds[0]).toMatchObject({ status: fresh.status, findingCount }),
  );
});

test('an untitled document gets the problems of its own text, and one side of a diff gets none', async () => {
  const editor = await startEditor({ 'Main.txt': '' });
  const open = (uri) =>
    editor.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'knowwe', version: 1, text: '[Gone]\n%%Table\n' },
    });
  const diffSide = editor.uri('Main.txt').replace('file:', 'git:');
  await open(diffSide);
  await open('untitled:Untitled-1');
  await eventually(() => expect(editor.codes('untitled:Untitled-1')).toEqual(['markup/unterminated']));
  expect(editor.filesWithDiagnostics()).toEqual(['untitled:Untitled-1']);
});

test('for an editor without a watcher or a workspace folder, the server finds the wiki and watches it', async () => {
  const editor = await startEditor({ 'Main.txt': '[Pump]' }, { folders: [], serverWatches: true });
  await editor.open('Main.txt');
  await eventually(() => expect(editor.codes('Main.txt')).toEqual(['link/missing-page']));
  writeFiles(editor.root, { 'Pump.txt': '' });
  await eventually(() => expect(editor.codes('Main.txt')).toEqual([]));
});
