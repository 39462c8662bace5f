import { expect, test } from 'vitest';
import { revisedBaseline } from '../../server/ci/baseline';
import { BASELINE_FILE, baselineText } from '../../server/ci/baseline-file';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';

const checks = (lines: string, name = 'Checks') => `%%CIDashboard\n@name: ${name}\n@trigger: onDemand\n${lines}\n%\n`;

async function freeze(wiki: MemoryWiki, prunes = false) {
  const revision = revisedBaseline(wiki.database, await wiki.build(), { prunes, areAll: true });
  wiki.write(BASELINE_FILE, baselineText(revision.entries));
  return revision;
}

async function frozen(lines: string, files: Record<string, string>) {
  const wiki = memoryWiki({ 'Checks.txt': checks(lines), ...files });
  await freeze(wiki);
  return wiki;
}

const firstTest = async (wiki: MemoryWiki) => (await wiki.build())[0].tests[0];

test('a new baseline changes the verdict without running a test again', async () => {
  const wiki = await frozen('@test: Wiki:Links .*', { 'Main.txt': '[Nowhere]' });
  expect(await firstTest(wiki)).toMatchObject({ status: 'success', cached: true, baseline: { frozen: 1, fixed: 0 } });
  wiki.remove(BASELINE_FILE);
  expect(await firstTest(wiki)).toMatchObject({ status: 'failure', cached: true });
});

test.each([
  ['its line moves and changes', 'Main.txt', 'New\n\nSee 🌱 [Pumps] now'],
  ['the message gains a suggestion', 'Pump+s.txt', ''],
  ['the selection widens', 'Checks.txt', checks('@test: Wiki:Links .*')],
])('a finding stays frozen when %s', async (_, file, text) => {
  const wiki = await frozen('@test: Wiki:Links Main', { 'Main.txt': '[Pumps]' });
  wiki.write(file, text);
  expect(await firstTest(wiki)).toMatchObject({ status: 'success', baseline: { frozen: 1, fixed: 0 } });
});

test('an island stays frozen when another page joins it', async () => {
  const wiki = await frozen('@test: Wiki:Islands .*', { 'Main.txt': '[Checks]', 'Far.txt': '' });
  wiki.write('Farther.txt', '[Far]');
  expect((await firstTest(wiki)).findings).toMatchObject([{ object: 'Farther' }, { object: 'Far', frozen: true }]);
});

test('the same words on another page are new, and a page that is not selected is not fixed', async () => {
  const wiki = await frozen('@test: Wiki:Links .*', { 'Main.txt': '[Pumps]', 'Shed.txt': '' });
  wiki.write('Shed.txt', '[Pumps]');
  wiki.write('Checks.txt', checks('@test: Wiki:Links Shed'));
  const result = await firstTest(wiki);
  expect([result.status, result.baseline]).toEqual(['failure', undefined]);
});

test('a frozen warning does not accept a failure', async () => {
  const wiki = await frozen('@test: Wiki:Links .*', { 'Main.txt': '[Pumps]' });
  wiki.edit(BASELINE_FILE, '"failure"', '"warning"');
  expect((await firstTest(wiki)).status).toBe('failure');
});

test('lines that select the same page share its entries', async () => {
  const wiki = await frozen('@test: Wiki:Links .*\n@test: Wiki:Links Main', { 'Main.txt': '[Pumps]' });
  expect((await wiki.build())[0].status).toBe('success');
  wiki.write('Main.txt', '[Pumps] [Pumps]');
  expect((await wiki.build())[0].tests.map(({ status }) => status)).toEqual(['failure', 'failure']);
});

test.each([
  ['an error', { 'Checks.txt': checks('@test: ArticleHasMarkupErrors .*'), 'Main.txt': '%%Table\n|a' }],
  ['a soft test', { 'Checks.txt': checks('@softTest: Wiki:Links .*'), 'Main.txt': '[Pumps]' }],
  [
    'a broken setting',
    { 'Checks.txt': checks('@test: Wiki:Links .*'), 'Main.txt': '', 'knowci.json': '{ "strcit": true }' },
  ],
])('%s is not frozen', async (_, files) => {
  const wiki = memoryWiki(files);
  expect((await firstTest(wiki)).findings).not.toEqual([]);
  expect((await freeze(wiki)).entries).toEqual([]);
});

test('the entries of a page that cannot be read are neither fixed nor dropped', async () => {
  const wiki = await frozen('@test: Wiki:Links .*', { 'Main.txt': '[Pumps]' });
  wiki.write('Main.txt', 'abc\0');
  const result = await firstTest(wiki);
  expect([result.status, result.baseline]).toEqual(['error', undefined]);
  expect((await freeze(wiki, true)).dropped).toBe(0);
});

test('the entries of a test or dashboard that is gone are dropped', async () => {
  const wiki = await frozen('@test: Wiki:Links .*\n@test: ArticleContains .* Pumps', { 'Main.txt': '[Pumps]' });
  wiki.write('Checks.txt', checks('@test: Wiki:Links .*'));
  expect((await freeze(wiki, true)).entries).toMatchObject([{ test: 'Wiki:Links' }]);
  wiki.write('Checks.txt', checks('@test: Wiki:Links .*', 'Renamed'));
  expect(await freeze(wiki, true)).toEqual({ entries: [], added: 0, dropped: 1 });
});

test.each([
  ['', 'Line 1 of knowci-baseline.jsonl must be {"format":1}.'],
  ['{"format":1}\n<<<<<<< HEAD\n', 'Line 2 of knowci-baseline.jsonl is left from a merge conflict.'],
  ['{"format":1}\n\n{"dashboard":"Che', 'Line 3 of knowci-baseline.jsonl is not a frozen finding.'],
  ['{"format":1}\nnull', 'is not a frozen finding.'],
  [
    '{"format":1}\n{"dashboard":"A","test":"B","object":"C","status":"error","message":"D"}',
    'is not a frozen finding.',
  ],
  ['{"format":1}\0', 'cannot be read.'],
])('the baseline %j is an error in the build', async (text, message) => {
  const [build] = await memoryWiki({ 'Checks.txt': checks('@softTest: Wiki:Links .*'), [BASELINE_FILE]: text }).build();
  expect(build.status).toBe('error');
  expect(build.tests[0].findings).toMatchObject([{ file: BASELINE_FILE, message: expect.stringContaining(message) }]);
});

test('a baseline with CRLF and a byte-order mark reads the same', async () => {
  const wiki = await frozen('@test: Wiki:Links .*', { 'Main.txt': '[Öl]' });
  wiki.write(BASELINE_FILE, `\ufeff${String(wiki.files.get(BASELINE_FILE)).replaceAll('\n', '\r\n')}`);
  expect((await firstTest(wiki)).status).toBe('success');
});

test('after any edits, exactly the surplus of each finding is new, and the rest of the baseline is fixed', async () => {
  let seed = 7;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const words = ['[A]', '[B]', '[C]', '🌱', '\n', '\n', 'prose'];
  const page = () => Array.from({ length: below(12) }, () => words[below(words.length)]).join(' ');
  const surplus = (a: string, b: string) =>
    words.slice(0, 3).reduce((sum, link) => sum + Math.max(0, a.split(link).length - b.split(link).length), 0);
  const wiki = memoryWiki({ 'Checks.txt': checks('@test: Wiki:Links .*') });
  for (let round = 0; round < 100; round++) {
    const [before, after] = [page(), page()];
    wiki.write('Main.txt', before);
    await freeze(wiki);
    wiki.write('Main.txt', after);
    const { findings, baseline } = await firstTest(wiki);
    expect([findings.filter((one) => !one.frozen).length, baseline?.fixed ?? 0]).toEqual([
      surplus(after, before),
      surplus(before, after),
    ]);
  }
});
