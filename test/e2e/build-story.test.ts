import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { eventually, openVsCode } from './support/vscode';

const folder = {
  'Main.txt': '!!! Pumps\n\nStart with the [Valve].\n',
  'Oil+Pump.txt': '!!! Oil Pump\n',
  'Valve.txt': '!!! Valve\n',
  'Checks.txt': '%%CIDashboard\n@name: Pump checks\n@trigger: onSave Main\n@test: Wiki:Links .*\n%\n',
  'OLD/Main/page.properties': '1.author=editor-a\n',
};

test('a broken link is a squiggle, then a red build that leads to it, and once mended a green build with the diff', async () => {
  const vscode = await openVsCode({ folder });
  await vscode.open('Main.txt', 4);
  await vscode.statusItem('Page: no problems').waitFor();
  const dashboard = await showDashboard(vscode);
  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 1, 'Passed');

  await vscode.open('Main.txt', 4);
  await vscode.type('See [Oil Pmup]');
  await vscode.squiggles('warning').first().waitFor();
  await vscode.statusItem('Page: 1 warning').waitFor();

  await vscode.save();
  await awaitBuild(dashboard, 2, 'Failed');
  await vscode.statusItem('CI: Failed').waitFor();
  await dashboard.getByText('Broken since this build').waitFor();
  await vscode.screenshot('red-build');

  // The link has to follow the text, which moves down a line after the build.
  await vscode.open('Main.txt', 2);
  await vscode.press('Enter');
  await vscode.open('Valve.txt');
  await dashboard.getByRole('button', { name: /Oil Pmup.*new/ }).click();
  await vscode.activeTab.filter({ hasText: 'Main.txt' }).waitFor();
  await eventually(async () => expect(await vscode.cursor()).toEqual({ line: 5, column: 14 }));

  // Typing replaces the selected link target. Saving is left to the command.
  await vscode.editor.locator('.monaco-editor.focused').waitFor();
  await vscode.type('Oil Pump');
  await vscode.palette('KnowCI: Run CI build');
  await awaitBuild(dashboard, 3, 'Passed');
  expect(vscode.read('Main.txt')).toBe('!!! Pumps\n\n\nStart with the [Valve].\nSee [Oil Pump]');
  await vscode.statusItem('Page: no problems').waitFor();
  await dashboard.getByRole('button', { name: /Oil Pmup.*fixed/ }).waitFor();

  await dashboard.getByRole('region', { name: 'Changes' }).getByRole('button', { name: /Main/ }).click();
  await vscode.activeTab.filter({ hasText: 'Main (changed in build #3)' }).waitFor();
  await vscode.editor.locator('.editor.original .view-line', { hasText: 'See [Oil Pmup]' }).waitFor();
  await vscode.editor.locator('.editor.modified .view-line', { hasText: 'See [Oil Pump]' }).waitFor();
  await vscode.screenshot('green-build');

  await vscode.palette('KnowCI: Open dashboard in an editor tab');
  const tab = await vscode.webview('editor', '.dashboard');
  await awaitBuild(tab, 3, 'Passed');
  expect(await tab.getByRole('option').count(), 'saving and running made one build').toBe(3);
  expect(await tab.locator('section .caption').allTextContents()).toEqual(['Builds', 'Changes', 'Results']);
  await tab.getByRole('option', { name: /#2/ }).click();
  await tab.locator('.excerpt .added', { hasText: 'See [Oil Pmup]' }).waitFor();

  await vscode.open('Valve.txt');
  await vscode.palette('KnowCI: Open dashboard in an editor tab');
  await (await vscode.webview('editor', '.dashboard')).getByRole('option', { name: /#2/, selected: true }).waitFor();

  await (await vscode.webview('editor', '.dashboard')).getByRole('button', { name: 'Pump checks' }).click();
  await vscode.activeTab.filter({ hasText: 'Checks.txt' }).waitFor();
  expect(await vscode.page.locator('.editor-group-container').count(), 'it opens beside the tab').toBe(2);
});
