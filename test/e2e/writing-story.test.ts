import { expect, test } from 'vitest';
import { eventually, openVsCode } from './support/vscode';

const folder = {
  'knowci.json': '{}',
  'Main.txt': '!!! Pumps\n\nSee [Terms], [Rules], [Cases] and [Cheks].\n\n%%KnowledgeBase\n@uses: default\n%\n',
  'Terms.txt': '%%Question\nStart\n- Noise [oc]\n-- loud\n-- quiet\n%\n\n%%Solution\nWorn bearing\n%\n',
  'Rules.txt': '%%Rule\nIF Noise = loud THEN \n%\n',
  'Cases.txt': '%%TestCase\nLoud pump {\n  Noise = loud : Worn bearing (established);\n}\n%\n',
  'Checks.txt': `%%CIDashboard
@name: Pump checks
@group: Pages
@test: Wiki:Links .*
@group: Knowledge
@test: TestCase .* Main
%

%%CIDashboard
@name: On save
@trigger: onSave Main
@test: ArticleContains Main TODO
%
`,
};

test('an author completes a term, renames it on three pages, applies a quick fix and runs tests', async () => {
  const vscode = await openVsCode({ folder });
  const { page } = vscode;
  const row = (label: string) => page.locator('.test-explorer .monaco-list-row', { hasText: label }).first();
  const shows = (label: string, state: string) => row(label).locator(`.codicon-testing-${state}-icon`).waitFor();
  async function run(label: string) {
    await row(label).hover();
    await row(label).getByRole('button', { name: 'Run Test', exact: true }).click();
  }

  await vscode.open('Rules.txt', 2, 22);
  await vscode.squiggles('error').first().waitFor();
  await vscode.type('Wo');
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Worn bearing' }).waitFor();
  await vscode.press('Tab');
  await vscode.type(' = P3');
  await vscode.press('Escape');
  await vscode.save();
  expect(vscode.read('Rules.txt')).toContain('THEN Worn bearing = P3');

  await vscode.open('Rules.txt', 2, 24);
  await vscode.press('F2');
  await page.locator('.rename-box input:focus').fill('Old bearing');
  await vscode.press('Enter');
  for (const file of ['Terms.txt', 'Rules.txt', 'Cases.txt'])
    await eventually(() => expect(vscode.read(file)).toContain('Old bearing'));

  await vscode.showSidePanel('Testing');
  await row('Pump checks').waitFor();
  await run('Pump checks');
  await shows('Pump checks', 'failed');
  await shows('Test cases', 'failed');
  await row('Pump checks')
    .locator('.monaco-tl-twistie')
    .click({ modifiers: ['Alt'] });
  await shows('Wiki:Links', 'failed');
  await vscode.open('Cases.txt');
  await vscode.editor.locator('.testing-run-glyph.codicon-testing-failed-icon').waitFor();
  await vscode.editor.getByText('Expected Old bearing = established').first().waitFor();
  await vscode.statusItem('KnowWE').waitFor();
  await vscode.screenshot('test-explorer-failed');

  await vscode.open('Main.txt', 3, 38);
  await vscode.statusItem('KnowWE').waitFor();
  await vscode.squiggles('warning').or(vscode.squiggles('error')).first().waitFor();
  await vscode.press('ControlOrMeta+.');
  await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'Checks' }).waitFor();
  await vscode.press('Enter');
  await vscode.editor.locator('.view-line', { hasText: '[Checks]' }).waitFor();
});
