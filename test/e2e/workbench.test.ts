import { expect, test } from 'vitest';
import { eventually, openVsCode } from './support/vscode';

test('the test tools operate a multi-root workspace in Restricted Mode', async () => {
  const vscode = await openVsCode({
    roots: { one: { 'Öl wechseln.json': '{\n}\n' }, two: { 'notes.md': '# A heading' } },
    restricted: true,
    theme: 'dark',
  });
  await vscode.statusItem('Restricted Mode').waitFor();

  await vscode.open('one/Öl wechseln.json', 1, 2);
  await eventually(async () => expect(await vscode.cursor()).toEqual({ line: 1, column: 2 }));
  await vscode.type('oops');
  await vscode.save();
  expect(vscode.read('one/Öl wechseln.json')).toBe('{oops\n}\n');
  await vscode.squiggles('error').first().waitFor();
  await (await vscode.problems('Colon expected')).waitFor();

  await vscode.open('two/notes.md');
  await vscode.palette('Markdown: Open Preview to the Side');
  expect(await (await vscode.webview('editor', 'h1')).locator('h1').innerText()).toBe('A heading');
  await vscode.setTheme('high-contrast');
  await vscode.screenshot('workbench');
});
