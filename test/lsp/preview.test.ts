import { expect, test } from 'vitest';
import { fileForPage, previewsChanged, renderPreview } from '../../protocol/preview';
import { runBuild } from '../../protocol/workspace';
import { png } from '../render/rendered';
import { eventually, startEditor } from '../support/lsp';

test('a finding that repeats a problem is listed once', async () => {
  const editor = await startEditor({ 'knowci.json': '{}', 'Main.txt': '[Nowhere]' });
  await editor.request(runBuild, { root: editor.uri() });
  await eventually(async () => {
    const request = { view: 'v', uri: editor.uri('Main.txt'), webImages: false, knownImages: [] };
    const { page } = await editor.request(renderPreview, request);
    expect(page.problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('Wiki:Links') }]);
  });
});

test('a preview is told of unsaved edits elsewhere, and gets each page and image only once', async () => {
  const editor = await startEditor({
    'knowci.json': '{}',
    'Main.txt': '[Nowhere] [https://a.test/a.png] [http://a.test/b.png]\n\n%%Include\nPart\n%',
    'Part.txt': 'old [a.png]',
    'Part-att/a.png': png,
  });
  const ask = (more = {}) =>
    editor.request(renderPreview, {
      view: 'v',
      uri: editor.uri('Main.txt'),
      webImages: false,
      knownImages: [],
      ...more,
    });

  const { page, digest } = await ask();
  expect(page).toMatchObject({ name: 'Main', blockedImages: 1, problems: [{ severity: 'warning' }] });
  expect(page.nodes.map(({ attributes }) => attributes['data-line'])).toEqual(['0', '2']);
  expect(JSON.parse(page.nodes[1].children[0].attributes['data-source']).uri).toBe(editor.uri('Part.txt'));
  expect(Object.values(page.images)).toEqual([`data:image/png;base64,${png.toString('base64')}`]);
  expect(await ask({ known: digest })).toEqual({ kind: 'unchanged' });

  await editor.type('Part.txt', 'old', 'new');
  await eventually(() => expect(editor.latest(previewsChanged)).toEqual({ views: ['v'] }));
  const next = (await ask({ known: digest, knownImages: Object.keys(page.images), webImages: true })).page;
  expect(JSON.stringify(next.nodes)).toContain('"new "');
  expect(JSON.stringify(next.nodes).match(/"src":"[^"]*"/g)).toEqual(['"src":"https://a.test/a.png"']);
  expect(Object.values(next.images)).toEqual([null]);

  expect(await ask({ uri: editor.uri('Gone.txt') })).toEqual({ kind: 'no-page' });
  const from = editor.uri('Main.txt');
  expect(await editor.request(fileForPage, { from, name: 'new/page' })).toBe(editor.uri('NewPage.txt'));
});
