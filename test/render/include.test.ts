import { expect, test } from 'vitest';
import { png, rendered } from './rendered';

const pump =
  '!!! Care\nIntro\n!! Seals\nWet it[1].\n! Rings\n;Shaft: It turns.\n[#1] Water.\n!! Hoses\n[dot|a.png] [{$who}]\n%%Turtle\nx\n@name: Facts\n%\n';
const including = (lines: string, before = '') =>
  rendered({ 'Main.txt': `${before}\n%%Include\n${lines}\n%\n`, 'Pump.txt': pump, 'Pump-att/a.png': png });
const headings = (html: string) =>
  Array.from(html.matchAll(/<(h\d) id[^>]*>(.*?)<\/h/g), ([, tag, text]) => `${tag} ${text.replace(/<.*?>/g, '')}`);

test.each([
  ['// note\npump', ['h2 Care', 'h3 Seals', 'h4 Rings', 'h3 Hoses']],
  ['[Pump#seals] // why', ['h3 Seals', 'h4 Rings']],
  ['# [Pump#Seals]\n# [Tubes|Pump#Hoses]', ['h1 1 Seals', 'h2 1.1 Rings', 'h1 2 Tubes']],
  [
    '# About\n## [Pump]',
    ['h1 1 About', 'h2 1.1 Pump', 'h3 1.1.1 Care', 'h4 1.1.1.1 Seals', 'h5 1.1.1.1.1 Rings', 'h4 1.1.1.2 Hoses'],
  ],
  ['* [Pump#Seals]\n# [Empty|]', ['h1 Seals', 'h2 Rings', 'h1 1 Empty']],
  ['- [Pump#Seals]', ['h2 Rings']],
  ['## [Pump#Shaft]', ['h2 1 Shaft']],
])('%j has the headings %j', async (lines, expected) => {
  expect(headings((await including(lines)).html)).toEqual(expected);
});

test('a definition and a named block come alone', async () => {
  expect((await including('Pump#Shaft')).text).toBe('Shaft\n    It turns.');
  expect((await including('- [Pump#Shaft]')).text).toBe('It turns.');
  expect((await including('Pump@Facts')).text).toBe('Turtle Facts\nx');
});

test('included images show, and the table of contents leads to each included heading', async () => {
  const { html, text } = await including(
    '# [Pump#Seals]\n# [Pump#Seals]\n* [Pump#Hoses]\n@urlParameter: who=you',
    '[{TableOfContents}]',
  );
  expect(text).toContain('  1 Seals\n    1.1 Rings\n  2 Seals\n    2.1 Rings\n  Hoses\n');
  expect(text).toContain('[dot] you');
  expect(html).toContain('src="data:image/png');
  const ids = Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(Array.from(html.matchAll(/href="#([^"]*)"/g), ([, id]) => id)));
});

test('the annotations give a frame, a zoom, the definition and a title block', async () => {
  const { html, text } = await including(
    'Pump#Shaft\n@frame: show\n@zoom: 80\n@definition: show\n@title: T\n@version: 1.2',
  );
  expect(html).toContain('style="zoom: 0.8"');
  expect(html).toContain('class="include-frame"');
  expect(text).toBe('T\nVersion 1.2\n\nInclude\nPump#Shaft\n\nPump › Shaft\n\nShaft\n    It turns.');
});

test('nested includes are normalised and numbered as one document, and follow edits', async () => {
  const { wiki, html } = await rendered({
    'Main.txt': '%%Include\n# [Part]\n%',
    'Part.txt': '%%Include\n# [Leaf#A]\n* [Plain|Leaf#A]\n%',
    'Leaf.txt': '! A\nold',
  });
  expect(headings(html)).toEqual(['h1 1 Part', 'h2 1.1 A', 'h2 Plain']);
  wiki.edit('Leaf.txt', 'old', 'new');
  expect((await rendered(wiki)).text).toContain('new');
});

test('a cycle and a missing target are error boxes, and the rest shows', async () => {
  const { text, faults } = await rendered({
    'Main.txt': 'a\n%%Include\nB\nB#Nope\n%',
    'B.txt': 'b\n%%Include\nMain\n%',
  });
  expect(faults).toEqual(['"Main" includes itself, so it is not shown again.', expect.stringContaining('"Nope"')]);
  expect(text).toMatch(/^a\n\nb\n\n"Main"/);
});

const chain = (length: number, text: (next: string) => string) =>
  Object.fromEntries(
    Array.from({ length }, (_, at) => [at ? `P${at}.txt` : 'Main.txt', at === length - 1 ? 'end' : text(`P${at + 1}`)]),
  );

test.each([
  ['doubling', chain(40, (next) => `%%Include\n${next}\n${next}\n%`), 'more than 10000 texts'],
  ['inserting', chain(40, (next) => `[{InsertPage page=${next}}]`.repeat(3)), 'more than 10000 texts'],
  [
    'long texts',
    chain(12, (next) => `${'word '.repeat(20_000)}\n%%Include\n${next}\n${next}\n%`),
    'million characters',
  ],
  [
    'texts that show nothing',
    { 'Main.txt': '[{InsertPage page=Quiet}]'.repeat(500), 'Quiet.txt': `[{SET a=${'x'.repeat(200_000)}}]` },
    'read too much',
  ],
  [
    'searches',
    { 'Main.txt': '[{Search query=needle}]'.repeat(900), 'Hay.txt': 'hay '.repeat(250_000) },
    'read too much',
  ],
  ['a deep chain', chain(2000, (next) => `%%Include\n# [${next}]\n%`), 'nested more than'],
  ['deep styles', chain(50, (next) => `${'%%small\n'.repeat(40)}%%Include\n${next}\n%`), 'nested more than'],
])('%s ends with one clear refusal', async (_, files, message) => {
  const { page } = await rendered(files);
  expect(page.faults).toMatchObject([{ isRefusal: true, message: expect.stringContaining(message) }]);
});

test('a chain of 150 includes is shown to its end', async () => {
  expect((await rendered(chain(150, (next) => `%%Include\n${next}\n%`))).text).toBe('end');
});

test('imports show their stored copies', async () => {
  const { text } = await rendered({
    'Main.txt':
      '%%InterWikiImport\n@wiki: far.test\n@page: A\n%\n%%InterWikiImport\n@wiki: far.test\n@page: B\n%\n%%Attachment\n@attachment: c.txt\n@compile: true\n%',
    'Main-att/WikiImport-A.txt': '__copied__',
    'Main-att/c.txt': '* compiled',
  });
  expect(text).toMatch(/^Copy of "A" of far.test\n\ncopied\n\nThere is no copy of "B".*\n\nc.txt\n\n• compiled$/);
});
