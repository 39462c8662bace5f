import { expect, test } from 'vitest';
import {
  attachmentAuthorship,
  pageInformation,
  pageInformationOutdated,
  pageVersions,
  versionText,
} from '../../protocol/page-information';
import { commitAll, initRepository } from '../support/git';
import { eventually, startEditor } from '../support/lsp';
import { tempFolder, writeFiles } from '../support/temp-folder';

const files = {
  'Main.txt': 'Start\n[the pump|Pump#Seals] [Pump]\n{{{[Valve]}}}',
  'Handbook.txt': '%%Include\n[Pump#Seals]\n%',
  'Valve.txt': "[{InsertPage page='Pump'}]\n\n[pump]",
  'Pump.txt':
    "!! Seals\n[valve] [Valve] [Gone] [Pump] [https://example.org] [{Image src='plan.png'}] [{Image src='no.png'}]\n%%Include\n[Main]\n%",
  'Pump-att/plan.png-dir/2.png': '',
  'Pump-att/plan.png-dir/attachment.properties': '2.author=editor2\n2.changenote=Sharper',
  'Pump-att/spare.pdf': '',
  'OLD/Pump/1.txt': 'First\r\n',
  'OLD/Pump/page.properties':
    '1.author=editor1\n1.date=2024-01-02T10\\:00\\:00Z\n3.author=editor2\n3.changenote=Seals\n3.date=2024-03-04T10\\:00\\:00Z\n2.author=editor1',
  'userdatabase.xml': '<users/>',
};

test('the links, includers and attachments of a page', async () => {
  const editor = await startEditor(files);
  const ask = (file: string, limit = 100) => editor.request(pageInformation, { uri: editor.uri(file), limit });
  const places = ({ entries }) =>
    entries.map(({ name, at }) => `${name} ${editor.fileOf(at.uri)}:${at.range.start.line + 1}`);
  const { incoming, includedBy, outgoing, attachments } = await ask('Pump.txt');
  expect(places(incoming)).toEqual(['Main Main.txt:2', 'Valve Valve.txt:3']);
  expect(places(includedBy)).toEqual(['Handbook Handbook.txt:2', 'Valve Valve.txt:1']);
  expect(outgoing.entries.map(({ kind, name, uri }) => [kind, name, uri && editor.fileOf(uri)])).toEqual([
    ['page', 'Valve', 'Valve.txt'],
    ['missing', 'Gone', undefined],
    ['external', 'https://example.org', undefined],
    ['attachment', 'plan.png', 'Pump-att/plan.png-dir/2.png'],
    ['missing', 'no.png', undefined],
    ['include', 'Main', 'Main.txt'],
  ]);
  expect(attachments.entries).toMatchObject([
    { name: 'plan.png', version: 2, isReferenced: true },
    { name: 'spare.pdf', isReferenced: false },
  ]);
  expect(await editor.request(attachmentAuthorship, { uri: attachments.entries[0].uri })).toMatchObject({
    author: 'editor2',
    changeNote: 'Sharper',
  });
  expect((await ask('Pump.txt', 1)).incoming).toMatchObject({ total: 2, entries: [{ name: 'Main' }] });
  expect(await ask('userdatabase.xml')).toBeNull();

  editor.notifications.length = 0;
  await editor.type('Handbook.txt', '%%Include', '[Pump]\n%%Include');
  await eventually(() =>
    expect(editor.notifications.map(({ method }) => method)).toContain(pageInformationOutdated.method),
  );
  expect(places((await ask('Pump.txt')).incoming)[0]).toBe('Handbook Handbook.txt:1');
});

test("the server's versions", async () => {
  const editor = await startEditor(files);
  const uri = editor.uri('Pump.txt');
  const versions = await editor.request(pageVersions, { uri });
  expect(versions).toEqual([
    { number: 3, author: 'editor2', date: '2024-03-04T10:00:00.000Z', changeNote: 'Seals' },
    { number: 2, author: 'editor1' },
    { number: 1, author: 'editor1', date: '2024-01-02T10:00:00.000Z' },
  ]);
  const texts = await Promise.all(versions.map((version) => editor.request(versionText, { uri, version })));
  expect(texts).toEqual([files['Pump.txt'], null, 'First\n']);
  expect(await editor.request(versionText, { uri: editor.uri('userdatabase.xml'), version: { number: 1 } })).toBeNull();
});

test('the versions in git', async () => {
  const root = tempFolder({ 'Main.txt': 'One' });
  initRepository(root);
  commitAll(root, 'editor1', 'Start');
  writeFiles(root, { 'Main.txt': 'Two' });
  commitAll(root, 'editor2', 'Go on');
  const editor = await startEditor(root);
  const uri = editor.uri('Main.txt');
  const versions = await editor.request(pageVersions, { uri });
  expect(versions.map(({ author, changeNote }) => `${author}: ${changeNote}`)).toEqual([
    'editor2: Go on',
    'editor1: Start',
  ]);
  expect(await editor.request(versionText, { uri, version: versions[1] })).toBe('One');
});

test('an unreferenced page gets a squiggle only from a dashboard that asks for it', async () => {
  const editor = await startEditor({ 'Main.txt': '%%(top 0)a/%', 'Alone.txt': '' });
  const build = () => editor.request('knowci/runBuild', { root: editor.uri() });
  await build();
  await eventually(() => expect(editor.codes('Main.txt')).toEqual(['ci/finding']));
  expect(editor.codes('Alone.txt')).toEqual([]);
  writeFiles(editor.root, {
    'Main.txt': '%%CIDashboard\n@name: A\n@trigger: onDemand\n@test: Wiki:Unreferenced .*\n%',
  });
  await build();
  await eventually(() => expect(editor.codes('Alone.txt')).toEqual(['ci/finding']));
});
