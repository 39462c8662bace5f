import { expect, test } from 'vitest';
import { eventually, openVsCode } from './support/vscode';

test('the preview follows edits of an included chapter, scrolls with the editor, navigates and exports', async () => {
  const vscode = await openVsCode({ folder: 'examples/wiki', theme: 'light', viewport: { width: 1600, height: 1000 } });
  await vscode.open('Garden+handbook.txt');
  await vscode.statusItem('KnowWE').first().waitFor();
  await vscode.palette('KnowCI: Open preview to the side');
  const preview = await vscode.webview('editor', '.wiki-page');
  const focusPreview = async () => {
    await vscode.page.locator('.tab', { hasText: 'Preview' }).click();
    await vscode.activeTab.filter({ hasText: 'Preview' }).waitFor();
  };
  const scrolled = () => preview.locator('body').evaluate(() => scrollY);
  await preview.locator('.toc').getByText('Winter care').waitFor();
  await preview.locator('.picture svg').waitFor();
  await preview.getByRole('link', { name: 'plant:tomato' }).first().waitFor();
  expect(await preview.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  await vscode.screenshot('preview-light');

  // Locked, it stays on the handbook while an included chapter is edited and not saved.
  await focusPreview();
  await vscode.palette('KnowCI: Toggle preview locking');
  await vscode.palette('View: Focus First Editor Group');
  await vscode.open('Pump+rules.txt', 8);
  await vscode.type('!Spare seals\nKeep two <script> in the shed.\n');
  await preview.getByText('Keep two <script> in the shed.').waitFor();
  await preview.locator('.toc li', { hasText: '2.1.1 Spare seals' }).waitFor();

  await preview.locator('.toc').getByText('Worn parts').click();
  await eventually(async () => expect(await scrolled()).toBeGreaterThan(500));
  await vscode.setTheme('dark');
  await vscode.screenshot('preview-dark');
  await preview.locator('.picture').scrollIntoViewIfNeeded();
  await vscode.screenshot('preview-dark-knowledge');
  await preview.getByText('High Summer').click();
  await preview.getByText('Water before eight').waitFor();
  await vscode.screenshot('preview-dark-styles');

  await focusPreview();
  await vscode.palette('KnowCI: Export page...');
  await vscode.pick('HTML');
  const target = vscode.page.locator('.quick-input-box input');
  await eventually(async () => expect(await target.inputValue()).toMatch(/Garden handbook\.html$/));
  await vscode.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await eventually(() => expect(vscode.read('../Garden handbook.html')).toContain('Keep two &lt;script&gt;'));

  await preview.getByRole('link', { name: 'Pump care' }).first().click();
  await preview.getByRole('main', { name: 'Pump care' }).waitFor();
  await preview.getByText('A pump that has run dry').dblclick();
  await vscode.activeTab.filter({ hasText: 'Pump+care.txt' }).waitFor();
  await eventually(async () => expect((await vscode.cursor()).line).toBe(24));

  await vscode.type('[Nowhere] [https://images.invalid/a.png] ');
  await preview.locator('.bar', { hasText: '1 warning' }).getByText('1 image from the web').waitFor();
  await preview.locator('.problems summary').click();
  await vscode.screenshot('preview-problems');
  await preview.getByRole('button', { name: 'line 24' }).click();

  // Unlocked, it follows the editor to another page, and down that page.
  await focusPreview();
  await vscode.palette('KnowCI: Toggle preview locking');
  await vscode.palette('View: Focus First Editor Group');
  await vscode.open('Plant+ontology.txt');
  await preview.getByRole('main', { name: 'Plant ontology' }).waitFor();
  await vscode.press('ControlOrMeta+End');
  await eventually(async () => expect(await scrolled()).toBeGreaterThan(1000));
  await preview.locator('body').hover();
  await eventually(async () => {
    await vscode.page.mouse.wheel(0, -5000);
    expect(await vscode.editor.innerText()).toMatch(/!!!\sPlant\sontology/);
  });
});
