import { expect, test } from 'vitest';
import { readZoom } from '../../../server/wiki/includes/entries';
import { includedFilesOf, includersOf, includesOf } from '../../../server/wiki/includes/includes';
import { locate, placeInBlock } from '../../../server/wiki/places';
import { memoryWiki } from '../../support/memory-wiki';

const pump = '!!! Care\n!! __Seals__\n;Shaft: turns\n%%CIDaemon\n@name: Leak check\n%\n!! Hoses\n';
const including = (lines: string, others = {}) =>
  memoryWiki({ 'Main.txt': `Text\n\n%%Include\n${lines}\n%\n`, 'Pump.txt': pump, ...others });
const squiggles = async (wiki) => (await wiki.squiggles()).filter((one) => !one.startsWith('ci/'));

test('each part of an entry knows its place', async () => {
  const wiki = including('// note\n ## [ Label | pump # Seals ] // why\nPump@Leak check\n# Only a heading\n* [Empty|]');
  const parts = (await wiki.read((db) => includesOf(db, 'Main.txt'))).map(({ block, entry }) => [
    entry.marks,
    ...[entry.label, entry.target?.page, entry.target?.heading, entry.target?.name].map(
      (slice) => slice && wiki.textAt(locate(wiki.database, placeInBlock(block, slice))),
    ),
  ]);
  expect(parts).toEqual([
    ['##', 'Label', 'pump', 'Seals', undefined],
    ['', undefined, 'Pump', undefined, 'Leak check'],
    ['#', 'Only a heading', undefined, undefined, undefined],
    ['*', 'Empty', undefined, undefined, undefined],
  ]);
  expect(await squiggles(wiki)).toEqual([]);
  expect(includedFilesOf(wiki.database, 'Main.txt')).toEqual(['Pump.txt']);
  expect(includersOf(wiki.database, 'Pump.txt')).toHaveLength(2);
});

test.each([
  ['[Pump#__seals__]\n[Pump#shaft]\n[a@b]\nC#', []],
  ['[Pumps]', ['include/missing: Pumps']],
  ['[Pump#Seal]', ['include/missing: Seal']],
  ['[Pump@Hoses]', ['include/missing: Hoses']],
  ['[#Seals]', ['include/missing: #']],
  ['- Pump', ['include/ignored: Pump']],
  ['[Pump] [Main]', ['include/ignored: [Main]']],
  ['Pump // why', ['portability/extension: // why']],
  ['Pump\n@zoom: large', ['annotation/invalid: large']],
  ['Pump\n@template: a.docx', ['link/missing-attachment: a.docx']],
  ['Main', ['include/cycle: Main']],
])('%j gives %j', async (lines, expected) => {
  expect(await squiggles(including(lines, { 'a%40b.txt': 'x', 'C%23.txt': 'x' }))).toEqual(expected);
});

test('a cycle counts only through the text that is included, and follows edits', async () => {
  const wiki = including('[Other#One]', { 'Other.txt': '!! One\nText\n!! Two\n%%Include\nMain\n%\n' });
  expect(await squiggles(wiki)).toEqual([]);
  wiki.edit('Other.txt', '!! Two', '! Two');
  expect(await squiggles(wiki)).toEqual(['include/cycle: Other#One', 'include/cycle: Main']);
  expect((await wiki.diagnostics())[0].message).toBe('This includes itself: Main → Other → Main.');
  expect(await wiki.diagnostics()).toEqual(await wiki.fresh().diagnostics());
});

test('a ring too long to follow is found, and the pages that only lead to it are left alone', async () => {
  const row = (name, last) =>
    Array.from({ length: 150 }, (_, at) => [`${name}${at}.txt`, `%%Include ${at < 149 ? name + (at + 1) : last}\n`]);
  const wiki = memoryWiki(Object.fromEntries([...row('Way', 'Ring0'), ...row('Ring', 'Ring0')]));
  const found = await wiki.diagnostics();
  expect(found.map(({ file }) => file).sort()).toEqual(
    row('Ring', '')
      .map(([file]) => file)
      .sort(),
  );
  expect(found[0].message).toBe('This includes itself: Ring0 → Ring1 → ... → Ring0.');
  wiki.write('Ring70.txt', 'The end');
  expect(await wiki.diagnostics()).toEqual([]);
});

test('a zoom is a percentage or a factor', () => {
  expect(['80%', '80', '0.8', '2', '2%', '0', 'x'].map(readZoom)).toEqual([
    0.8,
    0.8,
    0.8,
    2,
    0.02,
    undefined,
    undefined,
  ]);
});
