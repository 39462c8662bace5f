import { expect, test } from 'vitest';
import { builtInContributions } from '../../server/host/built-ins';
import { articleChecksPoint } from '../../server/wiki/diagnostics';
import { contentOf, textOf } from '../../server/wiki/inputs';
import { background, Pending } from '../../server/wiki/memo/background';
import { query, summary } from '../../server/wiki/memo/query';
import { contribute, Registry } from '../../server/wiki/registry';
import { checkLinks } from '../../server/wiki/checks/links';
import { memoryWiki } from '../support/memory-wiki';

const withCheck = (check) => new Registry([...builtInContributions, contribute(articleChecksPoint, [check])]);

test('a summary that stays equal does not even alert its readers', () => {
  const wiki = memoryWiki('ab');
  const length = summary((reader, file: string) => textOf(reader, file).length);
  let alerts = 0;
  const observer = wiki.database.observe(() => alerts++);
  query((reader) => length(reader, 'Main.txt'))(observer);
  wiki.write('Main.txt', 'cd');
  expect([observer.isCurrent(), alerts]).toEqual([true, 0]);
  wiki.write('Main.txt', 'cde');
  expect([observer.isCurrent(), alerts]).toEqual([false, 1]);
});

test('a summary that reads another through a query ends up current, whichever catches up first', () => {
  const wiki = memoryWiki({ 'A.txt': 'a', 'B.txt': 'b' });
  const inner = summary((reader) => textOf(reader, 'B.txt'));
  const between = query((reader) => inner(reader));
  const outer = summary((reader) => textOf(reader, 'A.txt') + between(reader) + inner(reader));
  outer(wiki.database);
  wiki.write('A.txt', 'x');
  wiki.write('B.txt', 'y');
  expect(outer(wiki.database)).toBe('xyy');
});

test('a prose edit on a hub rechecks no page that links to it', async () => {
  const checked = [];
  const spokes = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`Spoke${index}.txt`, '[Hub#Top]']));
  const wiki = memoryWiki(
    { ...spokes, 'Hub.txt': '! Top\nprose' },
    withCheck((reader, file) => (checked.push(file), checkLinks(reader, file))),
  );
  await wiki.diagnostics();
  checked.length = 0;
  wiki.edit('Hub.txt', '! Top', 'more [Spoke1]\n! Top');
  expect(await wiki.diagnostics()).toEqual([]);
  expect(checked).toEqual(['Hub.txt']);
  wiki.edit('Hub.txt', '! Top', '! Bottom');
  expect(new Set((await wiki.diagnostics()).map(({ file }) => file)).size).toBe(200);
});

test('a check that throws is an error on its page, and the other checks go on', async () => {
  const wiki = memoryWiki(
    '[Gone]',
    withCheck(() => JSON.parse('{')),
  );
  expect(await wiki.squiggles()).toEqual(['internal/error: ', 'link/missing-page: Gone']);
});

test('background work is waited for, kept, and aborted when it is outdated', async () => {
  const wiki = memoryWiki('a');
  const started = [];
  const shout = background(
    (reader) => textOf(reader, 'Main.txt'),
    (text, signal) => (
      started.push({ text, signal }),
      text === 'slow' ? new Promise(() => {}) : Promise.resolve(text.toUpperCase())
    ),
  );
  expect([await wiki.read(shout), await wiki.read(shout), started.length]).toEqual(['A', 'A', 1]);
  wiki.write('Main.txt', 'slow');
  expect(() => shout(wiki.database)).toThrow(Pending);
  wiki.write('Main.txt', 'b');
  expect(await wiki.read(shout)).toBe('B');
  expect(started.map(({ text, signal }) => [text, signal.aborted])).toEqual([
    ['a', false],
    ['slow', true],
    ['b', false],
  ]);
});

test('a query that needs itself is an error, not a hang', () => {
  const loop = query((reader) => loop(reader));
  expect(() => loop(memoryWiki('').database)).toThrow('depends on itself');
});

test('values that nobody reads any more are freed', () => {
  const { database } = memoryWiki('a');
  const observer = database.observe();
  textOf(observer, 'Main.txt');
  database.collect();
  expect(database.knownKeys(contentOf)).toEqual(['Main.txt']);
  observer.reset();
  database.collect();
  expect(database.knownKeys(contentOf)).toEqual([]);
});
