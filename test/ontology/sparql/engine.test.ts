import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tripleKey, XSD } from '../../../server/ontology/rdf';
import { evaluate } from '../../../server/ontology/sparql/engine/evaluate';
import { Mirror } from '../../../server/ontology/sparql/engine/mirror';
import { plainComunica, storeOf } from './plain-comunica';

const E = 'http://e.example/';
const resources = [`${E}a`, `${E}b`, `${E}c`, `${E}ä`, '_:n1'];
const literals = [
  ...['"a"', '""', '"a"@en', '"t\\a\tb\n\\"\r😀"'],
  ...[`"1"^^${XSD}integer`, `"01"^^${XSD}integer`, `"1"^^${XSD}int`, `"1.50"^^${XSD}double`, `"1"^^${XSD}boolean`],
];
const one = fc.constantFrom;
const write = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));

const triples = fc.uniqueArray(
  fc.tuple(one(...resources), one(`${E}p`, `${E}q`), fc.oneof(one(...resources), one(...resources, ...literals))),
  { minLength: 8, maxLength: 24, selector: tripleKey },
);

const variable = one('?x', '?y', '?z');
const constant = one(':a', ':b', ':absent', '1', '01', '"a"', '"a"@en', '"1.50"^^xsd:double');
const pattern = write`${one('?x', '?x', '?y', ':a')} ${one(':p', ':q', '?v')} ${one('?y', '?y', '?z', '?z', '?x', ':b', '01')} .`;
const patterns = fc.array(pattern, { minLength: 1, maxLength: 2 }).map((list) => list.join(' '));
const path = write`${one('?x', ':a')} ${one(':p+', ':p*', ':q?', '^:p', ':p/:q', '(:p|:q)+', ':p|:q', ':p/:q*', '!:p')} ?y .`;
const simpleTest = fc.oneof(
  write`${variable} ${one('=', '!=', '<')} ${fc.oneof(variable, constant)}`,
  write`${one('isIRI', 'isBlank', 'isLiteral', 'BOUND', 'isNumeric')}(${variable})`,
  write`sameTerm(${variable}, ${constant})`,
  write`${variable} ${one('IN', 'NOT IN')} (:a, ${constant})`,
  write`${one('STRSTARTS', 'STRENDS', 'CONTAINS', 'REGEX')}(STR(${variable}), ${one('"http"', '"a"', '"0"')})`,
  write`LANG(${variable}) = ${one('"en"', '""')}`,
  write`LANGMATCHES(LANG(${variable}), ${one('"EN"', '"*"')})`,
);
const condition = fc.oneof(
  simpleTest,
  write`!(${simpleTest})`,
  write`(${simpleTest}) ${one('&&', '||')} (${simpleTest})`,
  write`${one('EXISTS', 'NOT EXISTS')} { ${patterns} }`,
  write`NOT EXISTS { ${patterns} FILTER(${variable} != ${variable}) }`,
);
const bind = write`BIND(${one('?x', '" "', '01', 'LANG(?y)', '?y + 1', 'SUBSTR(STR(?v), 18)', 'STRAFTER(STR(?v), "e/")')} AS ?w)`;
const extra = fc.oneof(
  write`FILTER(${condition})`,
  write`FILTER(${condition})`,
  write`OPTIONAL { ${patterns} }`,
  write`OPTIONAL { ${patterns} FILTER(${simpleTest}) }`,
  write`MINUS { ${patterns} }`,
  write`{ ${patterns} } UNION { ${patterns} }`,
  write`VALUES ?y { ${constant} ${constant} }`,
  write`{ SELECT DISTINCT ?x { ?x :p ?z } }`,
);
const where = write`{ ${fc.oneof(patterns, patterns, path)} ${fc.array(extra, { maxLength: 2 }).map((list) => list.join(' '))} ${fc.oneof(one(''), bind)} }`;
const queries = fc.oneof(
  write`SELECT * ${where}`,
  write`SELECT ${one('', 'DISTINCT')} ?x ?y ${where}`,
  write`SELECT ?x (COUNT(${one('*', 'DISTINCT ?x')}) AS ?n) ${where} GROUP BY ?x`,
  write`SELECT (COUNT(*) AS ?n) ${where}`,
  write`ASK ${where}`,
);

const header = `PREFIX : <${E}> PREFIX xsd: <${XSD}> `;
const sortedRows = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

function mirrorOf(data) {
  const mirror = new Mirror();
  mirror.apply({ added: data.map(tripleKey), removed: [] });
  return mirror;
}

async function ours(text, mirror) {
  const answer = await evaluate(text, mirror);
  if (answer.kind === 'boolean') return answer.value;
  const named = (row) => answer.variables.flatMap((name, at) => (row[at] === undefined ? [] : [[name, row[at]]]));
  return sortedRows(answer.rows.map((row) => Object.fromEntries(named(row))));
}

describe('the query engine', () => {
  it("gives plain Comunica's results", async () => {
    let withRows = 0;
    const numRuns = Number(process.env.SPARQL_RUNS ?? 250);
    await fc.assert(
      fc.asyncProperty(triples, queries, async (data, query) => {
        const plain = await plainComunica(header + query, storeOf(data));
        const mirror = mirrorOf(data);
        expect(await ours(header + query, mirror)).toEqual(Array.isArray(plain) ? sortedRows(plain) : plain);
        mirror.release();
        if (plain.length > 0) withRows++;
      }),
      { seed: 7, numRuns },
    );
    expect(withRows).toBeGreaterThan(numRuns / 3);
  });

  it.each([
    'SELECT (COUNT(*) AS ?n) { ?x :p ?y FILTER(BOUND(?z) && isIRI(?x)) }',
    'SELECT * { :a :p+ ?y FILTER(?unbound = "a") }',
    'SELECT * { ?x :p ?y FILTER(CONTAINS(STR(?y), "k")) }',
    'SELECT * { ?x :p ?y FILTER NOT EXISTS { ?y :q ?z FILTER(?z > 0) } }',
    'SELECT * { :absent :p* ?y }',
    'SELECT * { ?x :p|:p ?y }',
  ])('and does so for %s', async (query) => {
    const data = [
      [`${E}a`, `${E}p`, '_:n1'],
      ['_:n1', `${E}q`, `"01"^^${XSD}int`],
    ];
    expect(await ours(header + query, mirrorOf(data))).toEqual(
      sortedRows(await plainComunica(header + query, storeOf(data))),
    );
  });

  describe('over many rows with few values', () => {
    const values = [...resources, ...literals, `"2"^^${XSD}integer`];
    const data = Array.from({ length: 120 }, (_, at) => [`${E}s${at}`, `${E}p`, values[at % values.length]]);
    for (let at = 0; at < 120; at += 4) data.push([`${E}s${at}`, `${E}q`, `"${at % 3}"^^${XSD}integer`]);

    it.each([
      '?y > 1',
      '?y + 1 = 2',
      '!(?y * 2 > 2)',
      '?y >= ?z',
      'COALESCE(?z + 1, 2) = 2',
      'isBlank(?y) || ?y + 0 = 1',
      '?y + 0 > 0 && REGEX(STR(?x), "[05]$")',
      'STRLEN(STR(?y)) = 0',
      '1 + 1 = 2',
      '?y + 0 = 2 || EXISTS { ?x :q 1 }',
    ])('filters by %s as plain Comunica does', async (condition) => {
      const query = `${header} SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(${condition}) }`;
      const plain = await plainComunica(query, storeOf(data));
      expect(plain.length).toBeGreaterThan(0);
      expect(await ours(query, mirrorOf(data))).toEqual(sortedRows(plain));
    });

    it('draws a random number for each row', async () => {
      const rows = await ours(`${header} SELECT * { ?x :p ?y FILTER(RAND() < 0.5) }`, mirrorOf(data));
      expect(rows.length).toBeGreaterThan(0);
      expect(rows.length).toBeLessThan(120);
    });
  });

  it('gives the same rows in the same order after changes as from a fresh start', async () => {
    await fc.assert(
      fc.asyncProperty(triples, triples, queries, async (before, after, query) => {
        const mirror = mirrorOf(before);
        await evaluate(header + query, mirror);
        mirror.apply({ removed: before.map(tripleKey), added: after.map(tripleKey) });
        expect(await evaluate(header + query, mirror)).toEqual(await evaluate(header + query, mirrorOf(after)));
      }),
      { seed: 7, numRuns: 40 },
    );
  });

  it.each([
    '?x ?y ?z . FILTER NOT EXISTS { ?x a :C } FILTER(STRSTARTS(STR(?z), "http")) FILTER(?x != ?z)',
    '?x :p ?z . FILTER NOT EXISTS { ?x :p ?m . ?m :p ?z FILTER(?m != ?x) } BIND(" " AS ?y)',
    'BIND(:a AS ?x) ?x ?y ?z OPTIONAL { ?z :q ?l FILTER(LANG(?l) = "en") }',
    '?x :p* :b . ?x ?y ?z FILTER(REGEX(STR(?z), "b")) BIND(UCASE(STR(?y)) AS ?u) FILTER NOT EXISTS { ?x a :C }',
  ])('leaves no triple for Comunica to read in { %s }', async (body) => {
    const mirror = mirrorOf([[`${E}a`, `${E}p`, `${E}b`]]);
    Object.defineProperty(mirror, 'source', { get: () => expect.unreachable() });
    expect((await evaluate(`${header} SELECT * { ${body} }`, mirror)).rows).toHaveLength(1);
  });

  it('keeps answering when the data has a malformed IRI', async () => {
    const odd = [`${E}a`, `${E}p`, 'no scheme|{x}\\'];
    const mirror = mirrorOf([odd, [`${E}b`, `${E}q`, '"x"']]);
    expect((await evaluate(`${header} SELECT * { ?s ?p ?o FILTER(?p = :p) }`, mirror)).rows).toEqual([odd]);
    mirror.apply({ added: [], removed: [tripleKey(odd)] });
    expect((await evaluate(`${header} SELECT ?s { ?s ?p ?o }`, mirror)).rows).toEqual([[`${E}b`]]);
  });

  it.each(['SELECT * { SERVICE <urn:x> { ?s ?p ?o } }', 'INSERT DATA { :a :p :b }', 'LOAD <urn:x>'])(
    'does not run %s, even unchecked',
    async (text) => {
      const mirror = mirrorOf([]);
      const answer = await evaluate(header + text, mirror).catch(() => ({ kind: 'failed' }));
      expect(answer.kind).toBe('failed');
      expect(await evaluate('ASK { ?s ?p ?o }', mirror)).toEqual({ kind: 'boolean', value: false });
    },
  );
});
