import { expect, test } from 'vitest';
import { dashboardsOf } from '../../server/ci/dashboards/dashboards';
import { articleKind } from '../../server/ci/objects';
import { Runner } from '../../server/ci/runner';
import { mergeBuilds } from '../../server/ci/shards';
import { testsPoint } from '../../server/ci/test';
import { builtInContributions } from '../../server/host/built-ins';
import { textOf } from '../../server/wiki/inputs';
import { background } from '../../server/wiki/memo/background';
import { query } from '../../server/wiki/memo/query';
import { contribute, Registry } from '../../server/wiki/registry';
import { memoryWiki } from '../support/memory-wiki';

function wikiWith(definition, files = {}, line = 'Probe [AB]') {
  const probe = { name: 'Probe', description: '', object: articleKind, ...definition };
  const dashboard = `%%CIDashboard\n@name: D\n@trigger: onDemand\n@test: ${line}\n@test: ArticleHasErrors .*\n%`;
  return memoryWiki(
    { 'A.txt': 'a', 'B.txt': 'b', 'CI.txt': dashboard, ...files },
    new Registry([...builtInContributions, contribute(testsPoint, [probe])]),
  );
}

const statuses = ([build]) => build.tests.map(({ status }) => status);

test('only the objects whose inputs changed are tested again', async () => {
  const tested = [];
  const wiki = wikiWith({ run: (reader, { key, name }) => (tested.push(name), textOf(reader, key), []) });
  await wiki.build();
  wiki.write('B.txt', 'other prose');
  const [{ tests }] = await wiki.build();
  expect(tested).toEqual(['A', 'B', 'B']);
  expect(tests.map(({ cached, objects }) => [cached, objects])).toEqual([
    [false, { total: 2, rerun: 1 }],
    [true, { total: 3, rerun: 0 }],
  ]);
});

test("a test that throws is that object's error alone, and is tried again", async () => {
  let attempts = 0;
  const wiki = wikiWith({
    run: (_, { name }) => (name === 'A' && attempts++ === 0 ? JSON.parse('{') : [{ message: 'found' }]),
  });
  const builds = await wiki.build();
  expect(statuses(builds)).toEqual(['error', 'success']);
  expect(builds[0].tests[0].findings.map(({ object, status, file }) => [object, status, file])).toEqual([
    ['A', 'error', 'CI.txt'],
    ['B', 'failure', 'CI.txt'],
  ]);
  expect(statuses(await wiki.build())).toEqual(['failure', 'success']);
});

const spinning = query((reader, file: string) => {
  while (textOf(reader, file) === 'a');
  return [];
});
const neverDone = background(
  (reader, file: string) => textOf(reader, file),
  (text) => (text === 'a' ? new Promise(() => {}) : Promise.resolve([])),
);

test.each([
  ['loops inside a query', (reader, { key }) => spinning(reader, key)],
  ['waits for work that never ends', (reader, { key }) => neverDone(reader, key)],
  ['never answers', (reader, { key }) => (textOf(reader, key) === 'a' ? new Promise(() => {}) : [])],
])('a test that %s is stopped, and works again once the cause is gone', async (_, run) => {
  const wiki = wikiWith({ run, timeLimitMs: () => 1000 });
  const builds = await wiki.build();
  expect(statuses(builds)).toEqual(['error', 'success']);
  expect(builds[0].tests[0].findings[0].message).toBe('The test was stopped after 1 s.');
  wiki.write('A.txt', 'mended');
  expect(statuses(await wiki.build())).toEqual(['success', 'success']);
});

test("a regular expression that backtracks without end is that test's error alone", async () => {
  const wiki = wikiWith({}, { 'A.txt': 'a'.repeat(60) }, 'ArticleContains .* "(a+)+b"');
  const builds = await wiki.build();
  expect(statuses(builds)).toEqual(['error', 'success']);
  expect(builds[0].tests[0].findings[0].message).toContain('takes too long');
});

test('a cancelled build is aborted, tells the running test, and spoils no later one', async () => {
  const controller = new AbortController();
  let told;
  const run = (_reader, _object, { signal }) => {
    if (controller.signal.aborted) return [];
    controller.abort();
    told = signal.aborted;
    return new Promise(() => {});
  };
  const wiki = wikiWith({ run });
  const builds = await wiki.build(controller.signal);
  expect([builds[0].status, ...statuses(builds), told]).toEqual(['aborted', 'aborted', 'aborted', true]);
  expect(statuses(await wiki.build())).toEqual(['success', 'success']);
});

test('a skipped object hides no failed one', async () => {
  const wiki = wikiWith({
    run: (_, { name }) =>
      name === 'A' ? { findings: [], status: 'skipped', note: 'No data.' } : [{ message: 'found' }],
  });
  expect((await wiki.build())[0].tests[0]).toMatchObject({ status: 'failure', note: 'No data.' });
});

test('a value goes to the optional parameter that it fits', async () => {
  const parameters = [
    { name: 'share', type: 'percentage', description: '' },
    { name: 'mode', type: ['equal', 'atLeast'], optional: true, description: '' },
    { name: 'level', type: ['warning'], optional: true, description: '' },
  ];
  const run = (_reader, _object, call) => ({
    findings: [],
    note: [call.arguments.number('share'), call.arguments.text('mode'), call.arguments.text('level')].join(),
  });
  const wiki = wikiWith({ parameters, run });
  expect((await wiki.test('Probe A 25% WARNING')).note).toBe('0.25,,warning');
  expect((await wiki.test('Probe A 0.5 atleast')).note).toBe('0.5,atLeast,');
  expect((await wiki.test('Probe A half')).findings[0].message).toContain('must be a percentage');
});

test('a build of many short tests lets a cancellation through', async () => {
  const controller = new AbortController();
  const run = () => {
    setImmediate(() => controller.abort());
    for (const end = performance.now() + 20; performance.now() < end;);
    return [];
  };
  const [build] = await wikiWith({ run }, {}, 'Probe A').build(controller.signal);
  expect(build.status).toBe('aborted');
});

test('a shard that alone cannot list its objects makes the merged build an error', async () => {
  const unlistable = { ...articleKind, list: () => expect.unreachable('no list') };
  const share = async (object, index) => {
    const wiki = wikiWith({ object, run: () => [] });
    const [dashboard] = await wiki.read(dashboardsOf);
    const options = { cause: 'demand', signal: new AbortController().signal, shard: { index, total: 2 } };
    return new Runner(wiki.database).run(dashboard, options);
  };
  const [sound, first, second] = [await share(articleKind, 1), await share(unlistable, 1), await share(unlistable, 2)];
  expect(sound.tests[0].status).toBe('success');
  expect(mergeBuilds([sound, second]).tests[0].status).toBe('error');
  expect(mergeBuilds([first, second]).tests[0]).toMatchObject({ totalFindings: 1, findings: [{ status: 'error' }] });
});
