import { rmSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findWikis } from '../../server/host/find-wikis';
import { openWiki } from '../../server/host/open-wiki';
import { WikiProject } from '../../server/host/project';
import { checkWiki } from '../../server/wiki/diagnostics';
import { eventually } from '../support/lsp';
import { tempFolder, writeFiles } from '../support/temp-folder';

const dashboard = (name: string, trigger: string, line: string) =>
  `%%CIDashboard\n@name: ${name}\n@trigger: ${trigger}\n@test: ${line}\n%\n`;

function openProject(files) {
  const root = tempFolder(files);
  const builds = [];
  let idle = () => {};
  const project = new WikiProject(root, {
    onBuild: (build) => builds.push(build),
    onIdle: () => idle(),
    onError: (error) => expect.fail(error),
  });
  onTestFinished(() => project.dispose());
  /** The dashboards that the save builds. */
  async function save(changes) {
    const before = builds.length;
    writeFiles(root, changes);
    project.filesChanged(Object.keys(changes));
    await new Promise((resolve) => (idle = resolve));
    return builds.slice(before).map((build) => `${build.dashboard} ${build.status}`);
  }
  return { root, project, builds, save };
}

describe('triggers', () => {
  test('a save builds the dashboards that watch the page or read it', async () => {
    const { project, save } = openProject({
      'CI.txt':
        dashboard('Saved', 'onSave Watched', 'Wiki:Links Tested') + dashboard('Manual', 'onDemand', 'Wiki:Links .*'),
      ...{ 'Watched.txt': '', 'Tested.txt': '[Target#Top]', 'Target.txt': '! Top', 'Other.txt': '' },
    });
    project.startTriggers();
    await project.build({}, 'demand');
    expect(await save({ 'Other.txt': 'prose' })).toEqual([]);
    expect(await save({ 'Target.txt': '! Top\nprose' })).toEqual([]);
    expect(await save({ 'Watched.txt': 'prose' })).toEqual(['Saved success']);
    expect(await save({ 'Watched.txt': 'prose' })).toEqual([]);
    expect(await save({ 'Target.txt': '! Bottom' })).toEqual(['Saved failure']);
  });

  test('a build by hand takes the place of the build for a save just before it', async () => {
    const { root, project, builds } = openProject({ 'Main.txt': '' });
    project.startTriggers();
    await project.build({}, 'demand');
    writeFiles(root, { 'Main.txt': '[Gone]' });
    project.filesChanged(['Main.txt']);
    await project.build({}, 'demand');
    await project.build({ testLines: ['Wiki:Links .*'] }, 'demand');
    expect(builds.map(({ number, status, changes }) => [number, status, changes.length])).toEqual([
      [1, 'success', 0],
      [2, 'failure', 1],
      [0, 'failure', 0],
    ]);
  });

  test('a build by hand sees changes that nobody reported', async () => {
    const { root, project } = openProject({ 'Main.txt': '[Pump]', 'Pump.txt': '' });
    await project.build({}, 'demand');
    rmSync(join(root, 'Pump.txt'));
    expect((await project.build({}, 'demand'))[0].status).toBe('failure');
  });

  test('a schedule builds by itself', async () => {
    const { project, builds } = openProject({
      'CI.txt': dashboard('Often', 'onSchedule "* * * * * ?"', 'Wiki:Links .*'),
    });
    project.startTriggers();
    await project.build({}, 'demand');
    await eventually(() => expect(builds.map(({ cause }) => cause)).toContain('schedule'));
  });

  test('a cancelled build is reported and not stored', async () => {
    const { project } = openProject({ 'Main.txt': '' });
    const building = project.build({}, 'demand');
    project.cancel();
    expect((await building)[0].status).toBe('aborted');
    expect(await project.history.summaries('Wiki health', 10)).toEqual([]);
  });
});

test("DashboardMetaCheck judges the other dashboards' latest builds, soft tests included", async () => {
  const { root, project } = openProject({
    'A.txt': dashboard('Meta', 'onDemand', 'DashboardMetaCheck B'),
    'B.txt': dashboard('Links', 'onDemand', 'Wiki:Links .* softTest'),
    'C.txt': '[Gone]',
  });
  const statuses = async (builder, scope = {}) =>
    (await builder.build(scope, 'demand')).map((build) => `${build.dashboard} ${build.status}`);
  expect(await statuses(project, { dashboard: 'Meta' })).toEqual(['Meta skipped']);
  expect(await statuses(project)).toEqual(['Links success', 'Meta failure']);
  expect(await statuses(new WikiProject(root), { dashboard: 'Meta' })).toEqual(['Meta failure']);
  writeFiles(root, { 'C.txt': '' });
  expect(await statuses(project)).toEqual(['Links success', 'Meta success']);
});

test('links that leave the wiki, loop or lead to accounts, and files past the limit, are refused one by one', async () => {
  const outside = tempFolder({ 'secret.txt': '[Secret]', 'Deep.wiki': '[Secret]' });
  const root = tempFolder({ 'Main.txt': '[Gone]', 'Huge.txt': '', 'userdatabase.xml': '[Secret]' });
  const links = {
    'Out.txt': join(outside, 'secret.txt'),
    'Loop.txt': 'Loop.txt',
    'Users.txt': 'userdatabase.xml',
    'Twin.txt': 'Main.txt',
    away: outside,
    here: '.',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  truncateSync(join(root, 'Huge.txt'), 33 * 2 ** 20);
  expect((await checkWiki(openWiki(root))).diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'Huge.txt file/too-large',
    'Loop.txt file/unreadable',
    'Main.txt link/missing-page',
    'Out.txt file/unreadable',
    'Twin.txt link/missing-page',
    'Users.txt file/unreadable',
  ]);
});

test.each([
  [{ 'Main.txt': '' }, ['']],
  [{ 'Pump+care.txt': '' }, ['']],
  [{ 'Pump.txt': '', 'OLD/Pump/1.txt': '' }, ['']],
  [{ 'Pump.txt': '', 'Pump.properties': 'author=editor-a' }, ['']],
  [{ 'Pump.txt': 'prose\n%%Question\n%' }, ['']],
  [
    { 'README.txt': '', 'docs/wiki/knowci.json': '{}', 'docs/wiki/inner/knowci.json': '{}' },
    ['docs/wiki', 'docs/wiki/inner'],
  ],
  [{ 'README.txt': '', 'docs/a/A.wiki': '', 'docs/b/B.wiki': '' }, ['docs']],
  [{ 'requirements.txt': 'flask[async]', 'notes.txt': '!!! do not touch !!!', 'node_modules/x/Main.txt': '' }, []],
])('the wikis among %j are %j', (files, expected) => {
  const root = tempFolder(files);
  expect(findWikis(root)).toEqual(expected.map((folder) => join(root, folder)));
});
