import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { pageFile } from '../../server/render/formats/page-file';
import { wordFile } from '../../server/render/formats/word/word-file';
import { png, rendered } from './rendered';

async function word(files) {
  const { wiki, page, faults } = await rendered(files);
  const parts = unzipSync(await wordFile(wiki.database, page));
  return {
    faults,
    files: Object.keys(parts),
    body: strFromU8(parts['word/document.xml']),
    styles: strFromU8(parts['word/styles.xml']),
  };
}

test('each numbered list starts anew, and text stays text', async () => {
  const { body } = await word('# a\n# b\n\n# <w:br/> \u0001');
  const [first, second, third] = body.match(/<w:numId w:val="\d+"/g);
  expect([second === first, third === first]).toEqual([true, false]);
  expect(body).toContain('>&lt;w:br/&gt; <');
});

test('an image keeps its size, and a damaged one is named', async () => {
  const { body, styles } = await word({
    'Main.txt': "[{Image src='a.png' width=100}] [broken|b.png]",
    'Main-att/a.png': png,
    'Main-att/b.png': 'x',
  });
  expect(body).toContain('<wp:extent cx="952500" cy="952500"/>');
  expect(body).toContain('[broken]');
  // Without its rule, a line height is taken as exact, which cuts images off.
  expect(styles).toContain('w:line="264" w:lineRule="auto"');
  expect(styles).not.toMatch(/ w:line="\d+"(?! w:lineRule="auto")/);
});

test("a template's styles are taken in any language, and a bad template is reported", async () => {
  const xml = `<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
    <w:style w:type="paragraph" w:styleId="berschrift1"><w:name w:val="heading 1"/><w:rPr><w:color w:val="ABCDEF"/></w:rPr></w:style>
    </w:styles>`;
  const main = { 'Main.txt': '%%Include\n# One\n@template: t.docx\n%' };
  const { styles } = await word({ ...main, 'Main-att/t.docx': zipSync({ 'word/styles.xml': strToU8(xml) }) });
  expect(styles.match(/w:styleId="Heading1".*?<\/w:style>/g)).toEqual([expect.stringContaining('ABCDEF')]);
  expect(styles).toContain('w:styleId="Code"');
  expect((await word({ ...main, 'Main-att/t.docx': 'x' })).faults).toEqual([
    expect.stringContaining('"t.docx" cannot be used'),
  ]);
});

test('an SVG image may begin with a declaration or a comment', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="9" height="9"/></svg>';
  const { files } = await word({
    'Main.txt': "[{Image src='a.svg'}]",
    'Main-att/a.svg': `<?xml version="1.0"?>\n<!-- Made by a drawing program -->\n${svg}`,
  });
  expect(files.filter((name) => name.endsWith('.png'))).toHaveLength(1);
});

test.each([
  ['Pump', ['.png']],
  ['水泵', ['.png', '.svg']],
])('a picture with the text %s is embedded as %j', async (name, expected) => {
  const chart = `<flowchart name="${name}"><node fcid="a"><position left="0" top="0"/><start>Go</start></node></flowchart>`;
  const { files } = await word(`%%DiaFlux\n${chart}\n%`);
  expect(files.flatMap((file) => /\.(?:png|svg)$/.exec(file)?.[0] ?? []).sort()).toEqual(expected);
});

test('the table of contents has page numbers, which Word does not ask to update', async () => {
  const { body } = await word(`[{TableOfContents}]\n!!! First\n${'A line.\n\n'.repeat(50)}!!! Second`);
  expect(Array.from(body.matchAll(/PAGEREF.*?<w:t[^>]*>(\d+)</g), ([, number]) => number)).toEqual(['1', '2']);
  expect(body).not.toContain('w:dirty="true"');
});

test('the page numbers of a very long page are left to Word', async () => {
  const { body } = await word(`[{TableOfContents}]\n!!! First\n${'word '.repeat(101_000)}`);
  expect(body).toMatch(/w:dirty="true"\/><w:instrText[^>]*>PAGEREF/);
});

test('a page that is too long is refused', async () => {
  const { wiki, page } = await rendered('* a\n'.repeat(100_000));
  await expect(pageFile(wiki.database, page, 'docx')).rejects.toThrow('too long for a Word file');
});
