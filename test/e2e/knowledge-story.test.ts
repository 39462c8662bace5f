import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/support/project.js';
import { awaitBuild, showDashboard } from './support/dashboard';
import { eventually, openVsCode } from './support/vscode';

const [MODEL, RULES, CASES] = ['Pump+diagnosis.txt', 'Pump+rules.txt', 'Pump+test+cases.txt'];
const example = (file: string) => readFileSync(join(root, 'examples/wiki', file), 'utf8');
const folder = {
  ...Object.fromEntries([MODEL, RULES, CASES, 'Pump+flowcharts.txt'].map((file) => [file, example(file)])),
  'knowci.json': '{}',
  'Winter+care.txt': '',
  'Checks.txt': '%%CIDashboard\n@name: Pump checks\n@trigger: onSave .*\n@test: TestCase .* "Pump diagnosis"\n%\n',
};

/** Where the text ends, from 1. */
function endOf(file: string, text: string) {
  const lines = folder[file].slice(0, folder[file].indexOf(text) + text.length).split('\n');
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

test('a consultation is saved as a test case; a changed score fails a case on its cell, and the interview follows', async () => {
  const vscode = await openVsCode({ folder, viewport: { width: 1600, height: 950 } });
  await vscode.open(MODEL);
  await vscode.palette('View: Toggle Primary Side Bar Visibility');
  await vscode.editor.getByRole('button', { name: 'Try knowledge base' }).click();
  const panel = await vscode.webview('editor', '.interview');
  const next = panel.locator('.card.next');
  const asked = (prompt: string) => next.filter({ hasText: prompt });
  const choose = (prompt: string, name: string) => asked(prompt).getByRole('button', { name, exact: true }).click();
  const solution = (name: string, state: string) =>
    panel.getByRole('button', { name: new RegExp(`${name}.*${state}`) });

  await choose('How does the pump sound?', 'normal');
  await choose('under the shaft', 'damp');
  await solution('Worn seal', 'suggested').waitFor();
  await choose('Does the motor run?', 'Yes');
  await asked('bucket').getByRole('textbox').fill('a minute');
  await vscode.press('Enter');
  await asked('bucket').getByRole('alert').filter({ hasText: 'takes a number' }).waitFor();
  await asked('bucket').getByRole('textbox').fill('60');
  await vscode.press('Enter');
  // The keyboard goes on with the next question, where a digit picks a choice.
  await asked('Is the filter clean?').locator(':focus').waitFor();
  await vscode.press('2');
  await solution('Clogged filter', 'established').waitFor();
  await panel.getByRole('list', { name: 'Active path' }).getByText('Clogged filter = P7').waitFor();
  await panel.locator('.drawing .active').first().waitFor({ state: 'attached' });
  await vscode.screenshot('interview-light');
  await vscode.setTheme('dark');
  await panel.locator('body.vscode-dark').waitFor();
  await vscode.screenshot('interview-dark');

  await panel.getByRole('button', { name: 'Save as test case' }).click();
  await vscode.page.locator('.quick-input-box input').fill('Dirty filter');
  await vscode.press('Enter');
  await vscode.activeTab.filter({ hasText: CASES }).waitFor();
  expect(vscode.read(CASES).slice(folder[CASES].length)).toMatch(
    /Clogged filter = established.*\n@name: Dirty filter\n/,
  );
  const dashboard = await showDashboard(vscode);
  await awaitBuild(dashboard, 1, 'Passed');

  const score = endOf(RULES, 'Worn seal = P3');
  await vscode.open(RULES, score.line, score.column);
  await vscode.press('Backspace');
  await vscode.type('7');
  await solution('Worn seal', 'established').waitFor();
  await vscode.save();
  await awaitBuild(dashboard, 2, 'Failed');

  const failure = /Expected Worn seal = suggested, but "Worn seal" is established.*Worn seal = P7/;
  await (await vscode.problems(failure)).first().click();
  await vscode.activeTab.filter({ hasText: CASES }).waitFor();
  await eventually(async () => expect(await vscode.cursor()).toEqual(endOf(CASES, 'Worn seal = suggested')));
  await vscode.squiggles('error').first().waitFor();
  await vscode.screenshot('failed-test-case');

  await vscode.page
    .locator('.markers-panel .monaco-list-row', { hasText: /The rule .*P7" fired/ })
    .first()
    .click();
  await vscode.activeTab.filter({ hasText: RULES }).waitFor();
  await eventually(async () => expect(await vscode.cursor()).toEqual(score));
});
