import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { watchFolder } from '../../server/host/watch';
import { tempFolder, writeFiles } from '../support/temp-folder';

test('reports changes at any depth, also in a folder that was made anew, but not in the history', async () => {
  const root = tempFolder({ 'notes/deep/a.wiki': '1', '.knowci/x': '1' });
  const seen: string[] = [];
  const failures: unknown[] = [];
  onTestFinished(
    watchFolder(root, { changed: (paths) => seen.push(...paths), failed: (error) => failures.push(error) }),
  );
  const sees = (path: string) => expect.poll(() => seen, { timeout: 60_000 }).toContain(path);

  writeFiles(root, { '.knowci/x': '2', 'notes/deep/a.wiki': '2' });
  await sees('notes/deep/a.wiki');
  rmSync(join(root, 'notes'), { recursive: true });
  mkdirSync(join(root, 'notes'));
  writeFiles(root, { 'Main.txt': '1' });
  await sees('Main.txt');
  writeFiles(root, { 'notes/b.wiki': '1' });
  await sees('notes/b.wiki');
  expect([...failures, ...seen.filter((path) => path.includes('.knowci'))]).toEqual([]);
});
