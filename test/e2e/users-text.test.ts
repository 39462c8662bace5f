import type { FrameLocator } from 'playwright-core';
import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { openVsCode } from './support/vscode';

const MARKUP = '<i id=made>x</i> $(bug)';
const LINK = '[run](command:knowci.showLog)';

const folder = {
  'north/pages/knowci.json': '{}',
  'north/pages/Main.txt': `%%KnowledgeBase
Pumps ${MARKUP}
@uses: default
%
%%Question
Intake #1
- "${MARKUP}" [yn]
%
%%Solution
Leak
"${LINK}"
%
%%DiaFlux
<flowchart name="Main" autostart="true">
<node fcid="#node_1"><start>Start</start></node>
<node fcid="#node_2"><action markup="KnOffice"><![CDATA["${MARKUP}"]]></action></node>
<node fcid="#node_3"><exit>Done</exit></node>
<edge fcid="#rule_4"><origin>#node_1</origin><target>#node_2</target></edge>
<edge fcid="#rule_5"><origin>#node_2</origin><target>#node_3</target><guard markup="KnOffice"><![CDATA["${MARKUP}" = Yes]]></guard></edge>
</flowchart>
%
%%CIDashboard
@name: Checks ${MARKUP}
@trigger: onDemand
@group: Group ${MARKUP}
@test: ArticleContains .* "<i id=made>"
%
`,
  'south/pages/knowci.json': '{}',
  'south/pages/Main.txt': '!!! South\n',
};

async function expectAsText(view: FrameLocator, selector: string) {
  await view.locator(selector, { hasText: '<i id=made>' }).first().waitFor();
  expect(await view.locator('#made').count()).toBe(0);
}

test('markup in names stays text in every view and message, and two wikis called alike are told apart', async () => {
  const vscode = await openVsCode({ folder, viewport: { width: 1600, height: 950 } });
  const { page } = vscode;
  const lens = (name: string) => vscode.editor.getByRole('button', { name }).click();
  const dashboard = await showDashboard(vscode);
  await vscode.open('north/pages/Main.txt', 10, 2);
  await vscode.statusItem('north/pages: No build yet').waitFor();
  await vscode.editor.getByRole('button', { name: 'Try knowledge base' }).waitFor();

  await vscode.press('F2');
  await page.locator('.rename-box input:focus').fill(LINK);
  await vscode.press('Enter');
  const refusal = vscode.notification('command:knowci.showLog');
  await refusal.waitFor();
  expect(await refusal.locator('.notification-list-item-message a').count()).toBe(0);

  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 1, 'Failed');
  for (const part of ['h1', 'h3', '.finding']) await expectAsText(dashboard, part);

  await lens('Try knowledge base');
  const interview = await vscode.webview('editor', '.interview');
  for (const part of ['h1', '.card', '.drawing']) await expectAsText(interview, part);
  await vscode.screenshot('users-text-interview');

  await vscode.showSidePanel('Testing');
  const row = (hasText: string) => page.locator('.test-explorer .monaco-list-row', { hasText }).first();
  await row('south/pages').waitFor();
  await row('north/pages').locator('.monaco-tl-twistie').click();
  await row('Checks <i id=made>').waitFor();
  expect(await page.locator('.test-explorer .codicon-bug, #made').count()).toBe(0);
  await vscode.screenshot('users-text-tests');
});
