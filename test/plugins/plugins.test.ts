import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder } from '../support/temp-folder';
import { extension, listing, plugin, testPlugin, wikiFromManual } from './plugin-files';

const ALLOW = '--allow-plugins';
const example = join(import.meta.dirname, '../../examples/plugin');
const passing = 'export default () => {}';

async function diagnostics(root: string, ...flags: string[]) {
  const { result } = await knowciJson(['check', root, ...flags]);
  return result.diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

/** Each test as its status and its findings' messages. */
async function run(root: string, lines: string[], ...flags: string[]) {
  const { result } = await knowciJson(['build', root, ...lines.flatMap((line) => ['--test', line]), ...flags]);
  return result.builds[0].tests.map(({ status, findings }) =>
    [status, ...findings.map((one) => one.message)].join(': '),
  );
}

describe('the example plugin', () => {
  const wiki = (due: string) =>
    tempFolder({ ...listing(example), 'Main.txt': `%%Review\nThe oil table\n@due: ${due}\n%\n` });

  test('adds a test, with checked arguments and ignores', async () => {
    const lines = ['2031-01-01', '2029-01-01', '', '2031-01-01\nignore: Ma.n', 'soon'].map(
      (rest) => `Review:Overdue .* ${rest}`,
    );
    expect(await run(wiki('2030-01-01'), lines, ALLOW)).toEqual([
      'failure: This review was due on 2030-01-01: The oil table',
      'success',
      'error: Review:Overdue lacks its day. Write: Review:Overdue <Article> <day>',
      'success',
      'error: Plugin "review": Review:Overdue failed (./overdue.ts:6): "soon" is not a day.',
    ]);
    expect((await knowci(['tests', '--wiki', wiki('')])).stdout).toContain('Review:Overdue <Article> <day>');
  });

  test('adds a markup, with checked annotations', async () => {
    expect(await diagnostics(wiki('2030-01-01'), ALLOW)).toEqual([]);
    const { result } = await knowciJson(['check', wiki('2030-02-30'), ALLOW]);
    expect(result.diagnostics).toMatchObject([
      { code: 'extension/problem', range: { start: { line: 2, character: 6 }, end: { line: 2, character: 16 } } },
    ]);
    expect(await diagnostics(wiki('2030-01-01\n@dew: 1'), ALLOW)).toEqual([
      expect.stringMatching(/^annotation\/unknown/),
    ]);
  });
});

test("the manual's plugin and script fail and pass", async () => {
  const statuses = async (page: string) => {
    const { result } = await knowciJson(['build', tempFolder(wikiFromManual(page)), ALLOW]);
    return result.builds[0].tests.map(({ name, status }) => `${name} ${status}`);
  };
  expect(await statuses(`!!! ${'Long '.repeat(9)}obviously`)).toEqual(['ShortHeadings failure', 'Style:Avoid failure']);
  expect(await statuses('!!! Short')).toEqual(['ShortHeadings success', 'Style:Avoid success']);
});

test("a plugin imports Node's modules, packages, JSON and its own files as Node would", async () => {
  const code = `import path from 'node:path'; import common from 'common'; import modern, { named } from 'modern';
    import data from './data.json'; import own from './own.ts';
    export default ({ fail }) => fail([path.extname('a.b'), common(), modern, named, data.word, own].join(' '))`;
  const root = tempFolder({
    ...listing('./one', './two'),
    ...testPlugin('one', code),
    ...testPlugin('two', `module.exports = ({ fail }) => fail(require('node:path').extname('a.c'))`),
    'one/data.json': '{ "word": "json" }',
    'one/own.ts': 'export default "own" as string',
    'node_modules/common/index.js': 'module.exports = () => "common"',
    'node_modules/modern/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/modern/index.js': 'export default "modern"; export const named = "named"',
  });
  expect(await run(root, ['One Main', 'Two Main'], ALLOW)).toEqual([
    'failure: .b common modern named json own',
    'failure: .c',
  ]);
});

test('without leave no code runs, and its tests are errors that say why', async () => {
  const code = `import { writeFileSync } from 'node:fs'; writeFileSync(__dirname + '/ran', ''); ${passing}`;
  const root = tempFolder({ ...listing('./one'), ...testPlugin('one', code) });
  const reason = expect.stringMatching(/Plugin "one": .*--allow-plugins/);
  expect(await run(root, ['One Main', 'ArticleHasErrors Main'])).toEqual([reason, 'success']);
  expect(await diagnostics(root)).toEqual([reason]);
  expect(existsSync(join(root, 'one/ran'))).toBe(false);
  expect(await run(root, ['One Main'], ALLOW)).toEqual(['success']);
  expect(existsSync(join(root, 'one/ran'))).toBe(true);
});

test('an npm package is found in a node_modules above the wiki, and may be CommonJS', async () => {
  const files = testPlugin('one', `module.exports = async ({ warn }) => warn(await require('./word.json').word)`);
  const root = tempFolder({
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/@acme/${file}`, text])),
    'node_modules/@acme/one/word.json': '{ "word": "found" }',
    'wiki/knowci.json': '{ "plugins": ["@acme/one"] }',
    'wiki/Main.txt': '',
  });
  expect(await run(join(root, 'wiki'), ['One Main'], ALLOW)).toEqual(['warning: found']);
});

test("one plugin extends another's point, in the order of priority, and equal point ids stay apart", async () => {
  const points = [{ id: 'word', parameters: { weight: { type: 'number' } } }];
  const word = (point, name, priority) => extension(point, name, { priority, weight: priority * 2 });
  const code = `export default ({ extensions, fail }) =>
    fail(extensions('host/word').map((one) => one.plugin + one.parameters.weight + one.module).join())`;
  const root = tempFolder({
    ...listing('./guest', './host'),
    ...testPlugin('host', code, { extensionPoints: points }),
    ...plugin(
      'guest',
      {
        requires: { host: '^1.1' },
        extensionPoints: points,
        extensions: [word('host/word', 'A', 7), word('host/word', 'B', 1), word('guest/word', 'C', 3)],
      },
      Object.fromEntries([...'ABC'].map((name) => [`${name}.js`, `export default '${name}'`])),
    ),
  });
  expect(await diagnostics(root, ALLOW)).toEqual([]);
  expect(await run(root, ['Host Main'], ALLOW)).toEqual(['failure: guest2B,guest14A']);
});

test('a markup and a render plugin show in every export, as text', async () => {
  const extensions = [extension('knowci/render', 'Greet', { parameters: ['name'], required: 'name' })];
  const code = `export default ({ parameters, page }) => ({ tag: 'i', children: [page.name, ' greets ', parameters.name] })`;
  const root = tempFolder({
    ...listing('./one', example),
    ...plugin('one', { extensions }, { 'Greet.js': code }),
    'Main.txt': `[{Greet name='<b>'}]\n\n%%Review\nThe __oil__\n@due: 2030-01-01\n%\n`,
    'Other.txt': '[{Greet}]',
  });
  const render = (...words) => knowci(['render', 'Main', '--wiki', root, '--fragment', ...words]);
  const { stdout: html } = await render(ALLOW);
  expect(html).toContain('<i>Main greets &lt;b&gt;</i>');
  expect(html).toContain('<b>Review by 2030-01-01: </b>The <b>oil</b>');
  expect((await render('--format', 'text', ALLOW)).stdout).toContain('Main greets <b>');
  expect((await render()).stdout).toContain('--allow-plugins');
  expect(await diagnostics(root, ALLOW)).toEqual([expect.stringMatching(/^plugin\/missing-parameter/)]);
});

test('a report format', async () => {
  const extensions = [extension('knowci/report', 'brief'), extension('knowci/report', 'count', { command: 'check' })];
  const modules = {
    'brief.js': 'export default ({ result }) => result.builds[0].status',
    'count.js': 'export default async ({ result }) => String(result.pages)',
  };
  const root = tempFolder({ ...listing('./one'), ...plugin('one', { extensions }, modules) });
  const build = ['build', root, '--test', 'ArticleContains Main Text', '--format', 'brief'];
  expect(await knowci([...build, ALLOW])).toMatchObject({ status: 1, stdout: 'failure' });
  expect(await knowci(['check', root, '--format', 'count', ALLOW])).toMatchObject({ status: 0, stdout: '1' });
  expect(await knowci(build)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Plugin "one".*--allow-plugins/),
  });
});

describe('a faulty plugin is named, and the others keep working', () => {
  const withTest = (more: object) =>
    plugin('bad', { extensions: [extension('knowci/test', 'Bad', more)] }, { 'Bad.js': passing });
  const bad = (manifest: object) => testPlugin('bad', passing, manifest);

  test.each([
    ['no folder', {}, /^extension\/not-found: Plugin ".\/bad"/],
    [
      'broken JSON',
      { 'bad/package.json': '{ secret' },
      /^extension\/not-found: .*not valid JSON( at position \d+)?\.$/,
    ],
    ['no manifest', { 'bad/package.json': '{"version":"1"}' }, /^extension\/invalid-manifest: .*knowci is missing/],
    ['a missing parameter', withTest({ priority: undefined }), /"bad": .*extensions\[0\]\.priority is missing/],
    ['a mistyped parameter', withTest({ priority: '5' }), /"bad": .*priority must be a number/],
    ['a misspelt parameter', withTest({ argument: [] }), /no parameter "argument". Did you mean "arguments"/],
    ['an unknown point', withTest({ point: 'knowci/tests' }), /no extension point .* Did you mean "knowci\/test"/],
    ['a missing requirement', bad({ requires: { goood: '*' } }), /^extension\/missing-requirement: .*mean "good"/],
    ['a requirement of another version', bad({ requires: { good: '2' } }), /"good" 2, which has version 1.2.0/],
    ['a newer KnowCI', bad({ requires: { knowci: '>=99' }, novel: 1 }), /^extension\/incompatible: .*KnowCI >=99/],
    ['a cycle', bad({ requires: { bad: '*' } }), /^extension\/cycle: .*bad -> bad/],
    ['a duplicate id', bad({ id: 'good' }), /^extension\/duplicate: Plugin ".\/bad": .*taken by .\/good/],
    ['a built-in name', withTest({ name: 'ArticleContains' }), /^extension\/duplicate: .*taken by KnowCI itself/],
    ['a name at a later priority', withTest({ name: 'Good', priority: 6 }), /taken by the plugin "good"/],
    ['a missing module', withTest({ module: 'gone.js' }), /^extension\/failed: .*gone.js cannot be loaded/],
    ['a module that throws', testPlugin('bad', 'throw new Error("Oops")'), /^extension\/failed: Plugin "bad": .*Oops/],
    [
      'a syntax error',
      testPlugin('bad', 'export default (;'),
      /^extension\/failed: Plugin "bad": .\/Bad.js cannot be loaded/,
    ],
    ['a wrong export', testPlugin('bad', 'export const x = 1'), /default export of .* must be a function/],
  ])('%s', async (_, files, expected) => {
    const root = tempFolder({ ...listing('./good', './bad'), ...testPlugin('good', passing), ...files });
    const [found, results] = await Promise.all([diagnostics(root, ALLOW), run(root, ['Good Main', 'Bad Main'], ALLOW)]);
    expect(found).toEqual([expect.stringMatching(expected)]);
    // The first is Wiki:Settings, which every build gets while knowci.json has an error.
    expect(results).toEqual([
      expect.stringMatching(/^(failure|error): Plugin/),
      'success',
      expect.stringMatching(/^error: /),
    ]);
  });

  test('a cycle stops its members, and those that require them', async () => {
    const root = tempFolder({
      ...listing('./c', './a', './b'),
      ...plugin('a', { requires: { b: '*' } }),
      ...plugin('b', { requires: { a: '*' } }),
      ...plugin('c', { requires: { a: '*' } }),
    });
    expect(await diagnostics(root, ALLOW)).toEqual([
      'extension/missing-requirement: Plugin "c": It requires the plugin "a", which cannot be used.',
      'extension/cycle: Plugin "a": It requires itself: a -> b -> a.',
      'extension/cycle: Plugin "b": It requires itself: a -> b -> a.',
    ]);
  });

  test('a test cannot pass by returning its verdict, or by catching a question that failed', async () => {
    const root = tempFolder({
      ...listing('./one', './two'),
      ...testPlugin('one', 'export default () => false'),
      ...testPlugin('two', 'export default ({ wiki }) => { try { wiki.ask("ASK {}") } catch {} }'),
    });
    expect(await run(root, ['One Main', 'Two Main'], ALLOW)).toEqual([
      expect.stringMatching(/^error: Plugin "one".*returned a value/),
      expect.stringMatching(/^error: Plugin "two".*no ontology/),
    ]);
  });
});

test('a test that catches everything around a query still gets its answer', async () => {
  const code = 'export default ({ wiki, fail }) => { try { fail(String(wiki.ask("ASK {}"))) } catch {} }';
  const root = tempFolder({ ...listing('./one'), ...testPlugin('one', code), 'Main.txt': '%%Ontology\n%\n' });
  expect(await run(root, ['One Main'], ALLOW)).toEqual(['failure: true']);
});
