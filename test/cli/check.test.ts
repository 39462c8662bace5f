import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowci, knowciJson, startKnowci } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const brokenLink = { 'Main.txt': 'Intro\r\nSee [Nowhere] and [Pump].\r\n', 'Pump.txt': 'Text' };

test('a warning is shown with its line, and fails only with --fail-on warning', async () => {
  const cwd = tempFolder(brokenLink);
  const run = await knowci(['check'], { cwd });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout).toMatch(/^Main.txt:2:\d: warning: .*\[link\/missing-page\]\n +2 │ See \[Nowhere\]/);
  expect((await knowci(['check', '--fail-on', 'warning'], { cwd })).status).toBe(1);
});

test('an error fails, and JSON counts from 0', async () => {
  const { status, result } = await knowciJson(['check', '--wiki', tempFolder({ 'Main.txt': '\n%%Package\nopen' })]);
  expect(status).toBe(1);
  expect(result.pages).toBe(1);
  expect(result.diagnostics).toMatchObject([
    { file: 'Main.txt', severity: 'error', code: 'markup/unterminated', range: { start: { line: 1 } } },
  ]);
});

test('one file is checked as a part of its wiki', async () => {
  const root = tempFolder({ ...brokenLink, 'knowci.json': '{}', 'notes/Deep.wiki': '[Pump] [Gone]' });
  const { result } = await knowciJson(['check', join(root, 'notes/Deep.wiki')]);
  expect(result).toMatchObject({
    pages: 1,
    diagnostics: [{ file: 'notes/Deep.wiki', message: expect.stringContaining('Gone') }],
  });
  expect((await knowciJson(['check', join(root, 'Pump.txt')])).result).toEqual({ pages: 1, diagnostics: [] });
});

test('only FORCE_COLOR colours a pipe, unless NO_COLOR is set', async () => {
  const cwd = tempFolder(brokenLink);
  expect((await knowci(['check'], { cwd, env: { CI: 'true' } })).stdout).not.toContain('\x1b');
  expect((await knowci(['check'], { cwd, env: { FORCE_COLOR: '1' } })).stdout).toContain('\x1b[33mwarning');
  expect((await knowci(['check'], { cwd, env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
});

test('a large result reaches a pipe whole, and a closed pipe changes no exit status', async () => {
  const root = tempFolder({ 'Main.txt': '[Nowhere]\n'.repeat(3000) });
  expect((await knowciJson(['check', root])).result.diagnostics).toHaveLength(3000);
  const { child, ended } = startKnowci(['check', root, '--fail-on', 'warning']);
  child.stdout.destroy();
  const { status, stderr } = await ended;
  expect({ status, stderr: stderr.replace(/^ *\d+% .*\n/gm, '') }).toEqual({ status: 1, stderr: '' });
});

test('SARIF explains each code that it reports', async () => {
  const { stdout } = await knowci(['check', tempFolder(brokenLink), '--format', 'sarif']);
  expect(JSON.parse(stdout).runs[0]).toMatchObject({
    tool: {
      driver: { rules: [{ id: 'link/missing-page', shortDescription: { text: expect.stringContaining('page') } }] },
    },
    results: [{ ruleId: 'link/missing-page', level: 'warning' }],
  });
});
