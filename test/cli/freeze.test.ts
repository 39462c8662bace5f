import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder, writeFiles } from '../support/temp-folder';

const FILE = 'knowci-baseline.jsonl';
const checks = (lines: string) => `%%CIDashboard\n@name: Checks\n@trigger: onDemand\n${lines}\n%\n`;
const pages = {
  'Checks.txt': checks('@test: Wiki:Links .*\n@test: ArticleContains .* TODO'),
  'Main.txt': '🌱 [Nowhere]\nTODO water\n',
  'Shed.txt': '[Tools]\n',
};

async function frozenWiki() {
  const cwd = tempFolder(pages);
  expect(await knowci(['freeze'], { cwd })).toEqual({
    status: 0,
    stdout: `${FILE} holds 3 findings: 3 added, 0 dropped.\n`,
    stderr: '',
  });
  return cwd;
}
const baselineIn = (cwd: string) => readFileSync(join(cwd, FILE), 'utf8');

test('the baseline is a sorted file with a finding on each line, and freezing stores no build', async () => {
  const cwd = await frozenWiki();
  expect(baselineIn(cwd).split('\n')).toEqual([
    '{"format":1}',
    '{"dashboard":"Checks","file":"Main.txt","test":"ArticleContains","arguments":["TODO"],"object":"Main","status":"failure","message":"The page contains \\"TODO\\".","line":"TODO water"}',
    '{"dashboard":"Checks","file":"Main.txt","test":"Wiki:Links","object":"Main","status":"failure","message":"There is no page \\"Nowhere\\".","line":"🌱 [Nowhere]"}',
    '{"dashboard":"Checks","file":"Shed.txt","test":"Wiki:Links","object":"Shed","status":"failure","message":"There is no page \\"Tools\\".","line":"[Tools]"}',
    '',
  ]);
  expect(existsSync(join(cwd, '.knowci'))).toBe(false);
});

test('an old wiki goes green, a new finding fails, and a fixed one can be dropped', async () => {
  const cwd = await frozenWiki();
  expect((await knowci(['build'], { cwd })).status).toBe(0);
  const unfrozen = await knowciJson(['build', '--no-baseline'], { cwd });
  expect([unfrozen.status, unfrozen.result.builds[0].number]).toEqual([1, 0]);

  writeFiles(cwd, { 'Main.txt': 'TODO dig\r\n🌱 [Nowhere] now\r\nTODO water\r\n' });
  rmSync(join(cwd, 'Shed.txt'));
  const { status, result } = await knowciJson(['build'], { cwd });
  expect(status).toBe(1);
  expect(result.builds[0].tests).toMatchObject([
    { status: 'success', baseline: { frozen: 1, fixed: 1 }, fixed: [{ file: 'Shed.txt' }] },
    {
      status: 'failure',
      findings: [
        { isNew: true, range: { start: { line: 0 } } },
        { isNew: false, frozen: true, range: { start: { line: 2 } } },
      ],
    },
  ]);
  expect((await knowci(['build'], { cwd })).stdout).toContain('1 frozen finding is fixed. "knowci freeze --prune"');

  expect((await knowci(['freeze', '--prune'], { cwd })).stdout).toContain('holds 2 findings: 0 added, 1 dropped.');
  expect(baselineIn(cwd)).not.toMatch(/Shed|dig/);
  writeFiles(cwd, { 'Main.txt': '' });
  expect((await knowci(['freeze'], { cwd })).stdout).toBe('Nothing is frozen: 0 added, 2 dropped.\n');
  expect(existsSync(join(cwd, FILE))).toBe(false);
});

test('the built-in dashboard goes green too, and takes the baseline for no stray file', async () => {
  const cwd = tempFolder({ 'Main.txt': '[Nowhere]', 'Far.txt': '%%Tabel\n%' });
  await knowci(['freeze'], { cwd });
  expect((await knowciJson(['build'], { cwd })).result.builds[0].status).toBe('success');
});

test('every format marks frozen findings', async () => {
  const cwd = await frozenWiki();
  const report = async (format: string) => (await knowci(['build', '--format', format], { cwd })).stdout;
  expect(await report('text')).toContain('There is no page "Tools". (frozen)');
  expect(await report('junit')).toMatch(/failures="0"[^]*Tools&quot;\. \(frozen\)/);
  expect(JSON.parse(await report('sarif')).runs[0].results).toMatchObject(
    Array(3).fill({ level: 'note', suppressions: [{ kind: 'external' }] }),
  );
  expect(await report('html')).toContain('<span class="badge frozen">frozen</span>');
  expect(await report('wiki')).toContain('There is no page "Tools". __frozen__');
  expect((await knowci(['history'], { cwd })).stdout).toContain('0 findings, 3 frozen');
});

test('shards give what one build gives, and must share their baseline', async () => {
  const cwd = await frozenWiki();
  writeFiles(cwd, { 'Main.txt': '[Nowhere]', 'Zoo.txt': '[Lions]' });
  rmSync(join(cwd, 'Shed.txt'));
  const out = tempFolder({});
  const shard = async (index: number, ...more: string[]) => {
    const file = join(out, `${index}.json`);
    await knowci(['build', '--shard', `${index}/2`, '--format', 'json', '--out', file, ...more], { cwd });
    return file;
  };
  const essence = ({ result }) =>
    result.builds[0].tests.map(({ status, findings, baseline }) => ({ status, findings, baseline }));
  const files = [await shard(1), await shard(2)];
  const whole = essence(await knowciJson(['build', '--no-history'], { cwd }));
  expect(whole.map(({ baseline }) => baseline)).toEqual([
    { frozen: 1, fixed: 1 },
    { frozen: 0, fixed: 1 },
  ]);
  expect(essence(await knowciJson(['merge', ...files], { cwd }))).toEqual(whole);

  await shard(2, '--no-baseline');
  expect((await knowci(['merge', ...files], { cwd })).status).toBe(2);
  rmSync(join(cwd, FILE));
  await shard(2);
  expect((await knowci(['merge', ...files], { cwd })).status).toBe(2);
});

test('what could not run is not frozen, and a mistake in the dashboard costs no entry', async () => {
  const cwd = await frozenWiki();
  const before = baselineIn(cwd);
  writeFiles(cwd, { 'Checks.txt': checks('@test: Wiki:Lnks .*\n@test: ArticleContains .* TODO') });
  const { status, stdout } = await knowci(['freeze'], { cwd });
  expect([status, baselineIn(cwd)]).toEqual([1, before]);
  expect(stdout).toContain('Wiki:Lnks .* still fails');
});

test("--dashboard leaves the other dashboards' entries alone", async () => {
  const cwd = await frozenWiki();
  writeFiles(cwd, { 'More.txt': checks('@test: Wiki:Links Shed').replace('Checks', 'Strict'), 'Main.txt': '' });
  expect((await knowciJson(['build', '--dashboard', 'Strict'], { cwd })).status).toBe(1);
  expect((await knowci(['freeze', '--dashboard', 'Strict'], { cwd })).stdout).toContain(
    '4 findings: 1 added, 0 dropped',
  );
  expect((await knowci(['freeze', '--dashboard', 'Strcit'], { cwd })).stderr).toContain('Did you mean "Strict"?');
});

describe('a baseline that cannot be read', () => {
  test('fails a sound wiki, and is not overwritten', async () => {
    const cwd = tempFolder({ 'Main.txt': '', [FILE]: '{"format":2}\n' });
    const build = await knowci(['build'], { cwd });
    expect(build.status).toBe(1);
    expect(build.stdout).toContain('has format 2, and this KnowCI reads format 1. Update KnowCI.');
    const freeze = await knowci(['freeze'], { cwd });
    expect([freeze.status, baselineIn(cwd)]).toEqual([2, '{"format":2}\n']);
  });

  test('a folder in its place is a clear error', async () => {
    const cwd = tempFolder(pages);
    mkdirSync(join(cwd, FILE));
    const { status, stderr } = await knowci(['freeze'], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^knowci: (?:Cannot write|knowci-baseline)/);
  });
});
