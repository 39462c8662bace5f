import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openVsCode } from './support/vscode';
import { eventually } from './support/workbench';

const pagesWith = (solution: string) => ({
  'Terms.txt': Buffer.from(
    `!!! Terms\n\n%%KnowledgeBase\nPumps\n%\n\n%%Question\nBasics\n- Fuel [oc]\n-- diesel\n-- petrol\n%\n\n%%Solution\n${solution}\n%\n`,
  ),
  'Rules.txt': Buffer.from(`🌱 See [Terms] and [Legacy].\n\n%%Rule\nIF Fuel = diesel THEN ${solution} = P7\n%\n`),
  'Legacy.txt': Buffer.from(`Größe: [plan.svg]\r\n%%Property\r\n${solution}.prompt = Läuft aus\r\n%\r\n`, 'latin1'),
});
const olderPage = (link: string) => Buffer.from(`Früher: [${link}]\r\n`, 'latin1');

test('an author follows a term, renames it on three pages, undoes that, and renames a page in two ways', async () => {
  const vscode = await openVsCode({
    theme: 'dark',
    folder: {
      'knowci.json': '{}',
      ...pagesWith('Leak'),
      'Older.txt': olderPage('Legacy'),
      'Legacy-att/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'OLD/Legacy/1.txt': 'earlier',
    },
  });
  const { page } = vscode;
  const bytesOf = (file: string) => readFileSync(vscode.path(file)).toString('latin1');
  const unsaved = page.locator('.tab.dirty, .activitybar [aria-label*="unsaved"]');
  const expectOnDisk = (files: Record<string, Buffer>) =>
    eventually(async () => {
      for (const [file, bytes] of Object.entries(files)) expect(bytesOf(file)).toBe(bytes.toString('latin1'));
      // VS Code loses track of an undo that comes before it has heard that the save is done.
      expect(await unsaved.count()).toBe(0);
    });
  const lens = (hasText: string) => vscode.editor.locator('.codelens-decoration a', { hasText }).first();
  const link = (hasText: string) => vscode.editor.locator('.detected-link', { hasText }).first();
  async function renameTo(name: string) {
    await vscode.press('F2');
    const input = page.locator('.rename-box input:focus');
    await input.fill(name);
    await input.press('Enter');
  }

  await vscode.open('Rules.txt', 4, 24);
  await link('Terms').waitFor();
  await vscode.press('F12');
  await vscode.activeTab.filter({ hasText: 'Terms.txt' }).waitFor();
  await eventually(async () => expect(await vscode.cursor()).toEqual({ line: 15, column: 1 }));
  await lens('2 references').waitFor();
  await vscode.screenshot('navigation-dark');

  await renameTo('Öl & Wasser');
  await expectOnDisk(pagesWith('"Öl & Wasser"'));
  await vscode.press('ControlOrMeta+z');
  await vscode.editor.locator('.view-line', { hasText: /^Leak$/ }).waitFor();
  await vscode.palette('File: Save All Files');
  await expectOnDisk(pagesWith('Leak'));

  await vscode.showSidePanel('Explorer');
  const explorer = page.locator('.explorer-folders-view');
  // The Explorer drops its input box when it lists the folder anew, as it does once the history appears.
  await explorer.getByText('.knowci').waitFor();
  await eventually(async () => {
    const briefly = { timeout: 5000 };
    await explorer.getByText('Legacy.txt').click(briefly);
    await vscode.activeTab.filter({ hasText: 'Legacy.txt' }).waitFor(briefly);
    await vscode.press('F2');
    await explorer.locator('input').fill('Archive.txt', briefly);
    await explorer.locator('input').press('Enter', briefly);
  });
  await page.locator('.monaco-dialog-box').getByRole('button', { name: 'OK' }).click();
  const expectPage = async (name: string, former: string) => {
    await page.locator('.explorer-folders-view .label-name', { hasText: `${name}.txt` }).waitFor();
    await vscode.palette('File: Save All Files');
    await eventually(() => expect(vscode.read('Rules.txt')).toContain(`See [Terms] and [${name}].\n`));
    await expectOnDisk({ 'Older.txt': olderPage(name), [`${name}.txt`]: pagesWith('Leak')['Legacy.txt'] });
    for (const file of [`${name}-att/plan.svg`, `OLD/${name}/1.txt`]) expect(existsSync(vscode.path(file))).toBe(true);
    for (const file of [`${former}.txt`, `${former}-att`, `OLD/${former}`])
      expect(existsSync(vscode.path(file))).toBe(false);
  };
  await expectPage('Archive', 'Legacy');

  await vscode.open('Rules.txt', 1, 23);
  await link('Archive').waitFor();
  await renameTo('Attic');
  await expectPage('Attic', 'Archive');

  await vscode.setTheme('light');
  await vscode.open('Terms.txt');
  await lens('2 references').click();
  await page.locator('.peekview-widget', { hasText: 'Attic.txt' }).waitFor();
  await page.locator('.pane-header', { hasText: 'Outline' }).click();
  await page.locator('.outline-tree').getByText('diesel').waitFor();
  await vscode.screenshot('navigation-light');
}, 600_000);
