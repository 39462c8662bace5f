import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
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
@trigger: onDemand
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

/** Takes minutes on 500 pages, but stays within a script's time limit on each. */
const slowDashboard = `%%CITest
for (let step = 0; step < 3e6; step++);
@name: Counts
%
%%CIDashboard
@name: Slow
@trigger: onDemand
@test: Wiki:Links .*
@test: Counts .*
%
`;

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
  await run('Wiki:Links');
  await shows('Wiki:Links', 'passed');
  await shows('TestCase', 'failed');
  await shows('On save', 'passed');

  await vscode.open('Main.txt', 2);
  await vscode.type('TODO');
  await vscode.save();
  await shows('On save', 'failed');

  vscode.write('Rules.txt', vscode.read('Rules.txt').replace('P3', 'P7'));
  await vscode.open('Checks.txt');
  await vscode.editor.getByRole('button', { name: 'Run dashboard (last build failed)' }).first().click();
  await vscode.editor.getByRole('button', { name: 'Run dashboard (last build passed)' }).waitFor();
  await shows('Pump checks', 'passed');
  await shows('Test cases', 'passed');
  await vscode.setTheme('dark');
  await vscode.screenshot('test-explorer-dark');

  vscode.write('shed/knowci.json', '{}');
  vscode.write('shed/Main.txt', slowDashboard);
  for (let number = 0; number < 500; number++) vscode.write(`shed/${number}.txt`, '');
  await row('shed').waitFor();
  await run('shed');
  await page.locator('.part.sidebar').getByRole('button', { name: 'Cancel Test Run' }).click();
  await shows('shed', 'skipped');
  await vscode.screenshot('test-explorer-two-wikis');

  const extensions = vscode.path('../profile/extensions');
  rmSync(
    join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith('knowci')),
      'dist/cli.js',
    ),
  );
  await vscode.palette('KnowCI: Restart language server');
  await vscode.notification('language server is not running').waitFor();
  expect(await vscode.notification(/./).count()).toBe(1);
});
