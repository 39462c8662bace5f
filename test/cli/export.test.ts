import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser, termToId } from 'n3';
import { describe, expect, it } from 'vitest';
import { writeTriples } from '../../server/ontology/export';
import { XSD } from '../../server/ontology/rdf';
import { queriesPage, sparql, zooFiles } from '../ontology/sparql/zoo';
import { knowci } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const Z = 'http://zoo.example/#';
const read = (text: string, format: string) =>
  new Parser({ format, blankNodePrefix: '' })
    .parse(text)
    .map(({ subject, predicate, object }) => [subject, predicate, object].map((term) => termToId(term)).join(' '));

describe('knowci export', () => {
  it('writes the same triples in both formats, with or without what follows from them', async () => {
    const rule = sparql('rule', 'SELECT * { ?a z:eats ?b }', '@construct: ?b z:eatenBy ?a\n');
    const cwd = tempFolder({ ...zooFiles, ...queriesPage(rule) });
    const { stdout } = await knowci(['export'], { cwd });
    expect(stdout).toContain(`@prefix z: <${Z}>`);
    await knowci(['export', '--out', 'zoo.nt'], { cwd });
    const all = read(stdout, 'Turtle');
    expect(read(readFileSync(join(cwd, 'zoo.nt'), 'utf8'), 'N-Triples')).toEqual(all);
    const asserted = read((await knowci(['export', '--asserted'], { cwd })).stdout, 'Turtle');
    expect(asserted).toHaveLength(11);
    expect(all.filter((triple) => !asserted.includes(triple))).toEqual(
      expect.arrayContaining([`${Z}jerry ${Z}eatenBy ${Z}tom`, expect.stringMatching(/#tom .*#type .*#Animal$/)]),
    );
  });

  it('names the errors that cost statements, and writes the rest', async () => {
    const cwd = tempFolder({ ...zooFiles, 'Broken.txt': '%%Package zoo\n%%Turtle\nz:tom z:eats .\n%\n' });
    expect(await knowci(['export'], { cwd })).toEqual({
      status: 1,
      stdout: expect.stringContaining('z:jerry'),
      stderr: expect.stringMatching(/Broken.txt:3:.*may lack statements/s),
    });
  });

  it.each([
    ['turtle', 'Turtle'],
    ['ntriples', 'N-Triples'],
  ])('keeps every term as it is in %s', (format, syntax) => {
    const objects = ['"a\\"\n\r\t😀"@de-ch', `"01"^^${XSD}integer`, `"1.5"^^${XSD}double`, `"1"^^${XSD}boolean`];
    objects.push(`${Z}Big+cat`, `${Z}a.`, `${Z}B%C3%A4r`, 'urn:x', 'urn:y:z', '_:b1');
    const triples = objects.map((object) => ['_:b1', `${Z}p`, object]);
    const text = writeTriples([...triples, ...triples], format, new Map(Object.entries({ z: Z, urn: 'urn:y:' })));
    expect(read(text, syntax).sort()).toEqual(triples.map((triple) => triple.join(' ')).sort());
  });

  it.each([
    ['@uses', '@import: gone.ttl\n@uses', /Zoo.txt:4:10: .*gone.ttl/],
    [
      '%%Namespace',
      '%%SparqlConstruct\nCONSTRUCT { z:tom z:eats ?x } { BIND(STRLANG("a", "b c") AS ?x) }\n%\n%%Namespace',
      /Zoo.txt:7:1: .*not a valid RDF term/,
    ],
    ['%%Namespace', '%%SparqlConstruct\nCONSTRUCT {\n%\n%%Namespace', /constructs are missing/],
  ])('writes nothing that is incomplete or invalid (%#)', async (from, to, message) => {
    const cwd = tempFolder({ ...zooFiles, 'Zoo.txt': zooFiles['Zoo.txt'].replace(from, to) });
    expect(await knowci(['export'], { cwd })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
