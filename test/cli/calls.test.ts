import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

test('--version and --help succeed', async () => {
  expect(await knowci(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await knowci(['build', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('junit') });
});

test.each([
  [[], 'Usage: knowci'],
  [['chek'], 'Did you mean check?'],
  [['check', '--format', 'junit'], '--format must be text, json or sarif'],
  [['check', '--fail-on', 'typo'], 'error, warning'],
  [['check', 'nowhere'], 'Cannot read nowhere'],
  [['check', 'empty'], 'has no pages'],
  [['check', 'empty/readme.md'], 'is not a page'],
  [['build', 'empty'], 'has no pages'],
  [['build', 'Main.txt'], 'a wiki is a folder'],
  [['build', '.', '--wiki', 'empty'], 'Two wiki folders'],
  [['build', '--dashboard', 'Wiki helth'], 'Did you mean "Wiki health"?'],
  [['build', '--dashboard', 'A', '--test', 'B'], 'cannot be used with'],
  [['build', '--out', 'empty'], 'Cannot write to empty'],
  [['check', '--out', 'Main.txt/report'], 'a part of the path is not a folder'],
  [['export', '--out', 'Main.txt'], 'is a page of the wiki'],
  [['graph', 'Binary'], 'Binary.txt cannot be read'],
  [['graph', './Main.txt'], '"Main" has no visualization'],
  [['history', '--build', 'x'], 'whole number'],
  [['history', '--build', '3'], 'no build 3'],
])('%j is a wrong call', async (words, message) => {
  const cwd = tempFolder({ 'Main.txt': 'Text', 'Binary.txt': '\0\0', 'empty/readme.md': '' });
  expect(await knowci(words, { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('tests lists each test with its parameters', async () => {
  const { result } = await knowciJson(['tests'], { cwd: tempFolder() });
  expect(result.tests.find(({ name }) => name === 'ArticleContains').parameters).toHaveLength(2);
  expect((await knowci(['tests'])).stdout).toMatch(/^Wiki:Links </m);
});

test.each([[['render', 'Main']], [['graph', 'Main']], [['run']]])(
  '%j tells of a setting that it drops',
  async (words) => {
    const cwd = tempFolder({ 'Main.txt': 'Text', 'knowci.json': '{ "exclude": 3 }' });
    expect((await knowci(words, { cwd })).stderr).toContain('knowci.json:1:14: ');
  },
);

test.each([
  ['--dashboard', 'Öl'],
  ['--test', 'Wiki:Links Öl'],
])('%s takes a name in any Unicode form', async (option, value) => {
  const cwd = tempFolder({ 'Öl.txt': '%%CIDashboard\n@name: Öl\n@trigger: onDemand\n@test: Wiki:Links .*\n%\n' });
  const { result } = await knowciJson(['build', option, value.normalize('NFD')], { cwd });
  expect(result.builds).toMatchObject([{ status: 'success', tests: [{ objects: { total: 1 } }] }]);
});
