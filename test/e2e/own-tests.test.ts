import { test } from 'vitest';
import { wikiFromManual } from '../plugins/plugin-files';
import { awaitBuild, showDashboard } from './support/dashboard';
import { openVsCode } from './support/vscode';

test("the manual's plugin test and script fail and pass in the dashboard", async () => {
  const vscode = await openVsCode({ folder: wikiFromManual('!!! Pumps\n') });
  await vscode.open('Main.txt', 2);
  const dashboard = await showDashboard(vscode);
  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 1, 'Passed');

  await vscode.open('Main.txt', 2);
  await vscode.type('!! This heading is obviously a good deal too long');
  await vscode.save();
  await awaitBuild(dashboard, 2, 'Failed');
  await dashboard.getByRole('button', { name: /This heading has 46 characters/ }).waitFor();
  await dashboard.getByRole('button', { name: /Avoid "obviously"/ }).waitFor();
  await vscode.squiggles('error').first().waitFor();
  await vscode.screenshot('own-tests');

  await vscode.press('Shift+Home', 'Delete');
  await vscode.save();
  await awaitBuild(dashboard, 3, 'Passed');
});
