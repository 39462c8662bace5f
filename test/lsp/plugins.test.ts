import { expect, test } from 'vitest';
import { basesToTry, consult, interviewOutdated } from '../../protocol/interview';
import { drawPicture, picturesChanged } from '../../protocol/picture';
import { previewsChanged, renderPreview } from '../../protocol/preview';
import { queryTable, queryTableChanged } from '../../protocol/queries';
import { listing, testPlugin } from '../plugins/plugin-files';
import { eventually, startEditor } from '../support/lsp';
import { writeFiles } from '../support/temp-folder';

const dashboard = (line: string) => `%%CIDashboard\n@name: Checks\n@trigger: onSave .*\n@test: ${line}\n%\n`;
const code = `import { word } from './word.js';
export default ({ page, fail }) => page.find(word).forEach((hit) => fail('Found.', hit));`;
const files = {
  ...testPlugin('one', code),
  'one/word.js': 'export const word = "Text"',
  'CI.txt': dashboard('One Main'),
};

const status = (editor) => editor.wikis()[0].dashboards[0].builds[0]?.status;

test('a plugin is loaded when it is listed, and again when its code changes', async () => {
  const editor = await startEditor({ ...files, ...listing() }, { initializationOptions: { trusted: true } });
  await eventually(() => expect(editor.codes('CI.txt')).toEqual(['ci/unknown-test']));
  await editor.open('Main.txt');

  writeFiles(editor.root, listing('./one'));
  await editor.notifyChanged(['knowci.json']);
  await eventually(() => expect(editor.diagnostics('Main.txt')).toMatchObject([{ message: 'Found. [One]' }]));
  expect(editor.codes('CI.txt')).toEqual([]);

  writeFiles(editor.root, { 'one/word.js': 'export const word = "Other"' });
  await editor.notifyChanged(['one/word.js']);
  await eventually(() => expect([status(editor), editor.codes('Main.txt')]).toEqual(['success', []]));
});

test('open views are told when a changed plugin has reopened their wiki', async () => {
  const editor = await startEditor(
    { ...files, ...listing(), 'Views.txt': '%%KnowledgeBase\nPumps\n%\n%%Sparql\nASK {}\n%\n' },
    { initializationOptions: { trusted: true } },
  );
  const uri = editor.uri('Views.txt');
  const [{ root, base }] = await editor.request(basesToTry, { root: editor.wikis()[0].root });
  await editor.request(consult, { root, base, answers: [], filter: '' });
  await editor.request(drawPicture, { view: 'graph', uri, index: 1 });
  await editor.request(renderPreview, { view: 'page', uri, webImages: false, knownImages: [] });
  await editor.request(queryTable, { address: { uri, index: 0 }, view: { page: 0 } });
  editor.notifications.length = 0;

  writeFiles(editor.root, listing('./one'));
  await editor.notifyChanged(['knowci.json']);
  await eventually(() =>
    expect([interviewOutdated, picturesChanged, previewsChanged, queryTableChanged].map(editor.latest)).toEqual([
      { root },
      { views: ['graph'] },
      { views: ['page'] },
      {},
    ]),
  );
});

test('an untrusted workspace runs scripts, but no plugin', async () => {
  const editor = await startEditor({ ...files, ...listing('./one') });
  await editor.type(
    'CI.txt',
    '@test: One Main\n%',
    '@test: One Main\n@test: Mine Main\n%\n%%CITest\nnull.x\n@name: Mine\n%',
  );
  await editor.save('CI.txt');
  await eventually(() =>
    expect(editor.diagnostics('CI.txt').toSorted((a, b) => a.range.start.line - b.range.start.line)).toMatchObject([
      { message: expect.stringMatching(/^Plugin "one".*Trust the workspace/), range: { start: { line: 3 } } },
      { message: expect.stringMatching(/^TypeError.*\[Mine\]$/), range: { start: { line: 7 } } },
    ]),
  );
  expect([status(editor), editor.codes('knowci.json')]).toEqual(['error', ['extension/not-allowed']]);

  await editor.type('CI.txt', 'null.x', 'page.text');
  await eventually(() => expect(editor.diagnostics('CI.txt')).toHaveLength(1));
});
