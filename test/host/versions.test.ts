import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachmentAuthorship, pageVersions } from '../../server/host/versions';
import { commitAll, git, initRepository } from '../support/git';
import { tempFolder, writeFiles } from '../support/temp-folder';

async function versions(root: string, file: string) {
  return Promise.all(
    (await pageVersions(root, file)).map(async (version) => ({ ...version, text: await version.text() })),
  );
}

test('versions come from OLD/, newest first', async () => {
  const root = tempFolder({
    'Oil+Pump.txt': 'third\r\n',
    'Oil+Pump.properties': 'author=founder',
    'OLD/Oil+Pump/1.txt': Buffer.from('Öl \x80', 'latin1'),
    'OLD/Oil+Pump/page.properties':
      '2.author=editor-a\n3.author=editor-b\n3.changenote=Seals\n3.date=2024-05-01T12\\:00\\:00+02\\:00[Europe/Berlin]',
  });
  expect(await versions(root, 'Oil+Pump.txt')).toMatchObject([
    { number: 3, author: 'editor-b', changeNote: 'Seals', date: '2024-05-01T10:00:00.000Z', text: 'third\n' },
    { number: 2, author: 'editor-a', text: undefined },
    { number: 1, author: 'founder', text: 'Öl €' },
  ]);
});

test('a page without records has one version, and a missing page none', async () => {
  const root = tempFolder({ 'notes/a.wiki': 'text' });
  expect(await versions(root, 'notes/a.wiki')).toMatchObject([{ number: 1, author: undefined, text: 'text' }]);
  expect(await versions(root, 'Gone.txt')).toEqual([]);
});

test('versions come from git, across a rename', async () => {
  const root = tempFolder({ 'Pump.txt': 'first\n' });
  initRepository(root);
  commitAll(root, 'editor-a', 'Start');
  git(root, 'mv', 'Pump.txt', 'Oil Pump.txt');
  commitAll(root, 'editor-b', 'Rename');
  writeFiles(root, { 'Oil Pump.txt': 'second\n', 'Oil Pump-att/plan.png': 'image' });
  commitAll(root, 'editor-c', 'Extend');
  expect(await versions(root, 'Oil Pump.txt')).toMatchObject([
    { number: 3, author: 'editor-c', changeNote: 'Extend', text: 'second\n' },
    { number: 2, author: 'editor-b', text: 'first\n' },
    { number: 1, author: 'editor-a', text: 'first\n' },
  ]);
  expect(await attachmentAuthorship(root, 'Oil Pump-att/plan.png')).toMatchObject({ author: 'editor-c' });
});

test('an attachment’s author is that of its version', async () => {
  const root = tempFolder({
    'Pump-att/plan.png-dir/2.png': 'image',
    'Pump-att/plan.png-dir/attachment.properties': '1.author=editor-a\n2.author=editor-b',
  });
  expect(await attachmentAuthorship(root, 'Pump-att/plan.png-dir/2.png')).toMatchObject({ author: 'editor-b' });
});

test('records behind a link out of the wiki are not read', async () => {
  const root = tempFolder({ 'Pump.txt': 'text' });
  symlinkSync(tempFolder({ 'Pump/1.txt': 'outside' }), join(root, 'OLD'), 'junction');
  expect(await versions(root, 'Pump.txt')).toMatchObject([{ text: 'text' }]);
});

test('a version that is a link to the account file has no text', async () => {
  const root = tempFolder({ 'Pump.txt': 'text', 'userdatabase.xml': 'hashes', 'OLD/Pump/page.properties': '' });
  symlinkSync(join(root, 'userdatabase.xml'), join(root, 'OLD/Pump/1.txt'));
  expect(await versions(root, 'Pump.txt')).toMatchObject([{ text: 'text' }, { text: undefined }]);
});
