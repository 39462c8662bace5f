import { expect, test } from 'vitest';
import { eventually, startEditor } from '../support/lsp';

const LENSES = 'workspace/codeLens/refresh';
const COLOURS = 'workspace/semanticTokens/refresh';
const pages = { 'Main.txt': 'See [Other].\n', 'Other.txt': 'One.\n' };
const supported = { refreshSupport: true };

test('every edit renews lenses and colours, also when the editor did not ask after the last one', async () => {
  const editor = await startEditor(pages, {
    capabilities: { workspace: { codeLens: supported, semanticTokens: supported } },
  });
  await editor.open('Main.txt');
  for (const [from, to] of [
    ['One', 'Two'],
    ['Two', 'Three'],
  ]) {
    editor.requests.length = 0;
    await editor.type('Other.txt', from, to);
    await eventually(() => expect(editor.requests).toEqual(expect.arrayContaining([LENSES, COLOURS])));
  }
});

test('an editor is asked to renew only what it can', async () => {
  const editor = await startEditor(pages, { capabilities: { workspace: { codeLens: supported } } });
  for (const [from, to] of [
    ['One', 'Two'],
    ['Two', 'Three'],
  ]) {
    const before = editor.requests.length;
    await editor.type('Other.txt', from, to);
    await eventually(() => expect(editor.requests.slice(before)).toContain(LENSES));
  }
  expect(editor.requests).not.toContain(COLOURS);
});
