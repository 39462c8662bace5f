import { describe, expect, test } from 'vitest';
import { dashboardsOf } from '../../server/ci/dashboards/dashboards';
import { describeTrigger } from '../../server/ci/dashboards/trigger';
import { memoryWiki } from '../support/memory-wiki';

const block = (name: string, lines: string, trigger = 'onDemand') =>
  `%%CIDashboard\n@name: ${name}\n@trigger: ${trigger}\n${lines}\n%\n`;
const pages = { 'Pump.txt': 'TODO', 'Valve.txt': '[Gone]', 'Oil+pump+%28old%29.txt': '' };
const wikiWith = (text: string) => memoryWiki({ ...pages, 'CI.txt': text });
const squigglesOf = async (wiki) => (await wiki.squiggles()).filter((one) => !one.startsWith('link/'));
const summary = ({ tests }) =>
  tests.map((result) => `${[result.name, ...result.arguments].join(' ')}: ${result.status}`);

describe('test lines', () => {
  test.each([
    ['ArticleContains Valve TODO', 'success', []],
    ['ArticleContains "Pump|Valve"\n  TODO', 'failure', []],
    ['ArticleContains (Pump|Valve) TODO', 'failure', ['portability/test-line: (Pump|Valve)']],
    ['ArticleContains "Oil pump (old)" TODO', 'success', []],
    ['ArticleContains Pump // // why', 'success', ['portability/test-line: //']],
    ['Wiki:Links .*\n  IGNORE: "no page .Gone" // known', 'success', []],
    ['Wiki:Links .*\n  ignore Other', 'failure', []],
    ['ArticleHasErrors Draft.*', 'skipped', ['ci/no-match: Draft.*']],
    ['TestArticleContainsTODO', 'failure', ['portability/legacy: TestArticleContainsTODO']],
    ['ArticleHasErrorsTest Pump', 'success', ['portability/legacy: ArticleHasErrorsTest']],
    ['ArticleHasErors .*', 'error', ['ci/unknown-test: ArticleHasErors']],
    ['ArticleHasErrors Pmup', 'error', ['ci/unknown-object: Pmup']],
    ['ArticleHasErrors', 'error', ['ci/invalid-argument: ArticleHasErrors']],
    ['ArticleHasErrors [a', 'error', ['ci/invalid-argument: [a']],
    ['ArticleHasErrors Pump one two', 'error', ['ci/invalid-argument: one two']],
    ['ArticleContains Pump', 'error', ['ci/invalid-argument: ArticleContains']],
    ['ArticleContains Pump "open', 'error', ['ci/invalid-argument: "open']],
    ['ArticleContains Valve a\nignore: b', 'error', ['ci/invalid-argument: ignore:']],
    ['ArticleHasErrors Pump\nignore: "("', 'error', ['ci/invalid-argument: (']],
    ['', 'error', ['annotation/invalid: test']],
  ])('%j gives %s', async (line, status, squiggles) => {
    const wiki = wikiWith(block('A', `@test: ${line}`));
    expect((await wiki.build())[0].status).toBe(status);
    expect(await squigglesOf(wiki)).toEqual(squiggles);
  });
});

test('soft and frozen tests are reported in their groups, and never fail the build', async () => {
  const lines =
    '@test: ArticleHasErrors .*\n@group: G\n@softTest: Wiki:Links .*\n@test: Wiki:Links Valve softTest\n@group: H\n@frozen: ArticleContains .* TODO';
  const [build] = await wikiWith(block('A', lines)).build();
  expect(build.status).toBe('success');
  expect(build.tests.map(({ group, mode, status }) => [group, mode, status])).toEqual([
    [undefined, 'normal', 'success'],
    ['G', 'soft', 'failure'],
    ['G', 'soft', 'failure'],
    ['H', 'frozen', 'failure'],
  ]);
});

test('templates chain, own arguments win, ignores join, and skipped tests go', async () => {
  const wiki = wikiWith(
    block(
      'Own',
      '@template: Middle\n@test: ArticleContains Pump FIXME\n@test: Wiki:Links .*\n@skipTests: ArticleHasWarnings',
    ) +
      block(
        'Middle',
        '@template: Base\n@priority: 20\n@test: ArticleContains Pump TODO\n@test: Wiki:Links .*\nignore: Gone',
      ) +
      block('Base', '@priority: 1\n@test: ArticleHasWarnings .*\n@test: ArticleHasErrors .*'),
  );
  const builds = await wiki.build();
  expect(builds.map(({ dashboard }) => dashboard)).toEqual(['Middle', 'Own', 'Base']);
  expect(summary(builds[1])).toEqual([
    'ArticleContains Pump FIXME: success',
    'Wiki:Links .*: success',
    'ArticleHasErrors .*: success',
  ]);
});

describe('a mistake that may lose a test is never a green build', () => {
  const fine = '@test: ArticleHasErrors Pump';
  test.each([
    [block('A', `${fine}\n@tset: Wiki:Links .*`), ['annotation/unknown: tset']],
    [block('A', `${fine}\n@template: Gone`), ['ci/unknown-dashboard: Gone']],
    [block('A', `${fine}\n@template: A`), ['ci/template-cycle: A']],
    [block('A', fine).repeat(2), ['ci/duplicate-dashboard: A', 'ci/duplicate-dashboard: A']],
    [block('A', fine).replace('\n%\n', ''), ['markup/unterminated: %%CIDashboard']],
  ])('%j', async (text, squiggles) => {
    const wiki = wikiWith(text);
    const builds = await wiki.build();
    expect(new Set(builds.map(({ status }) => status))).toEqual(new Set(['error']));
    expect(new Set(builds.map(({ dashboard }) => dashboard)).size).toBe(builds.length);
    expect(await squigglesOf(wiki)).toEqual(squiggles);
  });

  test('a dashboard without tests is skipped', async () => {
    expect((await wikiWith(block('A', '')).build())[0].status).toBe('skipped');
  });
});

test.each([
  ['onDemand', 'on demand', []],
  ['onSave Pump Valve', 'on save', []],
  ['onSave Oil pump (old)', 'on save', []],
  ['onSave "P.*" "Valve"', 'on save', []],
  ['onSave', 'on save', ['portability/test-line: onSave']],
  ['onSave "Pmup"', 'on save', ['ci/invalid-trigger: Pmup']],
  ['onSchedule "0 0/15 2 ? * MON-FRI"', 'on schedule 0 0/15 2 ? * MON-FRI', []],
  ['onSchedule "0 61 2 * * ?"', 'on demand', ['ci/invalid-trigger: 0 61 2 * * ?']],
  ['onSchedule', 'on demand', ['ci/invalid-trigger: onSchedule']],
  ['onNight', 'nightly', ['portability/legacy: onNight']],
  ['onSafe Pump', 'on demand', ['ci/invalid-trigger: onSafe']],
])('the trigger %s builds %s', async (trigger, described, squiggles) => {
  const wiki = wikiWith(block('A', '@test: ArticleHasErrors Pump', trigger));
  expect(describeTrigger(dashboardsOf(wiki.database)[0].trigger)).toBe(described);
  expect(await squigglesOf(wiki)).toEqual(squiggles);
});

test('a dashboard of 2010 runs each test on its monitored page', async () => {
  const wiki = wikiWith(
    '%%CIDashboard\n@monitoredArticle = Valve\n@tests = ArticleHasErrors:Wiki:Links:\n@trigger = onSave\n%',
  );
  const [build] = await wiki.build();
  expect([build.dashboard, ...summary(build)]).toEqual([
    'CI-Valve',
    'ArticleHasErrors Valve: success',
    'Wiki:Links Valve: failure',
  ]);
  expect(await squigglesOf(wiki)).toEqual(['portability/legacy: %%CIDashboard']);
});

test('a wiki without a dashboard gets "Wiki health"', async () => {
  const [build] = await memoryWiki('[Gone]').build();
  expect([build.dashboard, build.status]).toEqual(['Wiki health', 'failure']);
});

test('a daemon must name a dashboard', async () => {
  const wiki = wikiWith(
    `${block('Pumps', '@test: ArticleHasErrors Pump')}%%CIDaemon\n@name: Pumps\n%\n! Status %%CIDaemonInline @name: Pumsp /%`,
  );
  expect(await squigglesOf(wiki)).toEqual(['ci/unknown-dashboard: Pumsp']);
});

test('a test line with more problems than a call takes arguments is still read', async () => {
  const result = await memoryWiki('').test(`ArticleHasErrors .* ${'a|b '.repeat(150_000)}`);
  expect(result.findings.map(({ message }) => message)).toEqual([expect.stringContaining('arguments too many')]);
});
