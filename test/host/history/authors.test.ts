import { existsSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { History } from '../../../server/host/history/history';
import { pageVersions } from '../../../server/host/versions';
import { commitAll, git, initRepository } from '../../support/git';
import { outcomeOf, pagesOf } from '../../support/results';
import { tempFolder, writeFiles } from '../../support/temp-folder';

/** Builds the folder's pages, and gives the author of each change. */
async function authors(root: string, date = new Date(Date.now() + 1)) {
  const files = readdirSync(root).filter((file) => file.endsWith('.txt'));
  const pages = pagesOf(
    Object.fromEntries(files.map((file) => [file.slice(0, -4), readFileSync(join(root, file), 'utf8')])),
  );
  const { changes } = await new History(root).record(outcomeOf('success', { date: date.toISOString() }), pages);
  return Object.fromEntries(changes.map(({ page, author }) => [page, author]));
}

const anHourAgo = () => new Date(Date.now() - 3_600_000);

function withoutGitIdentity() {
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(tempFolder(), 'none'));
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
}

test('commits name their authors, and an uncommitted edit is the local user’s, in a wiki below the top', async () => {
  const top = tempFolder({ 'wiki/A.txt': '1', 'wiki/Öl *.txt': '1', 'wiki/C.txt': '1', 'wiki/D.txt': '1' });
  const root = join(top, 'wiki');
  initRepository(top);
  commitAll(top, 'founder');
  await authors(root);
  writeFiles(root, { 'A.txt': '2', 'C.txt': '2' });
  commitAll(top, 'editor-a');
  writeFiles(root, { 'Öl *.txt': '2' });
  rmSync(join(root, 'D.txt'));
  commitAll(top, 'editor-b');
  writeFiles(root, { 'C.txt': '3', 'E.txt': 'new' });
  expect(await authors(root)).toEqual({
    A: 'editor-a',
    'Öl *': 'editor-b',
    C: 'local-editor',
    D: 'editor-b',
    E: 'local-editor',
  });

  writeFiles(root, { 'C.txt': '2' });
  expect(await authors(root), 'undoing an edit is no commit’s doing').toEqual({ C: 'local-editor' });
});

test('the wiki’s records name the author of the version that they came with', async () => {
  const root = tempFolder({ 'A.txt': '1', 'B.txt': '1' });
  await authors(root, anHourAgo());
  writeFiles(root, { 'A.txt': '2', 'OLD/A/page.properties': '9.author=editor-a\n10.author=\\u00d6l editor\n' });
  writeFiles(root, { 'B.txt': '2', 'B.properties': 'author=editor-b\n' });
  expect(await authors(root)).toEqual({ A: 'Öl editor', B: 'editor-b' });
});

test('a record from before the last build does not explain a later edit', async () => {
  withoutGitIdentity();
  const root = tempFolder({ 'A.txt': '1', 'A.properties': 'author=editor-a' });
  await authors(root);
  writeFiles(root, { 'A.txt': '2' });
  expect(await authors(root)).toEqual({ A: userInfo().username });
});

test('nor does a new record explain an edit that was made on top of it', async () => {
  withoutGitIdentity();
  const root = tempFolder({ 'A.txt': '1' });
  await authors(root, anHourAgo());
  writeFiles(root, { 'A.txt': '2', 'A.properties': 'author=editor-a' });
  utimesSync(join(root, 'A.properties'), anHourAgo(), anHourAgo());
  expect(await authors(root)).toEqual({ A: userInfo().username });
});

test.skipIf(process.platform === 'win32')('no program that the repository’s configuration names is run', async () => {
  const root = tempFolder({ 'A.txt': '1', '.gitattributes': '* filter=own diff=own' });
  const marker = join(tempFolder(), 'ran');
  initRepository(root);
  commitAll(root, 'founder');
  await authors(root);
  writeFiles(root, { 'A.txt': '2' });
  commitAll(root, 'editor-a');
  const keys = [
    'core.fsmonitor',
    'core.pager',
    'filter.own.clean',
    'filter.own.smudge',
    'diff.own.textconv',
    'diff.external',
  ];
  for (const key of [...keys, 'remote.origin.uploadpack']) git(root, 'config', key, `touch '${marker}'; false`);
  git(root, 'config', 'remote.origin.url', tempFolder());
  git(root, 'config', 'remote.origin.promisor', 'true');
  const missing = git(root, 'rev-parse', 'HEAD~:A.txt');
  rmSync(join(root, '.git/objects', missing.slice(0, 2), missing.slice(2)));

  expect(await authors(root)).toEqual({ A: 'editor-a' });
  const versions = await pageVersions(root, 'A.txt');
  expect(await Promise.all(versions.map((version) => version.text()))).toEqual(['2', undefined]);
  expect(existsSync(marker)).toBe(false);

  git(root, 'status');
  expect(existsSync(marker), 'plain git would have run it').toBe(true);
});
