import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/support/project.js';
import { garden } from '../assist/garden';
import { eventually, openVsCode } from './support/vscode';

const folder = {
  ...garden,
  'knowci.json': '{}',
  'Draft-att/plan (new).png': readFileSync(join(root, 'media', 'screenshot.png')),
};

test('an author writes a page with completion, signature help and hovers', async () => {
  const vscode = await openVsCode({ folder });
  const { page } = vscode;
  const list = page.locator('.suggest-widget.visible');
  const focused = (hasText: string) => list.locator('.monaco-list-row.focused', { hasText }).waitFor();
  // At a person's pace, since the list follows each letter.
  const type = (text: string) => page.keyboard.type(text, { delay: 120 });
  const accept = async (typed: string, label: string) => {
    await type(typed);
    await focused(label);
    await vscode.press('Tab');
  };
  const hover = page.locator('.monaco-hover:visible');
  const hoverAt = async (line: number, column: number, text: string) => {
    await vscode.open('Draft.txt', line, column);
    // A pointer that rests on the text would close the hover, or open another.
    await page.mouse.move(0, 0);
    await vscode.press('ControlOrMeta+k', 'ControlOrMeta+i');
    await hover.getByText(text).waitFor();
  };
  await vscode.open('Draft.txt');
  await vscode.editor.getByText(/reference.*to.this.page/).waitFor();

  // The language's brackets and the server both take a while to start.
  await eventually(async () => {
    await vscode.press('Escape', 'Home', 'Shift+End');
    await type('Pumps need care: see [');
    await list.getByText('Pump care').waitFor({ timeout: 5000 });
    await vscode.editor.locator('.view-line', { hasText: '[]' }).waitFor({ timeout: 1000 });
  });
  await accept('pump c', 'Pump care');
  await accept('#', 'Pump care');
  await vscode.press('End', 'Enter');
  await accept('[{Ima', 'Image');
  await accept('', 'plan (new).png');
  await vscode.press('End', 'Enter');

  await accept('%%Rul', 'Rule');
  await type('Le');
  await focused('Leak (visible)');
  await accept('', 'Leak (visible)');
  await accept(' = ', 'Yes');
  await accept(' AND oil l', 'Oil level');
  await accept(' < 5 AND No', 'Noise');
  await type(' = ');
  await focused('smooth');
  // VS Code ignores this key until the item's documentation has come, and shows no sign of that.
  await eventually(async () => {
    await vscode.press('Control+Space');
    await page.locator('.suggest-details', { hasText: 'choice of Noise' }).waitFor({ timeout: 3000 });
  });
  await vscode.screenshot('writing-completion');
  await accept('very l', 'very loud');
  await vscode.press('Escape', 'ArrowDown', 'End');
  await accept('Wo', 'Worn bearing');
  await accept(' = P5', 'P5');
  await vscode.press('Escape', 'ControlOrMeta+End', 'Enter');

  await accept('%%CIDash', 'CIDashboard');
  await vscode.press('Escape', 'ControlOrMeta+End', 'ArrowUp', 'End', 'Enter');
  await accept('@tes', 'test');
  await accept('Shor', 'Short');
  await focused('.*');
  await page.locator('.parameter-hints-widget.visible .parameter.active', { hasText: '<Article>' }).waitFor();
  await vscode.screenshot('writing-signature');
  await accept('care', 'Pump care');
  await type(' 500');
  await vscode.press('Escape', 'ControlOrMeta+End', 'Enter');

  await type('Noise is no reason to open the Pu');
  await page.waitForTimeout(1000);
  expect(await list.count()).toBe(0);
  await vscode.save();
  expect(vscode.read('Draft.txt')).toBe(`Pumps need care: see [Pump care#Pump care]
[{Image src='plan (new).png'}]
%%Rule
IF "Leak (visible)" = Yes AND Oil level < 5 AND Noise = very loud
THEN Worn bearing = P5
%
%%CIDashboard
@name: Checks
@trigger: onSave .*
@test: ArticleHasErrors .*
@test: Short "Pump care" 500
%
Noise is no reason to open the Pu`);

  await hoverAt(4, 51, 'How does it sound?');
  await vscode.screenshot('writing-hover-term');
  await vscode.setTheme('dark');
  await hoverAt(2, 16, 'attachment of Draft');
  const image = hover.locator('img');
  await eventually(async () =>
    expect(await image.evaluate((one: HTMLImageElement) => one.naturalWidth)).toBeGreaterThan(0),
  );
  expect((await image.boundingBox()).height, 'a large image is scaled to fit').toBeLessThan(200);
  await vscode.screenshot('writing-hover-image');
  await vscode.editor.getByText('last build passed').waitFor();
  await hoverAt(11, 10, 'success');
  await vscode.screenshot('writing-hover-test');
  await hover.getByRole('link', { name: 'CI' }).click();
  await vscode.activeTab.filter({ hasText: 'CI.txt' }).waitFor();
  await eventually(async () => expect((await vscode.cursor()).line).toBe(8));
});
