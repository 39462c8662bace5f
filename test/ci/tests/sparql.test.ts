import { describe, expect, it } from 'vitest';
import { sparql, zoo } from '../../ontology/sparql/zoo';

const found = (wiki, { findings }) => findings.map((one) => `${one.file} ${wiki.textAt(one)} | ${one.message}`);
const status = async (wiki, line) => (await wiki.test(line)).status;
const expected = (rows, query = 'legs') => `%%ExpectedSparqlResult\n${rows}\n@name: table\n@sparql: ${query}\n%\n`;
const legs = sparql('legs', 'SELECT ?x ?n { ?x z:legs ?n }');

describe('the SPARQL tests', () => {
  it('an expected literal has the escapes of Turtle', async () => {
    const wiki = zoo(sparql('legs', 'SELECT ?x { BIND("ä\\t" AS ?x) }'), expected('| "\\u00e4\\t"'));
    expect(await status(wiki, 'SparqlResultTable table')).toBe('success');
  });

  it('SparqlAsk puts a match on its statement, and follows edits', async () => {
    const wiki = zoo(
      legs,
      sparql('limps', 'ASK { ?x z:legs ?n ; a z:Animal FILTER(?n < 4) }'),
      sparql('fact', 'ASK { z:tom z:eats z:jerry }'),
    );
    expect(await status(wiki, 'SparqlAsk limps TRUE')).toBe('success');
    expect(await status(wiki, 'SparqlAsk limps false warning')).toBe('warning');
    expect(await status(wiki, 'SparqlAsk legs true')).toBe('error');
    expect(await status(wiki, 'SparqlAsk limp true')).toBe('error');
    expect(found(wiki, await wiki.test('SparqlAsk limps false'))).toEqual([
      expect.stringMatching(/^Animals.txt .*3 \| The query answers true, not false: .*\?x = z:jerry/),
    ]);
    expect(found(wiki, await wiki.test('SparqlAsk fact false'))).toEqual([
      expect.stringMatching(/^Animals.txt .*z:jerry \|/),
    ]);
    wiki.edit('Animals.txt', 'Some prose', 'Other prose');
    expect(await wiki.test('SparqlAsk limps false')).toMatchObject({ status: 'failure', cached: true });
    wiki.edit('Animals.txt', 'z:legs 3', 'z:legs 4');
    expect(await status(wiki, 'SparqlAsk limps false')).toBe('success');
    expect(found(wiki, await wiki.test('SparqlAsk limps true'))).toEqual([
      'Queries.txt limps | The query answers false, not true.',
    ]);
  });

  it('SparqlResultSize compares, and traces rows through hidden variables and inferences', async () => {
    const wiki = zoo(
      legs,
      sparql('hunters', 'SELECT DISTINCT ?x { ?x a z:Animal ; z:eats ?prey }'),
      sparql('unbound', 'SELECT ?none { ?x z:legs ?n }'),
      sparql('typo', 'SELECT ?x { ?x a z:Cta }'),
      sparql('broken', 'SELECT ?x { ?x a }'),
    );
    const verdicts = [];
    for (const size of ['= 2', '< 3', '> 1', '= 1', '< 2', '> 2'])
      verdicts.push(await status(wiki, `SparqlResultSize legs ${size}`));
    expect(verdicts).toEqual(['success', 'success', 'success', 'failure', 'failure', 'failure']);
    expect(await status(wiki, 'SparqlResultSize unbound = 0')).toBe('success');
    const hunters = await wiki.test('SparqlResultSize hunters = 0');
    expect(found(wiki, hunters)).toEqual([expect.stringMatching(/z:jerry \| Unexpected row: \?x = z:tom$/)]);
    expect(hunters.findings[0].related.map((one) => wiki.textAt(one))).toContainEqual(expect.stringContaining('z:Cat'));
    expect(await status(wiki, 'SparqlResultSize typo = 0')).toBe('warning');
    const broken = await wiki.test('SparqlResultSize broken = 0');
    expect([broken.status, wiki.textAt(broken.findings[0])]).toEqual(['error', '}']);
  });

  it('reports the total and the pages of 5,000 unexpected rows', async () => {
    const wiki = zoo(sparql('cats', 'SELECT ?x { ?x a z:Cat ; z:legs 2 }'));
    const lines = Array.from({ length: 5000 }, (_, n) => `z:cat${n} a z:Cat ; z:legs 2 .`);
    wiki.write('Herd.txt', `%%Package zoo\n%%Turtle\n${lines.join('\n')}\n%\n`);
    const result = await wiki.test('SparqlResultSize cats = 0');
    expect(result).toMatchObject({
      status: 'failure',
      totalFindings: 5000,
      note: expect.stringContaining('5000 rows'),
    });
    expect(new Set(result.findings.map(({ file }) => file))).toEqual(new Set(['Herd.txt']));
    expect(new Set(result.findings.map(({ range }) => range.start.line)).size).toBe(result.findings.length);
  });

  it('SparqlResultTable lists missing and surplus rows, and compares terms exactly', async () => {
    const wiki = zoo(legs, expected('| z:tom | "4"^^xsd:integer |\n| <http://zoo.example/#jerry> | 3'));
    expect(await status(wiki, 'SparqlResultTable table')).toBe('success');
    wiki.edit('Queries.txt', '| 3', '| "3"');
    expect(found(wiki, await wiki.test('SparqlResultTable table equal'))).toEqual(
      expect.arrayContaining([
        'Queries.txt | <http://zoo.example/#jerry> | "3" | Missing row: ?x = z:jerry, ?n = "3"',
        expect.stringMatching(/^Animals.txt .*3 \| Surplus row: \?x = z:jerry, \?n = "3"\^\^xsd:integer$/),
      ]),
    );
    wiki.edit('Queries.txt', '| <http://zoo.example/#jerry> | "3"', '');
    expect(await status(wiki, 'SparqlResultTable table atleast')).toBe('success');
    expect(await status(wiki, 'SparqlResultTable table warning')).toBe('warning');
    wiki.edit('Queries.txt', '| z:tom', '| z:tom | 4\n| z:tom');
    expect((await wiki.test('SparqlResultTable table atLeast')).findings).toHaveLength(1);
    wiki.edit('Queries.txt', '@sparql: legs', '@sparql: arms');
    expect(await status(wiki, 'SparqlResultTable table')).toBe('error');
  });

  it('does not pass on an ontology whose import is missing', async () => {
    const wiki = zoo(legs);
    wiki.edit('Zoo.txt', '@uses', '@import: gone.ttl\n@uses');
    expect(found(wiki, await wiki.test('SparqlResultSize legs = 2'))).toEqual([
      expect.stringMatching(/^Zoo.txt gone.ttl .*incomplete/),
    ]);
  });

  it('runs on each ontology, or on the one after the @', async () => {
    const wiki = zoo(
      sparql('inferred', 'ASK { z:tom a z:Animal }'),
      '%%Sparql\nASK {}\n@name: stray\n@package: other\n%\n',
    );
    expect(await status(wiki, 'SparqlAsk inferred@Zoo true')).toBe('success');
    wiki.write('Plain.txt', '%%Ontology\n@uses: zoo\n%\n');
    expect(await status(wiki, 'SparqlAsk inferred@Plain false')).toBe('success');
    expect(await wiki.test('SparqlAsk inferred true')).toMatchObject({ status: 'failure', objects: { total: 2 } });
    expect(await status(wiki, 'SparqlAsk inferred@Nowhere true')).toBe('error');
    expect(await status(wiki, 'SparqlAsk stray true')).toBe('error');
  });
});
