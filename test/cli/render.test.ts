import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { knowci } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const examples = join(import.meta.dirname, '../../examples/wiki');

test('the handbook is one HTML file with its images, flowchart and query results', async () => {
  const { status, stdout, stderr } = await knowci(['render', 'garden handbook', '--wiki', examples]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  for (const part of ['<title>Garden handbook</title>', 'src="data:image/svg+xml', '<svg', '>plant:tomato</a>'])
    expect(stdout).toContain(part);
});

test('its Word file has heading styles, lists, tables, pictures and the title block', async () => {
  const out = join(tempFolder(), 'handbook.docx');
  expect((await knowci(['render', 'Garden handbook', '--wiki', examples, '--out', out])).status).toBe(0);
  const files = unzipSync(readFileSync(out));
  const xml = strFromU8(files['word/document.xml']);
  for (const style of ['Title', 'Subtitle', 'Heading1', 'Heading2', 'Heading3', 'Warning'])
    expect(xml).toContain(`<w:pStyle w:val="${style}"/>`);
  for (const tag of ['<w:numPr>', '<w:tbl>', '<w:tblHeader/>']) expect(xml).toContain(tag);
  for (const [, anchor] of xml.matchAll(/w:anchor="(\w+)"/g)) expect(xml).toContain(`w:name="${anchor}"`);
  expect(Object.keys(files).filter((name) => name.endsWith('.png'))).toHaveLength(2);
  expect(strFromU8(files['docProps/core.xml'])).toContain('The garden team');
});

test('a fragment is the body alone, and recent changes come from the records', async () => {
  const cwd = tempFolder({
    'Main.txt': '__a__',
    'Main.properties': 'author=editor',
    'News.txt': '[{RecentChangesPlugin}]',
  });
  expect((await knowci(['render', 'Main', '--fragment'], { cwd })).stdout).toBe('<p><b>a</b></p>\n');
  expect((await knowci(['render', 'News', '--format', 'text'], { cwd })).stdout).toMatch(/^Main .* editor$/m);
});

test('errors name their place; a refusal is status 1, and a wrong call 2', async () => {
  const bomb = Object.fromEntries(
    Array.from({ length: 30 }, (_, at) => [`P${at}.txt`, at < 29 ? `%%Include\nP${at + 1}\nP${at + 1}\n%` : '']),
  );
  const cwd = tempFolder({ ...bomb, 'Main.txt': 'a\n%%Include\nNowhere\n%' });
  const render = (...words: string[]) => knowci(['render', ...words], { cwd });
  expect(await render('Main')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Main.txt:2:1: There is no page "Nowhere"'),
  });
  expect(await render('P0')).toMatchObject({ status: 1, stderr: expect.stringContaining('the rest is left out') });
  expect(await render('Mian')).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean') });
  expect((await render('Main', '--format', 'pdf')).status).toBe(2);
  expect((await render('Main', '--out', 'Main.txt')).status).toBe(2);
  expect(readFileSync(join(cwd, 'Main.txt'), 'utf8')).toContain('%%Include');
});
