import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { eventually, openVsCode } from './support/vscode';

const terms =
  'Grüße\r\n%%KnowledgeBase\r\nCars\r\n%\r\n%%Question\r\nStart #1\r\n- Fuel [oc]\r\n-- diesel\r\n%\r\n%%Solution\r\nLeak\r\n%\r\n';
const folder = {
  'knowci.json': '{ "matchPlural": true }',
  'Main.txt': '!!! Cars\n\nSee [Oil change].\n\n%%Rule\nIF Fuel = Öl THEN Leak = P7\n%\n\nTODO brakes\nTODO tyres\n',
  'Terms.txt': Buffer.from(terms, 'latin1'),
  'Checks.txt':
    '%%CIDashboard\n@name: Car checks\n@trigger: onSave Main\n@test: ArticleContains .* TODO\n@test: Wiki:Links .*\n%\n',
};

test('quick fixes mend a wiki, and a freeze lets only new findings fail', async () => {
  const vscode = await openVsCode({ folder, settings: { 'window.dialogStyle': 'custom' } });
  const menu = vscode.page.locator('.action-widget');
  async function quickFix(file: string, line: number, column: number, title: string, screenshot?: string) {
    await eventually(async () => {
      await vscode.press('Escape');
      await vscode.open(file, line, column);
      await vscode.press('ControlOrMeta+.');
      await menu.getByText(title).waitFor({ timeout: 3000 });
    });
    if (screenshot) await vscode.screenshot(screenshot);
    await eventually(async () => {
      if (!(await menu.locator('.focused').innerText()).includes(title)) await vscode.press('ArrowDown');
      expect(await menu.locator('.focused').innerText()).toContain(title);
    });
    await vscode.press('Enter');
  }

  await quickFix('knowci.json', 1, 6, 'Change to "matchPlurals"');
  await vscode.save();

  await quickFix('Main.txt', 3, 8, 'Create the page "Oil change"');
  await vscode.activeTab.filter({ hasText: 'Oil+change.txt' }).waitFor();
  expect(vscode.read('Oil+change.txt')).toBe('!!! Oil change\n');

  await quickFix('Main.txt', 6, 12, 'Add the choice "Öl" to "Fuel" on "Terms"', 'quick-fix');
  await vscode.page.locator('.tab.dirty', { hasText: 'Terms.txt' }).waitFor();
  const dashboard = await showDashboard(vscode);
  await vscode.palette('KnowCI: Run CI build');
  const mended = terms.replace('diesel', 'diesel\r\n-- Öl');
  await eventually(() => expect(readFileSync(vscode.path('Terms.txt'), 'latin1')).toBe(mended));

  await quickFix('Main.txt', 9, 2, 'Freeze this finding');
  await dashboard.getByText('The baseline accepts 1 frozen finding.').waitFor();
  await vscode.squiggles('info').first().waitFor();
  await vscode.screenshot('one-frozen');

  await dashboard.getByRole('button', { name: 'Freeze the others too' }).click();
  await vscode.page.getByRole('dialog').getByRole('button', { name: 'Freeze' }).click();
  await vscode.notification('holds 2 findings: 1 added').waitFor();
  await vscode.statusItem('CI: Passed').waitFor();
  await dashboard.getByText('The baseline accepts 2 frozen findings.').waitFor();
  const builds = await dashboard.getByRole('option').count();

  await vscode.open('Main.txt', 9, 1);
  await vscode.press('Shift+End');
  await vscode.type('See [Garage]');
  await vscode.save();
  await awaitBuild(dashboard, builds + 1, 'Failed');
  await dashboard.getByText('1 frozen finding is fixed.').waitFor();
  await vscode.setTheme('dark');
  await vscode.screenshot('frozen-and-new');

  await vscode.palette('KnowCI: Drop fixed findings from the baseline');
  await awaitBuild(dashboard, builds + 2, 'Failed');
  expect(vscode.read('knowci-baseline.jsonl').match(/brakes|tyres|Garage/g)).toEqual(['tyres']);
});
