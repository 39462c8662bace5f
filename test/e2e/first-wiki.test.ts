import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/support/project.js';
import { eventually, openVsCode, type Workbench } from './support/vscode';

const icon = readFileSync(join(root, 'media/icon.png'));

/** Hands the editor a picture, as the system does for a paste or a drop. */
async function handOver(vscode: Workbench, how: 'paste' | 'drop', name: string) {
  const line = vscode.editor.locator('.view-lines');
  await line.evaluate(
    (lines, [how, name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name, { type: 'image/png' }));
      const common = { bubbles: true, cancelable: true };
      if (how === 'paste')
        return document.activeElement.dispatchEvent(new ClipboardEvent(how, { ...common, clipboardData: transfer }));
      const { left, bottom } = lines.lastElementChild.getBoundingClientRect();
      const place = { clientX: left + 5, clientY: bottom + 100, shiftKey: true };
      return lines.dispatchEvent(new DragEvent(how, { ...common, ...place, dataTransfer: transfer }));
    },
    [how, name, [...icon]] as const,
  );
}

test('a new user writes a wiki in an empty folder, and then opens the example', async () => {
  const vscode = await openVsCode({ folder: {}, settings: { 'editor.autoClosingBrackets': 'never' } });
  const { page } = vscode;
  const input = page.locator('.quick-input-box input');

  await vscode.palette('Welcome: Open Walkthrough...');
  await vscode.pick('Get started with KnowCI');
  await page.getByRole('button', { name: 'New wiki', exact: true }).waitFor();
  await (await vscode.webview('editor', 'svg')).getByText('the front page').waitFor();
  await vscode.screenshot('first-1-walkthrough');
  await page.getByRole('button', { name: 'New wiki', exact: true }).click();
  await vscode.activeTab.filter({ hasText: 'Main.txt' }).waitFor();
  await vscode.statusItem('KnowWE').waitFor();
  await vscode.screenshot('first-2-new-wiki');

  await vscode.palette('KnowCI: New page...');
  await page.locator('.quick-input-title', { hasText: 'New page' }).waitFor();
  await input.fill('main');
  await page.getByText('There already is a page "Main".').first().waitFor();
  await input.fill('bike trouble');
  await page.getByText('will be called "Bike trouble"').first().waitFor();
  await input.press('Enter');
  await vscode.activeTab.filter({ hasText: 'Bike+trouble.txt' }).waitFor();
  await vscode.statusItem('Ln 3, Col 1').waitFor();
  await vscode.statusItem('KnowWE').waitFor();

  async function expectAttached(name: string) {
    await vscode.editor.getByText(name).waitFor();
    await eventually(() => expect(readFileSync(vscode.path(`Bike+trouble-att/${name}`)).equals(icon)).toBe(true));
  }
  await handOver(vscode, 'paste', 'image.png');
  await expectAttached('image.png');
  await vscode.type('\n');
  await vscode.statusItem('Ln 4, Col 1').waitFor();
  await handOver(vscode, 'drop', 'image.png');
  await expectAttached('image-2.png');

  await vscode.press('ControlOrMeta+End');
  await vscode.type(`

%%Question
Start
- Tyre [oc]
-- flat
-- firm
%

%%Solution
Puncture
%

%%Rule
IF Tyre = flat THEN Puncture = P7
%

%%TestCase
Flat {
Tyre = flat : Puncture (established);
}
%
`);
  await vscode.type('\n%%KnowledgeBase\n@uses: default\n%\n');
  await vscode.save();
  await vscode.editor.getByRole('button', { name: 'Run test case' }).click();
  await vscode.editor.locator('.codicon-testing-passed-icon').waitFor();
  await vscode.screenshot('first-3-knowledge');

  await vscode.open('Main.txt');
  await vscode.press('ControlOrMeta+End');
  await vscode.type('\nSee [Bike trouble].');
  await vscode.save();
  await vscode.palette('KnowCI: Create dashboard');
  await vscode.editor.getByRole('button', { name: 'Run dashboard (last build passed)' }).waitFor();
  await vscode.showSidePanel('Testing');
  await vscode.screenshot('first-4-dashboard');

  await vscode.open('knowci.json', 1, 2);
  await vscode.type('"strict": 3');
  await (await vscode.problems('Expected "boolean"')).waitFor();
  await vscode.screenshot('first-5-schema');
  await vscode.palette('File: Revert File');

  await vscode.palette('KnowCI: Open example wiki...');
  await page.locator('.quick-input-title', { hasText: 'example wiki' }).waitFor();
  // The dialog writes its own path into the box once it has listed that folder.
  await page.locator('.quick-input-list').getByText('Bike+trouble-att').waitFor();
  await input.fill(`${vscode.path('..')}/`);
  await page.locator('.quick-input-list').getByText('profile').waitFor();
  await page.getByRole('button', { name: 'Choose' }).click();
  await page.getByText('The name of a new folder').first().waitFor();
  const opened = page.waitForEvent('popup');
  await input.press('Enter');
  await (await opened).locator('.view-line', { hasText: "The garden's water" }).waitFor();
  expect(existsSync(vscode.path('../example-wiki/Pump+care-att/water-line.svg'))).toBe(true);
});
