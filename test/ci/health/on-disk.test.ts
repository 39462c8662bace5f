import { chmodSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { WikiProject } from '../../../server/host/project';
import { knowci, knowciJson } from '../../support/cli';
import { tempFolder } from '../../support/temp-folder';

async function findings(project: WikiProject, name: string) {
  const [build] = await project.build({ testLines: [`${name} .*`] }, 'demand');
  return build.tests[0].findings.map(({ status, message }) => `${status}: ${message}`);
}

const posix = test.skipIf(process.platform === 'win32');

posix.each([
  ['Main.txt', 0o666, 'warning: "Main.txt" is world-writable'],
  ['Main-att', 0o777, 'warning: "Main-att" is world-writable'],
  ['Main-att/a.png', 0o200, 'failure: "Main-att/a.png" lacks the permission to be read'],
  ['userdatabase.xml', 0o666, "failure: Every user of this computer may change one of the server's account files"],
])('%s with mode %d is flagged until it is mended', async (path, mode, expected) => {
  const root = tempFolder({ 'Main.txt': '', 'Main-att/a.png': '', 'userdatabase.xml': '<users/>' });
  const project = new WikiProject(root);
  chmodSync(join(root, path), mode);
  expect(await findings(project, 'Wiki:Files')).toEqual([expect.stringContaining(expected)]);
  chmodSync(join(root, path), 0o755);
  expect(await findings(project, 'Wiki:Files')).toEqual([]);
});

posix('a disk that shows everything as open to all has no world-writable files', async () => {
  const root = tempFolder({ 'Main.txt': '' });
  for (const path of ['', 'Main.txt']) chmodSync(join(root, path), 0o777);
  expect(await findings(new WikiProject(root), 'Wiki:Files')).toEqual([]);
});

posix('a page that is a link to nowhere is unreadable', async () => {
  const root = tempFolder({ 'Main.txt': '' });
  symlinkSync('Nowhere', join(root, 'Pump.txt'));
  expect(await findings(new WikiProject(root), 'Wiki:Files')).toEqual([
    expect.stringMatching(/^failure.*leads nowhere/),
  ]);
});

test.each([
  [{ '.knowci': '' }, ['warning: No history can be kept: .knowci is not a folder.']],
  [{ '.knowci/format.json': '{ "version": 2 }' }, [expect.stringContaining('update KnowCI')]],
  [{ '.knowci/format.json': '{ "version": 1 }' }, []],
])('the history %j', async (files, expected) => {
  expect(await findings(new WikiProject(tempFolder({ 'Main.txt': '', ...files })), 'Wiki:Settings')).toEqual(expected);
});

const unhealthy = {
  'Main.txt': '[{ALLOW edit Editor}] %%(color:"<img src=x>)a/% [<script>__a__ {{{ %%Rule] [{$x}] [Pump]',
  'Pump.txt': '%%Include\n[Gone]\n%',
  'A [b] %%c.txt': '',
  'OLD/Gone/1.txt': '',
  'knowci.json': '{ "strict": 3 }',
  'groupdatabase.xml': '<groups><group name="Editors"><member principal="hidden-member"/></group></groups>',
  'userdatabase.xml': '<users><user loginName="hidden-login" password="{SSHA}hidden-hash"/></users>',
  'userdatabase.xml.old': '<users><user password="hidden-old-hash"/>',
};

test('"Wiki health" runs all passes although the settings are invalid', async () => {
  const { status, result } = await knowciJson(['build', tempFolder(unhealthy)]);
  expect(status).toBe(1);
  expect(result.builds[0].tests.map((one) => `${one.group.slice(0, 6)} ${one.name} ${one.status}`)).toEqual([
    'Pass 0 Wiki:Settings failure',
    'Pass 1 Wiki:Files warning',
    'Pass 1 Wiki:AccessRules failure',
    'Pass 1 Wiki:Css failure',
    'Pass 2 ArticleHasErrors failure',
    'Pass 2 ArticleHasWarnings warning',
    'Pass 2 Wiki:Links failure',
    'Pass 3 Wiki:Html success',
    'Pass 3 Wiki:Islands warning',
    'Pass 4 Wiki:Unreferenced warning',
  ]);
});

test.each(['text', 'json', 'junit', 'sarif', 'html', 'wiki'])(
  'the %s report has nothing of the account files',
  async (format) => {
    const { stdout } = await knowci(['build', tempFolder(unhealthy), '--format', format]);
    expect(stdout).toContain('matches nobody');
    expect(stdout).not.toMatch(/hidden-|Editors|database\.xml/);
  },
);

test('the html report is one valid file that loads nothing', async () => {
  const { stdout } = await knowci(['build', tempFolder(unhealthy), '--format', 'html']);
  const { results } = await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(stdout);
  expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([]);
  expect(stdout).toContain('&lt;img');
  expect(stdout).not.toMatch(/<(?:script|link|img|iframe|object)|<[^>]*\s(?:src|href)=|url\(|@import/);
});

test('the wiki report is a page that passes every check of its text', async () => {
  const cwd = tempFolder(unhealthy);
  writeFileSync(join(cwd, 'Report.txt'), (await knowci(['build', '--format', 'wiki'], { cwd })).stdout);
  writeFileSync(join(cwd, 'knowci.json'), '{ "strict": true }');
  expect((await knowciJson(['check', 'Report.txt'], { cwd })).result).toEqual({ pages: 1, diagnostics: [] });
  const lines = ['Links', 'Css', 'AccessRules', 'Html'].flatMap((name) => ['--test', `Wiki:${name} Report`]);
  expect((await knowciJson(['build', ...lines], { cwd })).result.builds[0].status).toBe('success');
});
