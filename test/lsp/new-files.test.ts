import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addPage, proposeAttachments, proposePage } from '../../protocol/new-files';
import { knowci } from '../support/cli';
import { sharedServer } from '../support/fixture';
import { writeFiles } from '../support/temp-folder';

const openWiki = sharedServer();

describe('a new page', () => {
  test.each([
    ['Oil pump', { name: 'Oil pump', file: 'Oil+pump.txt' }],
    [' öl  wechseln ', { name: 'Öl wechseln', file: '%C3%96l+wechseln.txt' }],
    ['../in/out', { name: '..InOut', file: '%2E.InOut.txt' }],
    ['MAIN', { refusal: 'There already is a page "MAIN".' }],
    ['?!', { refusal: 'A page name needs a letter or a digit.' }],
    ['ä'.repeat(50), { refusal: 'This name is too long for a file.' }],
  ])('called "%s"', async (name, expected) => {
    const wiki = await openWiki({ 'Main.txt': '' });
    const proposal = await wiki.request(proposePage, { root: wiki.editor.wikis().at(-1).root, name });
    expect(proposal).toEqual(expected);
  });

  test("is written in the wiki's encoding, and only once", async () => {
    const wiki = await openWiki({ 'knowci.json': '{ "encoding": "ISO-8859-1" }' });
    const order = { root: wiki.editor.wikis().at(-1).root, name: 'Öl' };
    expect(wiki.fileOf((await wiki.request(addPage, order)).uri)).toBe('%D6l.txt');
    expect(readFileSync(join(wiki.root, '%D6l.txt'), 'latin1')).toBe('!!! Öl\n\n');
    await expect(wiki.request(addPage, order)).rejects.toThrow('There already is a page "Öl".');
  });
});

describe('an attachment', () => {
  async function attach(files, ...names: string[]) {
    const wiki = await openWiki({ 'Oil+pump.txt': '', 'Main.txt': '', ...files });
    const proposals = await wiki.request(proposeAttachments, {
      uri: wiki.uri('Oil+pump.txt'),
      files: names.map((name) => ({ name, uri: name in files ? wiki.uri(name) : undefined })),
    });
    return { wiki, proposals: proposals.map(({ markup, copyTo }) => [markup, copyTo && wiki.fileOf(copyTo)]) };
  }

  test.each([
    ['flat in a wiki without versions', {}, 'Oil+pump-att/a+b.png'],
    ['versioned beside versioned pages', { 'OLD/Main/1.txt': '' }, 'Oil+pump-att/a+b.png-dir/1.png'],
    ['as other attachments are', { 'Main-att/x.png-dir/1.png': '' }, 'Oil+pump-att/a+b.png-dir/1.png'],
    ["as the page's own are", { 'Main-att/x.png-dir/1.png': '', 'Oil pump-att/y.png': '' }, 'Oil pump-att/a+b.png'],
  ])('is stored %s', async (_, files, file) => {
    expect((await attach(files, 'a b.png')).proposals).toEqual([["[{Image src='a b.png'}]", file]]);
  });

  test('never takes the name of another, in any layout or letter case', async () => {
    const files = { 'Oil+pump-att/IMAGE.png': '', 'Oil+pump-att/image-2.png-dir/1.png': '' };
    expect((await attach(files, 'image.png', 'image.png')).proposals.map(([, file]) => file)).toEqual([
      'Oil+pump-att/image-3.png',
      'Oil+pump-att/image-4.png',
    ]);
  });

  test('that the wiki has is linked, as is a page', async () => {
    const files = { 'Main-att/x.png-dir/1.png': '', 'Oil+pump-att/y.pdf': '', 'Winter+care.txt': '' };
    expect((await attach(files, ...Object.keys(files))).proposals).toEqual([
      ["[{Image src='Main/x.png'}]", undefined],
      ['[y.pdf]', undefined],
      ['[Winter care]', undefined],
    ]);
  });

  test.each([{}, { 'OLD/Main/1.txt': '' }])('with an awkward name is found by its link (%j)', async (files) => {
    const names = [
      "it's [1]|#2.JPG",
      '../../up.png',
      '.hidden',
      'C++ 100%.pdf',
      'Öl 🙂.svg',
      '',
      '12',
      'a__b__.pdf',
      'x-dir',
    ];
    const { wiki, proposals } = await attach(files, ...names);
    for (const [, file] of proposals) expect(file).toMatch(/^Oil\+pump-att\/[^.]/);
    writeFiles(wiki.root, {
      ...Object.fromEntries(proposals.map(([, file]) => [file, 'content'])),
      'Oil+pump.txt': proposals.map(([markup]) => markup).join('\n'),
      'Main.txt': '[Oil pump]',
    });
    const { stdout } = await knowci(['build', wiki.root, '--no-history', '--format', 'json']);
    expect(JSON.parse(stdout).builds[0].tests.flatMap(({ findings }) => findings)).toEqual([]);
  });
});
