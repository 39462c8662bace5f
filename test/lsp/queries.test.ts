import { expect, it } from 'vitest';
import { findQuery, queryTable, queryTableChanged } from '../../protocol/queries';
import { endless, queriesPage, sparql, zooFiles } from '../ontology/sparql/zoo';
import { eventually, startEditor } from '../support/lsp';

const numbers = Array.from({ length: 60 }, (_, n) => n).join(' ');

it('pages, sorts and filters a result, links its terms, and follows edits', async () => {
  const text = `SELECT ?x ?n { ?x z:legs ?legs VALUES ?n { ${numbers} } }`;
  const editor = await startEditor({ ...zooFiles, ...queriesPage(sparql('q', text)) });
  const uri = editor.uri('Queries.txt');
  const [{ command }] = await editor.request('textDocument/codeLens', { textDocument: { uri } });
  expect(command.title).toBe('Run query');
  const [address] = command.arguments;
  expect(await editor.request(findQuery, { uri, position: { line: 0, character: 0 } })).toEqual(address);
  const content = async (view = {}) =>
    (await editor.request(queryTable, { address, view: { page: 0, ...view } })).content;

  const last = await content({ page: 9, sort: { variable: 'n', descending: false } });
  expect([last.page, last.total, last.rows.length, last.rows[0][1].text]).toEqual([2, 120, 20, '50']);
  const filtered = await content({ filter: 'TOM 5', sort: { variable: 'n', descending: true } });
  expect([filtered.passingFilter, filtered.rows[0][1].text]).toEqual([15, '59']);
  expect(filtered.rows[0][0].definition).toMatchObject({
    uri: editor.uri('Animals.txt'),
    range: { start: { line: 8 } },
  });

  await editor.type('Animals.txt', '; z:legs 3', '');
  await eventually(() => expect(editor.latest(queryTableChanged)).toBeDefined());
  await editor.type('Queries.txt', '%%Sparql', `${sparql('above', 'ASK {}')}%%Sparql`);
  expect((await content()).total).toBe(60);

  await editor.type('Queries.txt', text, `${endless}\n@timeout: 1h`);
  const stale = content();
  await editor.type('Queries.txt', endless, 'ASK { z:tom a z:Cat }');
  expect(await content()).toEqual({ kind: 'boolean', value: true });
  await stale;
  await editor.type('Queries.txt', 'a z:Cat', 'a');
  expect(await content()).toMatchObject({ kind: 'problem', location: { uri } });
});
