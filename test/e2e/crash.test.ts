import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { crashServer } from './support/server-process';
import { eventually, openVsCode } from './support/vscode';

const folder = {
  'knowci.json': '{}',
  'Main.txt': `%%Turtle
w:pump w:feeds w:valve .
%

%%SparqlVisualization
SELECT ?x ?y ?z WHERE { BIND (w:feeds AS ?y) ?x ?y ?z }
%
`,
  'Water.txt': `%%Ontology
Water
%

%%Namespace w https://example.org/water#

%%Turtle
w:feeds a rdf:Property .
w:pump a owl:Thing .
w:valve a owl:Thing ; rdfs:label "Main valve" .
w:bed a owl:Thing ; rdfs:label "Rose bed" .
w:drain a owl:Thing ; rdfs:label "<b>Drain</b>" .
%
`,
  'Checks.txt': '%%CIDashboard\n@name: Links\n@trigger: onDemand\n@test: Wiki:Links .*\n%\n',
};

test('after a crash of the server, the dashboard, squiggles, preview and graph are as before, and follow edits', async () => {
  const vscode = await openVsCode({ folder, viewport: { width: 1800, height: 1000 } });
  const edit = async (line: number, text: string) => {
    await vscode.palette('View: Focus First Editor Group');
    await vscode.open('Main.txt', line);
    await vscode.type(text);
  };
  await vscode.open('Main.txt');
  const dashboard = await showDashboard(vscode);
  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 1, 'Passed');
  await vscode.editor.locator('.codelens-decoration a', { hasText: 'Show graph' }).click();
  await vscode.webview('editor', '.picture-view');
  await edit(2, 'w:valve w:feeds w:bed . ');
  await vscode.palette('KnowCI: Open preview to the side');
  await vscode.page.locator('.tab', { hasText: 'Preview' }).click();
  await vscode.activeTab.filter({ hasText: 'Preview' }).waitFor();
  await vscode.palette('View: Move Editor into Group Below');
  const graph = await vscode.webview('editor', '.picture-view');
  const preview = await vscode.webview('editor', '.wiki-page');
  const node = (label: string) => graph.locator('.node text', { hasText: label });
  await edit(8, 'See [Nowhere].\n');
  await preview.getByText('Nowhere').first().waitFor();
  await node('Rose bed').waitFor();
  await graph.getByRole('button', { name: 'Zoom out' }).click();
  await (await vscode.problems('Nowhere')).waitFor();

  const state = async () => ({
    problems: await (await vscode.problems()).allInnerTexts(),
    preview: await preview.locator('.wiki-page').innerText(),
    nodes: await graph.locator('.node text').allTextContents(),
    zoom: await graph.locator('.paper').evaluate(({ style }) => style.transform),
    builds: await dashboard.getByRole('option').count(),
  });
  await preview.locator('.picture svg', { hasText: 'Rose bed' }).waitFor();
  const before = await state();

  await crashServer(vscode);
  // Only the new server can know of this, so all that is seen from here on is its work.
  vscode.write('Later.txt', '[Elsewhere]\n');
  await (await vscode.problems('Elsewhere')).waitFor();
  vscode.write('Later.txt', '');
  await awaitBuild(dashboard, 1, 'Passed');
  await eventually(async () => expect(await state()).toEqual(before));
  await vscode.screenshot('after-crash');
  expect(await vscode.notification(/KnowCI|server/).count()).toBe(0);
  expect(vscode.read('Main.txt'), 'that state is of unsaved text').toBe(folder['Main.txt']);

  await edit(2, 'w:bed w:feeds w:drain . ');
  await vscode.squiggles('warning').first().waitFor();
  await node('<b>Drain</b>').waitFor();
  await preview.locator('.picture svg', { hasText: '<b>Drain</b>' }).waitFor();
  await vscode.save();
  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 2, 'Failed');
});
