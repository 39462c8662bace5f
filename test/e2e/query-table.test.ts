import { expect, test } from 'vitest';
import { mockStore } from '../ontology/sparql/mock-store';
import { queriesPage, sparql, zooFiles } from '../ontology/sparql/zoo';
import { eventually, openVsCode } from './support/vscode';

const mice = Array.from(
  { length: 70 },
  (_, n) => `z:mouse${n} a z:Animal ; z:legs ${n + 5} ; rdfs:label "<b>Mouse</b> ${n}"@en .`,
);
const query =
  'SELECT ?animal ?label ?legs WHERE {\n  ?animal z:legs ?legs .\n  OPTIONAL { ?animal rdfs:label ?label }\n}';

test('the "Run query" lens opens a table that sorts, pages, links and follows typing', async () => {
  const store = await mockStore('z:spider z:legs 8 . z:jerry z:legs 2 .');
  const vscode = await openVsCode({
    settings: { 'knowci.endpoints': { Zoological: store.url } },
    folder: {
      '.vscode/settings.json': JSON.stringify({ 'knowci.endpoints': { Zoo: store.url } }),
      'Zoological.txt': '%%Ontology\n@uses: zoo\n%\n',
      'knowci.json': '{}',
      ...zooFiles,
      ...queriesPage(sparql('legs', query)),
      'Mice.txt': `%%Package zoo\n%%Turtle\n${mice.join('\n')}\n%\n`,
    },
  });
  await vscode.open('Queries.txt');
  await vscode.editor.getByRole('button', { name: 'Run query' }).click();
  const table = await vscode.webview('editor', '.query-table');
  const firstRow = () => table.locator('tbody tr').first().locator('td').allInnerTexts();
  await table.getByText('1–50 of 72 rows').waitFor();

  await table.getByRole('button', { name: 'legs' }).last().click();
  await table.locator('[aria-sort=ascending] button').click();
  await eventually(async () => expect(await firstRow()).toEqual(['z:mouse69', '<b>Mouse</b> 69 en', '74']));
  await vscode.screenshot('query-table-light');
  await table.getByRole('button', { name: 'Next page' }).click();
  await table.getByText('51–72 of 72 rows').waitFor();

  await vscode.setTheme('dark');
  await table.getByRole('button', { name: 'z:tom' }).click();
  await vscode.activeTab.filter({ hasText: 'Animals.txt' }).waitFor();
  await eventually(async () => expect((await vscode.cursor()).line).toBe(9));

  await vscode.open('Queries.txt', 6, 2);
  await vscode.type(' LIMIT');
  await table.getByText('The query ends too early').waitFor();
  await vscode.screenshot('query-table-dark-broken');
  await vscode.type(' 7');
  await table.getByText('7 rows', { exact: true }).waitFor();
  await table.getByLabel('Filter rows').fill('jerry');
  await table.getByText('1 row, filtered from 7').waitFor();
  await vscode.screenshot('query-table-dark');

  // Only the user's own setting names a store.
  expect(store.requests).toEqual([]);
  await table.getByLabel('Ontology').selectOption('Zoological');
  await table.getByText('1 row, filtered from 2').waitFor();
  await table.getByText(`The store at ${store.url} answered`).waitFor();
  await vscode.screenshot('query-table-store');
});
