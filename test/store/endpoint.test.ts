import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { queriesPage, sparql, zooFiles } from '../ontology/sparql/zoo';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder } from '../support/temp-folder';
import { startVirtuoso } from './virtuoso';

const herd = (size: number) => ({
  'Herd.txt': `%%Package zoo\n%%Turtle\n${Array.from({ length: size }, (_, n) => `z:cat${n} a z:Cat .`).join('\n')}\n%\n`,
});

async function zooInStore(files, options?) {
  const cwd = tempFolder({ ...zooFiles, ...files });
  const store = await startVirtuoso(options);
  await store.load((await knowci(['export'], { cwd })).stdout);
  /** Each test as `status: findings`. */
  async function build(lines: string[], url = store.url) {
    const words = ['build', '--endpoint', `Zoo=${url}`, ...lines.flatMap((line) => ['--test', line])];
    const { status, result } = await knowciJson(words, { cwd });
    const tests = result.builds[0].tests.map(
      (test) => `${test.status}: ${test.findings.map(({ message }) => message)}`,
    );
    return { status, tests };
  }
  return { store, build };
}

const error = (words: string) => expect.stringMatching(new RegExp(`^error: The store at .*${words}`));

describe('Virtuoso as an endpoint', () => {
  it("gives the example wiki's own results, from its export in either format", async () => {
    const cwd = join(import.meta.dirname, '../../examples/wiki');
    const store = await startVirtuoso();
    const endpoint = ['--endpoint', `Plant=${store.url}`];
    const queries = [
      'kitchenGarden',
      'SELECT ?bed (COUNT(?p) AS ?n) { ?p plant:growsIn ?bed } GROUP BY ?bed ORDER BY ?bed',
      'SELECT DISTINCT ?text ?none { plant:tomato rdfs:comment ?text } ORDER BY LANG(?text) LIMIT 1',
      'CONSTRUCT { plant:bean rdfs:comment ?name } { plant:bean rdfs:label ?name FILTER(LANG(?name) = "en") }',
      'CONSTRUCT { ?p plant:hardy plant:garden } { ?p plant:heightInCm ?h } ORDER BY DESC(?h) LIMIT 1',
      'ask { plant:tomato a plant:Plant ; plant:hardy false . plant:peas plant:latinName "Fabaceae" } # all there',
    ];
    await store.load((await knowci(['export', '--format', 'ntriples'], { cwd })).stdout);
    for (const query of queries) {
      const [local, remote] = await Promise.all(
        [[], endpoint].map((more) => knowciJson(['query', query, ...more], { cwd })),
      );
      expect(remote.result).toEqual(local.result);
    }
    await store.load((await knowci(['export'], { cwd })).stdout);
    const { result } = await knowciJson(['build', '--dashboard', 'Ontology checks', '--no-history', ...endpoint], {
      cwd,
    });
    expect(result.builds[0].status).toBe('success');
    expect(result.builds[0].tests[0].note).toMatch(/^The store at .* answered, not the pages/);
  }, 300_000);

  it('gives no green build when it differs, is empty, hangs or is down', async () => {
    const limps = '{ ?x z:legs ?n FILTER(?n < 3) }';
    const { store, build } = await zooInStore(
      queriesPage(sparql('any', `ASK ${limps}`, '@timeout: 5\n'), sparql('all', `SELECT ?x ${limps}`, '@timeout: 5\n')),
    );
    const lines = ['SparqlAsk any false', 'SparqlResultSize all = 0'];
    const both = (test) => ({ status: 1, tests: [test, test] });
    expect(await build(lines)).toEqual({ status: 0, tests: ['success: ', 'success: '] });
    await store.load('<http://zoo.example/#tom> <http://zoo.example/#legs> 2 .');
    expect(await build(lines)).toEqual(both(expect.stringMatching(/^failure: .*\?x = z:tom/)));
    expect(await build(lines, `${store.url}-misspelt`)).toEqual(both(error('It is empty')));
    store.freeze();
    expect(await build(lines)).toEqual(both(error('no result in 5 s')));
    await store.stop();
    expect(await build(lines)).toEqual(both(error('cannot be reached .ECONNREFUSED')));
  });

  it('gives no green build when it cuts a result at its row limit', async () => {
    const cats = 'SELECT ?x { ?x a z:Cat }';
    const queries = queriesPage(
      sparql('cats', cats),
      sparql('ten', `${cats} LIMIT 10`),
      sparql('built', 'CONSTRUCT WHERE { ?x a z:Cat }'),
    );
    const { build } = await zooInStore({ ...herd(30), ...queries }, { maxRows: 10 });
    expect(
      await build(['SparqlResultSize cats < 20', 'SparqlResultSize built < 20', 'SparqlResultSize ten = 10']),
    ).toEqual({
      status: 1,
      tests: [error('sent 10 rows, but counts 31'), error('sent 10 rows, but counts 31'), 'success: '],
    });
  });

  it('gives no green build when it ends a query early with what it has', async () => {
    const never = '{ ?a ?p ?b . ?c ?q ?d . ?e ?r ?f FILTER(STRLEN(CONCAT(STR(?a), STR(?c), STR(?e))) = 1) }';
    const { store, build } = await zooInStore({
      ...herd(1000),
      ...queriesPage(sparql('any', `ASK ${never}`), sparql('all', `SELECT ?a ${never}`)),
    });
    expect(await build(['SparqlAsk any false', 'SparqlResultSize all = 0'], `${store.url}&timeout=1000`)).toEqual({
      status: 1,
      tests: [error('partial result'), error('partial result')],
    });
  });
});
