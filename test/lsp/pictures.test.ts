import { expect, test } from 'vitest';
import { drawPicture, exportPicture, locateElement, picturesChanged, releasePicture } from '../../protocol/picture';
import { runBuild } from '../../protocol/workspace';
import { concept, farm, LINKS, ontologyPage, sparql } from '../render/graphs/support';
import { eventually, startEditor } from '../support/lsp';

const files = {
  'knowci.json': '{}',
  'Farm.txt': ontologyPage(),
  'Main.txt': `Prose\n\n${sparql(LINKS)}\n${concept('f:hen')}`,
};

async function startView(given = files) {
  const editor = await startEditor(given);
  const address = { uri: editor.uri('Main.txt'), index: 1 };
  return { editor, address, draw: (known?: string) => editor.request(drawPicture, { ...address, view: 'v', known }) };
}

test('each visualization has a lens', async () => {
  const { editor, address } = await startView();
  const lenses = await editor.request('textDocument/codeLens', { textDocument: { uri: address.uri } });
  expect(lenses.map(({ range, command }) => [range.start.line, command])).toEqual([
    [2, { title: 'Show graph', command: 'knowci.showGraph', arguments: [address] }],
    [6, { title: 'Show graph', command: 'knowci.showGraph', arguments: [{ ...address, index: 2 }] }],
  ]);
});

test('an export as PNG warns of characters that its font lacks', async () => {
  const { editor, address } = await startView();
  const warningFor = async (format: string) => (await editor.request(exportPicture, { ...address, format })).warning;
  expect(await warningFor('png')).toBeUndefined();
  await editor.type('Farm.txt', '"Hen"@en', '"鶏"@en');
  expect(await warningFor('png')).toContain('lacks 鶏');
  expect(await warningFor('svg')).toBeUndefined();
});

test('a view follows unsaved text, and is sent nothing for a prose edit, though its links move', async () => {
  const { editor, address, draw } = await startView();
  const { picture, digest } = await draw();
  const hen = { view: 'v', element: picture.elements.findIndex(({ label }) => label === 'Hen') };
  const { line } = (await editor.request(locateElement, hen)).range.start;
  expect(editor.text('Farm.txt').split('\n')[line]).toMatch(/^f:hen a/);

  await editor.type('Farm.txt', '%%Ontology', 'Prose\n%%Ontology');
  await eventually(() => expect(editor.latest(picturesChanged)).toEqual({ views: ['v'] }));
  expect(await draw(digest)).toBeNull();
  expect((await editor.request(locateElement, hen)).range.start.line).toBe(line + 1);

  await editor.type('Farm.txt', '"Hen"@en', '"Pullet"@en');
  expect((await draw(digest)).picture.svg).toContain('>Pullet<');
  const { base64 } = await editor.request(exportPicture, { ...address, format: 'dot' });
  expect(Buffer.from(base64, 'base64').toString()).toContain('label="Pullet"');

  await editor.type('Main.txt', editor.text('Main.txt'), 'Nothing');
  expect((await draw(digest)).picture).toMatchObject({ kind: 'message', heading: 'The block is gone' });
  expect((await editor.request(locateElement, hen)).range.start.line, 'the last drawing still leads').toBe(line + 1);
  await editor.type('Farm.txt', editor.text('Farm.txt'), 'Nothing');
  expect(await editor.request(locateElement, hen)).toBeNull();
  await editor.request(releasePicture, { view: 'v' });
});

test("a test's finding marks the edges that cause it", async () => {
  const { editor, draw } = await startView({
    ...files,
    'Farm.txt': ontologyPage(`${farm}\nf:chases a owl:FunctionalProperty .\nf:hen f:chases f:mole .`),
    'Checks.txt': '%%CIDashboard\n@name: Checks\n@test: FunctionalProperty Farm\n%\n',
  });
  await editor.request(runBuild, { root: editor.wikis()[0].root });
  await eventually(async () => {
    const { marks, elements } = (await draw()).picture;
    const marked = marks
      .flatMap((mark) => mark.elements)
      .map((index) => elements[index].ends.map((end) => elements[end].label).join(' to '));
    expect(new Set(marked)).toEqual(new Set(['Hen to f:mole', 'Hen to f:worm']));
  });
});
