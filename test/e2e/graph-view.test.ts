import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { awaitBuild, showDashboard } from './support/dashboard';
import { eventually, openVsCode } from './support/vscode';

const folder = {
  'knowci.json': '{}',
  'Main.txt': `%%SparqlVisualization
SELECT ?x ?y ?z WHERE { BIND (w:feeds AS ?y) ?x ?y ?z }
%

%%Turtle
w:pump w:feeds w:valve .
w:valve w:feeds w:bed .
%

%%Sparql
ASK { w:valve w:feeds w:bed }
@name: watered
%
`,
  'Water.txt': `%%Ontology
Water
%

%%Namespace w https://example.org/water#

%%Turtle
w:Pump a owl:Class .
w:feeds a rdf:Property ; rdfs:label "feeds" .
w:pump a w:Pump ; rdfs:label "Well pump" .
w:valve a owl:Thing ; rdfs:label "Main valve" .
w:bed a owl:Thing ; rdfs:label "Rose bed" .
w:drain a owl:Thing ; rdfs:label "Drain" .
%

%%SparqlVisualization
SELECT ?x ?y ?z WHERE { BIND (%1$ AS ?x) BIND (rdf:type AS ?y) ?x ?y ?z }
@isVisTemplateForClass: w:Pump
%
`,
  'Checks.txt': '%%CIDashboard\n@name: Water checks\n@trigger: onSave Main\n@test: SparqlAsk watered true\n%\n',
};

async function openGraph(theme) {
  const vscode = await openVsCode({ folder, theme, settings: { 'files.simpleDialog.enable': true } });
  await vscode.open('Main.txt');
  await vscode.editor.locator('.codelens-decoration a', { hasText: 'Show graph' }).click();
  const view = await vscode.webview('editor', '.picture-view');
  const node = (label: string) => view.locator('.node text', { hasText: label });
  await node('Rose bed').waitFor();
  return { vscode, view, node, transform: () => view.locator('.paper').evaluate(({ style }) => style.transform) };
}

test('an edited triple changes the graph, which keeps its zoom, and turns a SPARQL test red on save', async () => {
  const { vscode, view, node, transform } = await openGraph('light');
  const dashboard = await showDashboard(vscode);
  await dashboard.getByRole('button', { name: 'Run build' }).click();
  await awaitBuild(dashboard, 1, 'Passed');

  const fitted = await transform();
  await view.getByRole('button', { name: 'Zoom out' }).click();
  await eventually(async () => expect(await transform()).not.toBe(fitted));
  const zoomed = await transform();

  await vscode.palette('View: Focus First Editor Group');
  await vscode.open('Main.txt', 7, 19);
  await vscode.press('Delete', 'Delete', 'Delete');
  await vscode.type('drain');
  await node('Drain').waitFor();
  expect(await node('Rose bed').count()).toBe(0);
  expect(await transform()).toBe(zoomed);
  expect(vscode.read('Main.txt'), 'the graph follows unsaved text').toBe(folder['Main.txt']);

  await vscode.save();
  await awaitBuild(dashboard, 2, 'Failed');
  await dashboard.getByRole('region', { name: 'Results' }).getByText('SparqlAsk').first().waitFor();
  await vscode.screenshot('graph-light');

  await vscode.open('Main.txt', 2, 8);
  await vscode.type('?w ');
  await view.getByRole('alert').filter({ hasText: 'three variables' }).waitFor();
  await node('Drain').waitFor();
  await vscode.screenshot('graph-message');
  await vscode.press('Backspace', 'Backspace', 'Backspace');
  await view.getByText('three variables').waitFor({ state: 'detached' });
  expect(await transform()).toBe(zoomed);
});

test('the view follows a dark theme, pans, finds, leads to definitions and templates, and exports', async () => {
  const { vscode, view, node, transform } = await openGraph('dark');
  const fill = await node('Rose bed').evaluate((text) => getComputedStyle(text).fill);
  expect(fill).toBe('rgb(204, 204, 204)');

  const before = await transform();
  const { x, y } = await view.locator('.canvas').boundingBox();
  await vscode.page.mouse.move(x + 40, y + 200);
  await vscode.page.mouse.down();
  await vscode.page.mouse.move(x + 45, y + 100, { steps: 4 });
  await vscode.page.mouse.up();
  await eventually(async () => expect(await transform()).not.toBe(before));

  await view.getByRole('searchbox').fill('valve');
  await view.getByText('1 found').waitFor();
  await view.locator('.is-found', { hasText: 'Main valve' }).waitFor();
  await view.getByRole('searchbox').press('Escape');

  await node('Well pump').click();
  await vscode.activeTab.filter({ hasText: 'Water.txt' }).waitFor();
  await eventually(async () => expect((await vscode.cursor()).line).toBe(10));
  await vscode.screenshot('graph-dark');
  await view.getByRole('button', { name: 'Visualize with template Water' }).click();
  await node('w:Pump').waitFor();
  await view.getByRole('button', { name: 'Back' }).click();
  await node('Rose bed').waitFor();

  await view.getByRole('button', { name: 'Export as PNG' }).click();
  const name = vscode.page.locator('.quick-input-box input');
  await eventually(async () => expect(await name.inputValue()).toMatch(/Main graph\.png$/));
  await name.press('Enter');
  await eventually(() =>
    expect(existsSync(vscode.path('../Main graph.png')) && vscode.read('../Main graph.png')).toMatch(/^.PNG/),
  );
});
