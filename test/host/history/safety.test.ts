import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { shelfOf } from '../../../server/host/history/build-store';
import { History } from '../../../server/host/history/history';
import { outcomeOf, pagesOf } from '../../support/results';
import { tempFolder, writeFiles } from '../../support/temp-folder';

const numbers = async (root: string) =>
  (await new History(root).summaries('Checks', 1000)).map((build) => build.number);
const record = (root: string, text: string) =>
  new History(root).record(outcomeOf(), pagesOf({ Main: text, Same: 's' }));
const everything = (root: string) => readdirSync(root, { recursive: true }).sort();
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', import.meta.dirname]).status === 0;

/** A program that records builds in the folder `argv[2]`, `argv[3]` times, and prints each result. */
function recorder() {
  const contents = `
    import { randomBytes } from 'node:crypto';
    import { History } from '../../../server/host/history/history';
    import { outcomeOf, pagesOf } from '../../support/results';
    const history = new History(process.argv[2]);
    for (let round = 0; round < Number(process.argv[3]); round++) {
      const { number, historyProblem } = await history.record(outcomeOf(), pagesOf({ Main: randomBytes(30000).toString('hex') }));
      const kept = (await history.summaries('Checks', 100)).length;
      console.log(JSON.stringify({ number, historyProblem, kept }));
    }`;
  const outfile = join(tempFolder(), 'recorder.mjs');
  buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
  });
  return outfile;
}

/** Runs the recorder on a file system of its own. */
function recordOnMount(options: string, rounds: number) {
  const script = 'mount -t tmpfs -o "$1" none "$4" && exec "$2" "$3" "$4" "$5"';
  const words = [options, process.execPath, recorder(), tempFolder(), String(rounds)];
  const { stdout } = spawnSync('unshare', ['-rm', 'sh', '-c', script, 'sh', ...words], { encoding: 'utf8' });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test('processes that build at once each get their own numbers', async () => {
  const [root, program] = [tempFolder(), recorder()];
  await Promise.all([1, 2, 3].map(() => once(spawn(process.execPath, [program, root, '4']), 'close')));
  expect(await numbers(root)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
});

test('a writer that is killed loses no earlier build, and holds up no later one', async () => {
  const [root, program] = [tempFolder(), recorder()];
  for (const moment of ['locks', 'tmp', 'texts']) {
    const child = spawn(process.execPath, [program, root, '25']);
    const closed = once(child, 'close');
    const { number } = JSON.parse(String((await once(child.stdout, 'data'))[0]).split('\n')[0]);
    const watcher = watch(join(root, '.knowci', moment), () => child.kill('SIGKILL'));
    await closed;
    watcher.close();
    const kept = await numbers(root);
    expect(kept.length).toBeGreaterThanOrEqual(number);
    expect(kept[0]).toBe(kept.length);
    expect(await new History(root).textAt('Checks', kept[0], 'Main.txt')).toHaveLength(60000);
  }
  expect((await record(root, 'after')).historyProblem).toBeUndefined();
  expect([...everything(join(root, '.knowci/tmp')), ...everything(join(root, '.knowci/locks'))]).toEqual([]);
});

test.runIf(canMount)('a full disk loses no earlier build', () => {
  const results = recordOnMount('size=128k', 6);
  const stored = results.filter(({ number }) => number > 0).length;
  expect(stored).toBeGreaterThan(0);
  expect(results.at(-1)).toEqual({
    number: 0,
    kept: stored,
    historyProblem: expect.stringContaining('the disk is full'),
  });
});

test.runIf(canMount)('a read-only folder says that it kept no history', () => {
  expect(recordOnMount('ro', 1)[0].historyProblem).toMatch(/^No history was kept: .*read-only/);
});

test('a damaged build costs only itself', async () => {
  const root = tempFolder();
  for (const text of ['1', '2', '3']) await record(root, text);
  truncateSync(join(root, '.knowci/builds', shelfOf('Checks'), '3.json.gz'), 40);
  const build = await record(root, '4');
  expect(await numbers(root)).toEqual([4, 2, 1]);
  expect(await new History(root).text(build.changes[0].before)).toBe('2');
});

test.each([
  ['cut short', (bytes: Buffer) => bytes.subarray(0, 3)],
  ['overwritten at the end', (bytes: Buffer) => bytes.fill(7, bytes.length - 12)],
])('texts that were %s cost no build, and are stored again', async (_, damage) => {
  const root = tempFolder();
  await record(root, '1');
  const pack = join(root, '.knowci/texts', readdirSync(join(root, '.knowci/texts'))[0]);
  writeFileSync(pack, damage(readFileSync(pack)));
  await record(root, '1');
  const build = await record(root, '2');
  expect(await numbers(root)).toEqual([3, 2, 1]);
  expect(build.changes).toMatchObject([{ page: 'Main', addedLines: 1, removedLines: 1 }]);
  expect(await new History(root).textAt('Checks', 3, 'Same.txt')).toBe('s');
});

test('a damaged format file is written again', async () => {
  const root = tempFolder();
  await record(root, '1');
  writeFiles(root, { '.knowci/format.json': '\0\0' });
  expect((await record(root, '2')).number).toBe(2);
});

test('deleting the folder under a running program starts the history afresh', async () => {
  const root = tempFolder();
  const [history, pages] = [new History(root), pagesOf({ Main: 'text' })];
  await history.record(outcomeOf('failure'), pages);
  rmSync(join(root, '.knowci'), { recursive: true });
  expect(await history.record(outcomeOf(), pages)).toMatchObject({ number: 1, forecast: 100 });
  expect(await new History(root).textAt('Checks', 1, 'Main.txt')).toBe('text');
});

test('a newer format is left as it is', async () => {
  const root = tempFolder({ '.knowci/format.json': '{"version": 2}', '.knowci/tmp/theirs': '' });
  const before = everything(root);
  expect((await record(root, '1')).historyProblem).toMatch(/format version 2.*update KnowCI/);
  expect(everything(root)).toEqual(before);
});

test.each(['.knowci', '.knowci/tmp', '.knowci/locks', '.knowci/texts', '.knowci/builds'])(
  'a link at %s leads to no write or removal outside',
  async (link) => {
    const outside = tempFolder({ precious: 'x', 'tmp/precious': 'x' });
    const root = tempFolder(link === '.knowci' ? {} : { '.knowci/.gitignore': '*' });
    symlinkSync(outside, join(root, link), 'junction');
    const before = everything(outside);
    expect((await record(root, '1')).historyProblem).toContain(`${link} is a link`);
    expect(everything(outside)).toEqual(before);
  },
);
