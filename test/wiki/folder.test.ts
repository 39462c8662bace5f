import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { articlesOf } from '../../server/wiki/articles';
import { attachmentBytes, attachmentsOf, findAttachment } from '../../server/wiki/attachments';
import { headingId } from '../../server/wiki/headings';
import { textOf } from '../../server/wiki/inputs';
import { cleanName, decodeName, encodeName, wikify } from '../../server/wiki/names';
import { fileForNewPage, pagesOf } from '../../server/wiki/pages';
import { settingsOf } from '../../server/wiki/settings';
import { memoryWiki } from '../support/memory-wiki';

const empty = (...files: string[]) => Object.fromEntries(files.map((file) => [file, '']));

describe('names', () => {
  test.each([
    ['%C3%96l+%28alt%29', 'Öl (alt)'],
    ['%D6l+%28alt%29', 'Öl (alt)'],
    ['Öl wechseln', 'Öl wechseln'],
    ['O\u0308l+wechseln', 'Öl wechseln'],
    ['In%2FOut', 'In/Out'],
    ['C%2B%2B', 'C++'],
    ['C++', 'C++'],
    ['A + B', 'A + B'],
    ['100%', '100%'],
    ['$$$Con', 'Con'],
    ['%2Ehidden', '.hidden'],
  ])('the file %s is the page %s', (stem, name) => expect(decodeName(stem)).toBe(name));

  test('a name is encoded as a server does it', () => {
    expect([encodeName('Öl (alt)'), encodeName('Öl', 'latin1'), encodeName('.a/b+😀')]).toEqual([
      '%C3%96l+%28alt%29',
      '%D6l',
      '%2Ea%2Fb%2B%F0%9F%98%80',
    ]);
  });

  test('link text is cleaned as a server does it', () => {
    expect([cleanName(" spare  part's (old)"), wikify('first aid-kit 2.b')]).toEqual([
      'Spare partS (old)',
      'FirstAidKit2.b',
    ]);
    expect(headingId('Pump Care', wikify('first aid kit'))).toBe('section-Pump+Care-FirstAidKit');
  });

  test('a new page never takes the place of one that differs only in case', () => {
    const { database } = memoryWiki(empty('Engine.txt'));
    expect([fileForNewPage(database, 'ENGINE'), fileForNewPage(database, 'Öl')]).toEqual([undefined, '%C3%96l.txt']);
  });
});

test('pages are top-level .txt files and wiki files at any depth', () => {
  const wiki = memoryWiki({
    ...empty(
      'A.txt',
      'sub/B.wiki',
      'sub/deep/C.knowwe',
      'D.jspwiki',
      'sub/no.txt',
      'OLD/A/1.txt',
      'A-att/no.wiki',
      '._A.txt',
    ),
    ...empty(
      '.git/no.wiki',
      'node_modules/no.wiki',
      'A.properties',
      'userdatabase.xml',
      'drafts/no.wiki',
      'Draft1.txt',
    ),
    ...empty('other/knowci.json', 'other/no.wiki'),
    'knowci.json': '{ "exclude": ["drafts/", "Draft*"] }',
  });
  expect(pagesOf(wiki.database).map(({ name }) => name)).toEqual(['A', 'B', 'C', 'D']);
});

describe('a page as people save it', () => {
  const clean = '%%Pakage Öl\n!!! Größe €\n[Fehlt] [Main#Größe €]\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  test.each([
    ['a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
    ['CR', clean.replaceAll('\n', '\r')],
    ['UTF-16 LE', utf16],
    ['UTF-16 BE', Buffer.from(utf16).swap16()],
    ['UTF-16 without a mark', utf16.subarray(2)],
    ['Windows-1252', Buffer.from(clean.replaceAll('€', '\x80'), 'latin1')],
  ])('with %s gives the clean result', async (_, content) => {
    const wiki = memoryWiki({ 'Main.txt': content });
    expect(textOf(wiki.database, 'Main.txt')).toBe(clean);
    expect(await wiki.diagnostics()).toEqual(await memoryWiki(clean).diagnostics());
    expect(await wiki.squiggles()).toEqual(['markup/unknown: Pakage', 'link/missing-page: Fehlt']);
  });

  test('a UTF-8 page with a stray byte says why its letters are misread', async () => {
    const wiki = memoryWiki({ 'Main.txt': Buffer.concat([Buffer.from('Größe '), Buffer.from([0xe4])]) });
    expect(await wiki.squiggles()).toEqual(['file/mixed-encoding: Ã¶']);
  });

  test('a binary file is refused alone', async () => {
    const wiki = memoryWiki({ 'A.txt': Buffer.from([137, 80, 78, 71, 0, 0]), 'B.txt': '[A] [C]' });
    expect(await wiki.squiggles()).toEqual(['file/binary: ', 'link/missing-page: C']);
  });

  test("another encoding than the server's gets a hint", async () => {
    const wiki = memoryWiki({
      'knowci.json': '{"encoding": "ISO-8859-1"}',
      'A.txt': 'Öl',
      'B.txt': 'plain',
      'C.txt': Buffer.from('Öl', 'latin1'),
    });
    expect((await wiki.diagnostics()).map(({ file, code }) => [file, code])).toEqual([
      ['A.txt', 'portability/encoding'],
    ]);
  });
});

describe('attachments', () => {
  const wiki = memoryWiki({
    ...empty('Oil+Pump.txt', 'Main.txt'),
    ...empty(
      'Oil+Pump-att/a+1.png-dir/2.png',
      'Oil+Pump-att/a+1.png-dir/10.jpg',
      'Oil+Pump-att/a+1.png-dir/attachment.properties',
    ),
    ...empty(
      'Oil+Pump-att/flat.pdf',
      'Oil+Pump-att/flat.pdf-dir/1.pdf',
      'Oil+Pump-att/old.doc/1.',
      'Oil+Pump-att/none-dir/attachment.properties',
    ),
    'Oil+Pump-att/data.zip': zipSync({ 'in/side.txt': Buffer.from('hello') }),
  });

  test('the highest version is current, and a flat file wins', () => {
    expect(
      attachmentsOf(wiki.database, 'Oil Pump').map(({ name, file }) => [name, file.replace('Oil+Pump-att/', '')]),
    ).toEqual([
      ['a 1.png', 'a+1.png-dir/10.jpg'],
      ['data.zip', 'data.zip'],
      ['flat.pdf', 'flat.pdf'],
      ['old.doc', 'old.doc/1.'],
    ]);
  });

  test('an address can lead into a zip file, but not out of the wiki', () => {
    const entry = findAttachment(wiki.database, 'Main', 'Oil Pump/data.zip/in/side.txt');
    expect(Buffer.from(attachmentBytes(wiki.database, entry)).toString()).toBe('hello');
    expect(findAttachment(wiki.database, 'Oil Pump', '../Main.txt')).toBeUndefined();
  });

  test('a compiled attachment is an article, and is checked', async () => {
    const compiled = memoryWiki({
      'Main.txt': '%%Attachment\n@attachment: more.txt\n@compile: true\n%',
      'Main-att/more.txt': '[Gone]',
      'Main-att/raw.txt': '[Gone]',
    });
    expect(articlesOf(compiled.database).map(({ name }) => name)).toEqual(['Main', 'Main/more.txt']);
    expect((await compiled.diagnostics()).map(({ file }) => file)).toEqual(['Main-att/more.txt']);
  });
});

describe('knowci.json', () => {
  test('each wrong setting is reported in its place, and the others hold', async () => {
    const wiki = memoryWiki({
      'knowci.json':
        '{ "stricct": true, "matchPlurals": "yes", "markups": ["A", 1], "severity": { "link/missing-pag": "off" }, }',
    });
    expect(await wiki.squiggles()).toEqual(
      ['"stricct"', '"yes"', '1', '"link/missing-pag"'].map((text) => `settings/invalid: ${text}`),
    );
    expect((await wiki.diagnostics())[0].message).toContain('Did you mean "strict"?');
    expect(settingsOf(wiki.database).markups).toEqual(['A']);
  });

  test.each(['{ "strict" true }', '[]', '{"version": 2}', '['.repeat(100_000)])(
    '%#: an unusable file is an error',
    async (text) => {
      expect((await memoryWiki({ 'knowci.json': text }).diagnostics())[0]).toMatchObject({
        file: 'knowci.json',
        severity: 'error',
      });
    },
  );

  test('severity, strict and markups change what is reported', async () => {
    const wiki = memoryWiki({ 'Main.txt': '[Mains] [Gone] [1]\n%%Gadget\n@any: [thing]\n%\n[{Widget}]' });
    wiki.write(
      'knowci.json',
      '{ "strict": true, "markups": ["Gadget", "Widget"], "severity": { "link/missing-page": "error", "link/missing-footnote": "off" } }',
    );
    expect((await wiki.diagnostics()).map(({ code, severity }) => `${code} ${severity}`)).toEqual([
      'portability/plural-link error',
      'link/missing-page error',
    ]);
  });
});
