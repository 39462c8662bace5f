import { describe, expect, it } from 'vitest';
import { endless, queriesPage, sparql, zooFiles } from '../ontology/sparql/zoo';
import { knowci, knowciJson, startKnowci } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const folder = (more = {}) => ({
  cwd: tempFolder({ ...zooFiles, ...queriesPage(sparql('legs', 'SELECT ?x ?legs { ?x z:legs ?legs }')), ...more }),
});

describe('knowci query', () => {
  it('prints a named query as a table', async () => {
    expect(await knowci(['query', 'legs'], folder())).toEqual({
      status: 0,
      stderr: '',
      stdout: 'x        legs\n-        ----\nz:jerry  3\nz:tom    4\n\n2 rows\n',
    });
  });

  it("gives the W3C's JSON", async () => {
    const { result } = await knowciJson(['query', 'SELECT ?x ?l ?no { ?x rdfs:label ?l }'], folder());
    const x = { type: 'uri', value: 'http://zoo.example/#tom' };
    const l = { type: 'literal', value: 'Tom', 'xml:lang': 'en' };
    expect(result).toEqual({ head: { vars: ['x', 'l', 'no'] }, results: { bindings: [{ x, l }] } });
  });

  it('keeps text as text in CSV, and reads standard input', async () => {
    const { child, ended } = startKnowci(['query', '-', '--format', 'csv'], folder());
    child.stdin.end(String.raw`SELECT ?v { VALUES ?v { "=1+1" -2 "-2" "a,\"b\"\n" } }`);
    expect((await ended).stdout).toBe(`v\r\n'=1+1\r\n-2\r\n'-2\r\n"a,""b""\n"\r\n`);
  });

  it('reads a query that was saved as UTF-16', async () => {
    const { child, ended } = startKnowci(['query', '-', '--format', 'csv'], folder());
    child.stdin.end(Buffer.from('\ufeffSELECT ?v\r\n{ VALUES ?v { "Öl" } }', 'utf16le'));
    expect((await ended).stdout).toBe('v\r\nÖl\r\n');
  });

  it('says when errors in the ontology may have cost rows', async () => {
    const broken = folder({ 'More.txt': '%%Turtle\nz:tom z:legs\n@package: zoo\n%\n' });
    expect(await knowci(['query', 'legs'], broken)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 rows'),
      stderr: expect.stringMatching(/has 1 error, so the answer may lack[^]*More.txt:2:7: /),
    });
  });

  it.each([
    [['SELECT ?x {\n ?x a }'], 2, 'query:2:7: Unexpected "}"'],
    [['INSERT DATA { z:a z:b z:c }'], 2, 'read-only'],
    [['lesg'], 2, 'Did you mean "legs"?'],
    [['legs', '--ontology', 'Farm'], 2, 'must be "Zoo"'],
    [['legs', '--timeout', '0'], 2, '--timeout must be'],
    [[endless, '--timeout', '200ms'], 1, 'stopped after 0.2 s'],
  ])('explains a failure (%#)', async (words, status, message) => {
    expect(await knowci(['query', ...words], folder())).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('asks which of several ontologies is meant', async () => {
    const options = folder({ 'Plain.txt': '%%Ontology\n@uses: zoo\n%\n' });
    const query = ['query', 'ASK { z:tom a z:Animal }'];
    expect((await knowci(query, options)).stderr).toContain('--ontology: "Plain" or "Zoo"');
    expect(await knowci([...query, '--ontology', 'Plain'], options)).toMatchObject({ status: 0, stdout: 'false\n' });
  });
});
