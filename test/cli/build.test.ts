import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { knowci, knowciJson, startKnowci } from '../support/cli';
import { tempFolder, writeFiles } from '../support/temp-folder';

const dashboard = (name: string, line: string) =>
  `%%CIDashboard\n@name: ${name}\n@trigger: onSave Main\n@test: ${line}\n%\n`;
const wiki = {
  'Main.txt': 'Intro\nTODO write\n',
  'CI.txt': dashboard('Drafts', 'ArticleContains Main TODO') + dashboard('Errors', 'ArticleHasErrors Main'),
};
const patience = { timeout: 60_000 };

test('every dashboard is built, or the one that is named', async () => {
  const cwd = tempFolder(wiki);
  const all = await knowciJson(['build'], { cwd });
  expect(all.status).toBe(1);
  expect(all.result.builds).toMatchObject([
    {
      ...{ dashboard: 'Drafts', number: 1, status: 'failure', forecast: 0 },
      tests: [
        { arguments: ['Main', 'TODO'], cached: false, findings: [{ file: 'Main.txt', range: { start: { line: 1 } } }] },
      ],
    },
    { dashboard: 'Errors', number: 1, status: 'success', forecast: 100 },
  ]);
  const one = await knowciJson(['build', '--dashboard', 'Errors'], { cwd });
  expect(one).toMatchObject({ status: 0, result: { builds: [{ dashboard: 'Errors', number: 2 }] } });
});

test('a fix shows in the build and in the history', async () => {
  const cwd = tempFolder(wiki);
  await knowci(['build'], { cwd });
  writeFiles(cwd, { 'Main.txt': 'Intro\nDone\n' });
  const { status, stdout } = await knowci(['build', '--dashboard', 'Drafts'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Drafts #2.*fixed Main.txt.*changed +Main +\+1 -1.*SUCCESS/s);
  expect((await knowci(['history'], { cwd })).stdout).toMatch(
    /^Drafts.*#2 +success.*changed +Main.*#1 +failure.*Errors/s,
  );
  const { result } = await knowciJson(['history', '--build', '2'], { cwd });
  expect(result.builds).toMatchObject([{ changes: [{ diff: '@@ -1,2 +1,2 @@\n Intro\n-TODO write\n+Done' }] }]);
});

test('--test runs only the given lines, and neither it nor --no-history writes anything', async () => {
  const cwd = tempFolder(wiki);
  const lines = ['--test', 'ArticleHasErrors .*\nignore: anything', '--test', 'NoSuchTest .*'];
  const { status, result } = await knowciJson(['build', ...lines], { cwd });
  expect(status).toBe(1);
  expect(result.builds).toMatchObject([{ number: 0, tests: [{ status: 'success' }, { status: 'error' }] }]);
  expect((await knowciJson(['build', '--no-history'], { cwd })).result.builds).toMatchObject([
    { number: 0 },
    { number: 0 },
  ]);
  expect(readdirSync(cwd).sort()).toEqual(['CI.txt', 'Main.txt']);
});

test('5,000 findings fail, and the report is written with the total and the first 100', async () => {
  const cwd = tempFolder({ ...wiki, 'Main.txt': 'TODO\n'.repeat(5000) });
  const run = await knowci(['build', '--format', 'html', '--out', 'reports/build.html'], { cwd });
  expect(run).toMatchObject({ status: 1, stdout: '' });
  const report = readFileSync(join(cwd, 'reports/build.html'), 'utf8');
  expect(report).toContain('first 100 of 5000 findings');
  expect(report.match(/Main\.txt:\d+:1/g)).toHaveLength(100);
});

test('the wiki format is a page without problems, whatever it quotes', async () => {
  const cwd = tempFolder({ 'Main.txt': "x [{No}] %%Rule __a '' {{{ [b|c]" });
  await knowci(['build', '--test', 'ArticleContains Main "x .*"', '--format', 'wiki', '--out', 'Report.txt'], { cwd });
  expect(readFileSync(join(cwd, 'Report.txt'), 'utf8')).toContain('** [Main], line 1');
  expect((await knowciJson(['check', 'Report.txt'], { cwd })).result.diagnostics).toEqual([]);
});

test('a history that cannot be used is said, and changes no verdict', async () => {
  const cwd = tempFolder({ 'Main.txt': 'Text', '.knowci/format.json': '{"version": 99}' });
  expect(await knowci(['build'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No history was kept'),
  });
  expect(await knowci(['history'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('version 99'),
  });
});

test.skipIf(process.platform === 'win32')('--watch builds again after a change, until Ctrl-C', async () => {
  const cwd = tempFolder(wiki);
  const { child, output, ended } = startKnowci(['build', '--watch', '--dashboard', 'Drafts'], { cwd });
  await expect.poll(() => output.stdout, patience).toContain('FAILURE');
  writeFiles(cwd, { 'Main.txt': 'Done' });
  await expect.poll(() => output.stdout, patience).toContain('SUCCESS');
  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
  expect(output.stdout).not.toContain('Errors');
});

test.skipIf(process.platform === 'win32')('--watch is not set off by its own report, by any path', async () => {
  const cwd = tempFolder({ 'wiki/Main.txt': '[Report]' });
  symlinkSync('wiki', join(cwd, 'link'));
  const { output } = startKnowci(['build', 'link', '--watch', '--format', 'wiki', '--out', 'wiki/Report.txt'], { cwd });
  await expect.poll(() => output.stderr, patience).toContain('Watching');
  // Time for the builds that must not come.
  await setTimeout(1000);
  writeFiles(cwd, { 'wiki/Main.txt': '[Nowhere]' });
  await expect
    .poll(() => readFileSync(join(cwd, 'wiki/Report.txt'), 'utf8'), patience)
    .toMatch(/^!!! Wiki health #2\n[^]*Nowhere/);
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C gives a whole report of an aborted build, which is not stored',
  async () => {
    // Each page takes a while, so the second dashboard is busy for long, but no match comes near its time limit.
    const pages = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`Page${index}.txt`, 'a'.repeat(21)]));
    const dashboards = dashboard('Quick', 'Wiki:Links Main') + dashboard('Slow', 'ArticleContains Page.* "(a+)+b"');
    const cwd = tempFolder({ ...pages, 'Main.txt': '', 'CI.txt': dashboards });
    const { child, ended } = startKnowci(['build', '--format', 'json'], { cwd });
    await expect.poll(() => existsSync(join(cwd, '.knowci/builds')), patience).toBe(true);
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    expect(status).toBe(1);
    expect(JSON.parse(stdout).builds).toMatchObject([
      { status: 'success', number: 1 },
      { status: 'aborted', number: 0 },
    ]);
  },
);

test('a broken knowci.json fails the build', async () => {
  const cwd = tempFolder({ ...wiki, 'knowci.json': '{ "strict": tru }' });
  expect(await knowci(['build'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('knowci.json:1:'),
  });
});
