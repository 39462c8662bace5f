import { expect, test } from 'vitest';
import { openVsCode } from './support/vscode';
import { eventually } from './support/workbench';

const folder = {
  'knowci.json': '{}',
  'Main.txt': '!!! Plant\n\nSee [Pump].\n',
  'Handbook.txt': '%%Include\n[Pump#Seals]\n%\n',
  'Pump.txt': '!! Seals\nCheck them weekly.\nSee [Main], [Spare seals] and [plan.svg].\n',
  'Pump-att/plan.svg-dir/2.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'Pump-att/notes.pdf': '',
  'OLD/Pump/1.txt': '!! Seals\nCheck them yearly.\n',
  'OLD/Pump/2.txt': '!! Seals\nCheck them monthly.\n',
  'OLD/Pump/page.properties': [
    '1.author=editor1\n1.date=2024-01-02T10:00:00Z',
    '2.author=editor2\n2.date=2024-02-03T10:00:00Z\n2.changenote=More often',
    '3.author=editor1\n3.date=2024-03-04T10:00:00Z\n3.changenote=Add the plan',
  ].join('\n'),
};

test('page information follows the page and its edits, and compares versions', async () => {
  const vscode = await openVsCode({ folder });
  await vscode.open('Pump.txt', 4);
  await vscode.palette('KnowCI: Focus on Page information View');
  await vscode.page.locator('.pane-header', { hasText: 'Dashboard' }).click();
  const view = vscode.page.locator('.pane', { hasText: 'Page information' });
  const row = (hasText: string | RegExp) => view.getByRole('treeitem').filter({ hasText });
  await row(/Version 2: More often.*editor2.*2024/).waitFor();
  for (const text of [/Handbook.*line 2/, /Spare seals.*missing/, /notes.pdf.*unreferenced/]) await row(text).waitFor();

  await vscode.open('Pump.txt', 4);
  await vscode.type('Unsaved: [Handbook]');
  await row(/Outgoing links\s*4/).waitFor();

  const line = (side: string, hasText: RegExp) =>
    vscode.editor.locator(`.editor.${side} .view-line`, { hasText }).first();
  await row('Version 2:').click();
  await vscode.activeTab.filter({ hasText: 'Pump (version 1 ↔ version 2)' }).waitFor();
  await line('modified', /monthly/).waitFor();
  await vscode.editor
    .getByText(/yearly/)
    .first()
    .waitFor();
  await vscode.screenshot('page-information-light');

  await vscode.setTheme('dark');
  await row(/Version 1/).hover();
  await row(/Version 1/)
    .getByRole('button', { name: 'Compare with current text' })
    .click();
  await vscode.activeTab.filter({ hasText: 'Pump (version 1 ↔ current text)' }).waitFor();
  await line('modified', /Unsaved/).waitFor();
  await vscode.screenshot('page-information-dark');

  await row(/Main.*line 3/).click();
  await vscode.activeTab.filter({ hasText: 'Main.txt' }).waitFor();
  await eventually(async () => expect((await vscode.cursor()).line).toBe(3));
  await row(/Versions\s*1/).waitFor();
});
