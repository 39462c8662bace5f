import { Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { XSD } from '../../../server/ontology/rdf';
import { answerOf } from '../../../server/ontology/sparql/answers';
import { QueryClient } from '../../../server/ontology/sparql/engine/client';
import { askAgain } from '../../../server/ontology/sparql/freshness';
import { inlineResultOf } from '../../../server/ontology/sparql/inline';
import { blocksNamed } from '../../../server/wiki/articles';
import { blockOf } from '../../../server/wiki/blocks';
import { endless, sparql, zoo } from './zoo';

const Z = 'http://zoo.example/#';
const ask = (wiki, text, limitMs?) =>
  wiki.read((db) => answerOf(db, { ontology: blocksNamed(db, 'Ontology')[0], text, limitMs }));

describe('answers', () => {
  it('gives each form of query, with columns in the written order', async () => {
    const wiki = zoo();
    expect(await ask(wiki, 'SELECT * { ?z a <z:Cat> ; z:legs ?a OPTIONAL { ?z z:eatenBy ?m } }')).toEqual({
      kind: 'table',
      variables: ['z', 'a', 'm'],
      rows: [[`${Z}tom`, `"4"^^${XSD}integer`, undefined]],
    });
    const grouped = await ask(
      wiki,
      'SELECT DISTINCT (COUNT(?x) AS ?n) ?x (1 AS ?a) { ?x z:eats ?y } GROUP BY ?x LIMIT 5',
    );
    expect([grouped.variables, grouped.rows[0][1]]).toEqual([['n', 'x', 'a'], `${Z}tom`]);
    expect((await ask(wiki, 'SELECT ?y ?none ?x { ?x z:eats ?y }')).rows).toEqual([
      [`${Z}jerry`, undefined, `${Z}tom`],
    ]);
    expect(await ask(wiki, 'ASK { z:tom a z:Animal }')).toEqual({ kind: 'boolean', value: true });
    expect((await ask(wiki, 'SELECT ?x { ?x z:legs ?n } ORDER BY DESC(?n) LIMIT 1')).rows).toEqual([[`${Z}tom`]]);
    expect((await ask(wiki, 'SELECT ?x { ?x z:legs ?n } LIMIT 0')).rows).toEqual([]);
    expect((await ask(wiki, 'CONSTRUCT { z:a z:b z:c } { ?x z:legs ?n }')).rows).toEqual([[`${Z}a`, `${Z}b`, `${Z}c`]]);
    const last = '{ ?x z:legs ?n } ORDER BY DESC(?n) LIMIT 1';
    const built = await ask(wiki, `CONSTRUCT { ?x z:a z:b, z:c } ${last}`);
    expect(built.rows.map(([subject]) => subject)).toEqual([`${Z}tom`, `${Z}tom`]);
    expect((await ask(wiki, `DESCRIBE ?x ${last}`)).rows.sort()).toEqual(
      (await ask(wiki, 'DESCRIBE z:tom')).rows.sort(),
    );
    expect((await ask(wiki, 'DESCRIBE z:jerry')).rows).toContainEqual([`${Z}jerry`, `${Z}legs`, `"3"^^${XSD}integer`]);
    expect((await ask(wiki, 'ASK { ?x a y:Cat }')).message).toBe('The prefix "y" is not declared.');
    expect((await ask(wiki, 'ASK { ?x a ?y FILTER(z:f(?x)) }')).message).toBe(`The function <${Z}f> is not known.`);
  });

  it('runs a query again after a change of triples, and not after one of prose', async () => {
    const runs = vi.spyOn(QueryClient.prototype, 'answer');
    const wiki = zoo();
    const legs = async () => (await ask(wiki, 'SELECT (SUM(?n) AS ?all) { ?x z:legs ?n }')).rows[0][0];
    expect(await legs()).toMatch(/^"7"/);
    runs.mockClear();
    wiki.edit('Animals.txt', 'Some prose.', 'More\nprose.');
    wiki.edit('Zoo.txt', '%%Ontology', 'Prose.\n%%Ontology');
    await legs();
    expect(runs).not.toHaveBeenCalled();
    wiki.edit('Animals.txt', 'z:legs 3', 'z:legs 5');
    expect(await legs()).toMatch(/^"9"/);
  });

  it('stops a query at its limit, and answers the next', async () => {
    const wiki = zoo();
    expect(await ask(wiki, endless, 200)).toMatchObject({
      cause: 'timeout',
      message: expect.stringContaining('0.2 s'),
    });
    expect((await ask(wiki, 'ASK { z:tom a z:Cat }')).value).toBe(true);
  });

  it('tries a query that timed out again on request, and no other', async () => {
    const runs = vi.spyOn(QueryClient.prototype, 'answer');
    const wiki = zoo();
    const askBoth = async () => [await ask(wiki, endless, 50), await ask(wiki, 'ASK {}')];
    await askBoth();
    runs.mockClear();
    askAgain(wiki.database, { failures: false });
    await askBoth();
    expect(runs).not.toHaveBeenCalled();
    askAgain(wiki.database, { failures: true });
    await askBoth();
    expect(runs.mock.calls.map(([{ limitMs }]) => limitMs)).toEqual([50]);
  });

  it('answers from a new worker when one dies, idle or in the middle of a query', async () => {
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    onTestFinished(() => posted.mockRestore());
    const wiki = zoo();
    await ask(wiki, 'ASK {}');
    await posted.mock.contexts.at(-1).terminate();
    expect((await ask(wiki, 'ASK { z:tom a z:Cat }')).value).toBe(true);
    posted.mockImplementationOnce(function () {
      void this.terminate();
    });
    expect((await ask(wiki, 'ASK { z:tom a z:Animal }')).value).toBe(true);
    expect(new Set(posted.mock.contexts).size).toBe(3);
  });

  it('adds constructed triples, reasons over them, and follows edits', async () => {
    const wiki = zoo(
      sparql(
        'q',
        'PREFIX my: <http://zoo.example/#>\nSELECT ?a ?b { ?a my:eats ?b } # note',
        '@construct: ?b my:eatenBy ?a\n',
      ),
      '%%SparqlConstruct\nCONSTRUCT { [] a z:Cat } WHERE { ?x z:legs 3 }\n%\n'.repeat(2),
    );
    const eaten = async () => (await ask(wiki, 'SELECT * { ?x z:eatenBy ?y }')).rows;
    expect(await eaten()).toEqual([[`${Z}jerry`, `${Z}tom`]]);
    expect((await ask(wiki, 'SELECT * { ?x a z:Animal FILTER(isBlank(?x)) }')).rows).toHaveLength(2);
    wiki.edit('Animals.txt', 'z:eats z:jerry ;', '');
    expect(await eaten()).toEqual([]);
  });

  it('gives no result while constructed triples are missing', async () => {
    const wiki = zoo(sparql('q', endless, '@timeout: 200ms\n@construct: z:tom z:legs ?n\n'));
    expect((await ask(wiki, 'ASK {}')).message).toMatch(/query on "Queries" constructs are missing.*stopped after/);
    wiki.edit('Queries.txt', 'SELECT', 'SELCT');
    expect((await ask(wiki, 'ASK {}')).message).toMatch(/constructs are missing.*SELCT/);
  });

  it('writes a result as running text', async () => {
    const wiki = zoo(
      sparql('legs', 'SELECT * { ?x z:legs ?n } ORDER BY ?n'),
      '%%InlineSparql legs /% %%InlineSparql legs @separator: ": " @rowSeparator: "; " /% %%InlineSparql legs @count: true /%',
    );
    expect(
      await wiki.read((db) => blocksNamed(db, 'InlineSparql').map((id) => inlineResultOf(db, blockOf(db, id)))),
    ).toEqual(['jerry, 3, tom, 4', 'jerry: 3; tom: 4', '2']);
  });
});
