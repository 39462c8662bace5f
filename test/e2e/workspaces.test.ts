import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { crashServer, serverProcess } from './support/server-process';
import { eventually, openVsCode, type Workbench } from './support/vscode';

const awaitLanguage = (vscode: Workbench, name: string) =>
  vscode.page.locator('[id="status.editor.mode"]', { hasText: name }).waitFor();

test('in Restricted Mode two wikis stay apart, other text files are left alone, and Windows-1252 survives', async () => {
  const latin = (text: string) => Buffer.from(text, 'latin1');
  const vscode = await openVsCode({
    restricted: true,
    theme: 'dark',
    roots: {
      pumps: { 'knowci.json': '{}', 'Main.txt': 'See [Seal].\n', 'Seal.txt': latin('Öl für die Dichtung\n') },
      valves: { 'knowci.json': '{}', 'Main.txt': 'See [Seal].\n' },
      tool: { 'notes.txt': 'See [Nothing].\n' },
    },
  });
  await vscode.statusItem('Restricted Mode').waitFor();

  await vscode.open('valves/Main.txt');
  await awaitLanguage(vscode, 'KnowWE');
  await vscode.statusItem('Page: 1 warning').waitFor();
  await vscode.palette('KnowCI: Run CI build');
  const dashboard = await vscode.webview('view', '.dashboard');
  await dashboard.getByRole('button', { name: /Seal/ }).first().waitFor();
  await vscode.statusItem('valves: Failed').waitFor();
  await vscode.screenshot('two-wikis');

  await vscode.open('pumps/Seal.txt', 2);
  await vscode.statusItem('pumps: No build yet').waitFor();
  await vscode.statusItem('Windows 1252').waitFor();
  await vscode.editor.getByText('Öl für die Dichtung').waitFor();
  await vscode.type('Check it.');
  await vscode.palette('KnowCI: Run CI build');
  await awaitBuild(dashboard, 1, 'Passed');
  expect(readFileSync(vscode.path('pumps/Seal.txt'))).toEqual(latin('Öl für die Dichtung\nCheck it.'));

  await vscode.open('tool/notes.txt');
  const firstServer = serverProcess(vscode);
  await vscode.palette('KnowCI: Restart language server');
  await eventually(() => expect(serverProcess(vscode)).not.toBe(firstServer));
  await dashboard.getByRole('combobox').selectOption({ label: 'valves › Wiki health (Failed)' });
  await awaitBuild(dashboard, 1, 'Failed');
  await awaitLanguage(vscode, 'Plain Text');
  expect(await dashboard.getByRole('combobox').locator('option').count()).toBe(2);
  expect(existsSync(vscode.path('tool/.knowci'))).toBe(false);
});

test('a plain folder becomes a wiki, gets a dashboard, and outlives a crash of the server and a reload', async () => {
  const vscode = await openVsCode({ folder: { 'Notes.txt': 'Plain words.\n' } });
  await vscode.open('Notes.txt');
  const dashboard = await showDashboard(vscode);
  await dashboard.getByText('No wiki here').waitFor();
  await awaitLanguage(vscode, 'Plain Text');
  await vscode.screenshot('no-wiki');

  await dashboard.getByRole('button', { name: 'Use this folder as a wiki' }).click();
  await awaitLanguage(vscode, 'KnowWE');
  await dashboard.getByText('This wiki has no dashboard').waitFor();
  await vscode.screenshot('no-dashboard');

  await dashboard.getByRole('button', { name: 'Create a dashboard' }).click();
  await vscode.editor.locator('.view-line', { hasText: '%%CIDashboard' }).waitFor();
  await dashboard.getByRole('heading', { level: 1 }).getByRole('button').waitFor();
  await awaitBuild(dashboard, 1, 'Passed');

  await crashServer(vscode);
  await vscode.open('Notes.txt', 2);
  await vscode.type('See [Nowhere]');
  await vscode.squiggles('warning').first().waitFor();
  await vscode.save();
  await awaitBuild(dashboard, 2, 'Failed');

  await vscode.palette('KnowCI: Open dashboard in an editor tab');
  await (await vscode.webview('editor', '.dashboard')).getByRole('option', { name: /#1/ }).click();
  await (await vscode.webview('editor', '.dashboard')).getByText('#1 ·').waitFor();
  const reloaded = vscode.page.waitForEvent('load');
  await vscode.palette('Developer: Reload Window');
  await reloaded;
  await (await vscode.webview('editor', '.dashboard')).getByRole('option', { name: /#1/, selected: true }).waitFor();
});
