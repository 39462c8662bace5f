import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/support/project.js';
import { eventually, openVsCode } from './support/vscode';

const PAGE = 'Pump+flowcharts.txt';
const example = (file: string) => [file, readFileSync(join(root, 'examples/wiki', file), 'utf8')];
const folder = {
  ...Object.fromEntries(['Pump+diagnosis.txt', 'Pump+rules.txt', PAGE].map(example)),
  'knowci.json': '{}',
  'Checks.txt': `%%CIDashboard
@name: Checks
@trigger: onSave "Pump flowcharts"
@test: DiaFlux:Abnormality "Pump diagnosis" "Water supply is fine"
%
`,
};

function placeOf(text: string) {
  const lines = folder[PAGE].split('\n');
  const index = lines.findIndex((line) => line.includes(text));
  return { line: index + 1, column: lines[index].indexOf(text) + 1 };
}

test('a flowchart follows its text, marks a finding with its path, and leads to the source', async () => {
  const vscode = await openVsCode({ folder, theme: 'light' });
  await vscode.open(PAGE);
  await vscode.editor.locator('.codelens-decoration a', { hasText: 'Show flowchart' }).first().click();
  const view = await vscode.webview('editor', '.picture-view');
  await view.locator('.node', { hasText: 'Fuse intact' }).waitFor();

  // Now a running motor leads to the fuse too, so a broken motor needs no abnormal answer.
  const guard = placeOf('Motor runs = No');
  await vscode.open(PAGE, guard.line, guard.column + 'Motor runs '.length);
  await vscode.type('!');
  await view.locator('.edge', { hasText: '!= No' }).waitFor();
  await vscode.save();
  await view.locator('.node.has-error', { hasText: 'Broken motor' }).waitFor();
  const broken = view.locator('.node', { hasText: 'Broken motor' });
  const before = await broken.boundingBox();
  await view.getByRole('button', { name: /is reached without any abnormal answer/ }).click();
  await eventually(async () => expect(await view.locator('.node.is-on-path').count()).toBe(4));
  // The path was in view, so the picture stays put.
  expect(Math.abs((await broken.boundingBox()).width - before.width)).toBeLessThan(2);
  expect(await view.locator('.edge.is-on-path').count()).toBe(3);
  await vscode.screenshot('flowchart-light');

  await vscode.setTheme('dark');
  await view.getByRole('button', { name: /is reached without any abnormal answer/ }).click();
  await view.locator('.node', { hasText: 'Check the intake' }).click();
  await eventually(async () => expect(await vscode.cursor()).toMatchObject({ line: placeOf('CALL[').line }));
  await vscode.screenshot('flowchart-dark');
  await view.getByRole('button', { name: 'Show "Check the intake"' }).click();
  await view.locator('.node', { hasText: 'Hose tight' }).waitFor();
});
