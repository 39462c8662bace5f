import { describe, expect, it, onTestFinished } from 'vitest';
import { buildDetails, runBuild } from '../../../protocol/workspace';
import { queryTable, renewAnswers } from '../../../protocol/queries';
import { setEndpoints } from '../../../server/ontology/sparql/endpoint/endpoints';
import { askAgain } from '../../../server/ontology/sparql/freshness';
import { knowci } from '../../support/cli';
import { eventually, startEditor } from '../../support/lsp';
import { tempFolder } from '../../support/temp-folder';
import { mockStore } from './mock-store';
import { queriesPage, sparql, zoo, zooFiles } from './zoo';

const legs = sparql('legs', 'SELECT ?x ?n { ?x z:legs ?n }');

function useEndpoint(url: string) {
  setEndpoints([['Zoo', url]]);
  onTestFinished(() => setEndpoints([]));
}

describe('an endpoint', () => {
  it('gives an error for each kind of incomplete answer, and a verdict once it is well again', async () => {
    const store = await mockStore('z:a z:legs 1, 2, 3 .');
    useEndpoint(store.url);
    const wiki = zoo(legs);
    const whole = store.reply;
    const onRows = (spoil) => (response, json) => (json.includes('"x"') ? spoil : whole)(response, json);
    const cut = (json) => {
      const { head, results } = JSON.parse(json);
      return JSON.stringify({ head, results: { bindings: results.bindings.slice(0, 2) } });
    };
    for (const [reply, message] of [
      [onRows((response, json) => response.end(cut(json))), 'sent 2 rows, but counts 3'],
      [onRows((response, json) => response.end(json.slice(0, -30))), 'not a whole SPARQL result'],
      [
        onRows((response, json) =>
          response.setHeader('content-length', json.length).write(json.slice(0, 30), () => response.destroy()),
        ),
        'broke off',
      ],
      [onRows((response) => response.end('{}')), 'not a whole SPARQL result'],
      [(response, json) => response.end(json.replace('"value":"3"', '"value":""')), 'did not count'],
      [(response) => response.end('<html>Sign in</html>'), 'not a whole SPARQL result'],
      [(response) => response.writeHead(503, { 'content-type': 'text/plain' }).end('Busy\nmore'), 'status 503. Busy'],
      [(response) => response.writeHead(307, { location: store.url }).end(), 'redirects'],
    ]) {
      store.reply = reply;
      askAgain(wiki.database, { failures: false });
      expect(await wiki.test('SparqlResultSize legs < 3')).toMatchObject({
        status: 'error',
        findings: [{ message: expect.stringContaining(message) }],
      });
    }
    store.reply = whole;
    askAgain(wiki.database, { failures: false });
    expect((await wiki.test('SparqlResultSize legs = 3')).status).toBe('success');
  });

  it('gets a password as a header, which no result shows; and no update, SERVICE or construct', async () => {
    const store = await mockStore('z:tom z:legs 4 .');
    useEndpoint(`${store.url.replace('//', '//me:s%40cret@')}?key=secret`);
    const wiki = zoo(
      legs,
      sparql('update', 'DELETE WHERE { ?s ?p ?o }'),
      sparql('service', `SELECT * { SERVICE <${store.url}> { ?s ?p ?o } }`),
      sparql('describe', 'DESCRIBE z:tom'),
      sparql('rule', 'SELECT * { ?a z:eats ?b }', '@construct: ?b z:eatenBy ?a\n'),
    );
    for (const name of ['update', 'service', 'describe'])
      expect((await wiki.test(`SparqlResultSize ${name} = 0`)).status).toBe('error');
    const result = await wiki.test('SparqlResultSize legs = 0');
    expect(result.findings.map((one) => wiki.textAt(one))).toEqual([expect.stringContaining('4')]);
    expect(result.note).toContain(`The store at ${store.url} answered`);
    expect(JSON.stringify(result)).not.toContain('cret');
    expect(store.requests[0]).toMatchObject({ url: '/sparql?key=secret', authorization: `Basic ${btoa('me:s@cret')}` });
    expect(store.requests.filter(({ query }) => /DELETE|SERVICE|DESCRIBE|eats/.test(query))).toEqual([]);
  });

  it("is asked again in each of the editor's builds, and by Run query", async () => {
    const store = await mockStore('z:tom z:legs 4 .');
    const dashboard = '%%CIDashboard\n@name: D\n@test: SparqlResultSize legs = 1\n@test: FunctionalProperty Zoo\n%\n';
    const editor = await startEditor(
      { ...zooFiles, ...queriesPage(legs, dashboard) },
      { initializationOptions: { endpoints: { Zoo: store.url } } },
    );
    const { root } = editor.wikis()[0];
    const build = async () => {
      const [{ number }] = await editor.request(runBuild, { root });
      const { tests } = await editor.request(buildDetails, { root, dashboard: 'D', number });
      return tests.map(({ status, cached }) => `${status}${cached ? ', cached' : ''}`);
    };
    const uri = editor.uri('Queries.txt');
    const table = () => editor.request(queryTable, { address: { uri, index: 0 }, view: { page: 0 } });
    expect(await build()).toEqual(['success', 'success']);
    expect(await build()).toEqual(['success', 'success, cached']);
    expect(await table()).toMatchObject({ store: `The store at ${store.url}`, content: { total: 1 } });
    store.turtle = 'z:tom z:legs 4, 5 .';
    expect(await build()).toEqual(['failure', 'success, cached']);
    await eventually(async () => expect((await table()).content.total).toBe(2));
    store.turtle = 'z:tom z:legs 4, 5, 6 .';
    await editor.request(renewAnswers, { uri });
    expect((await table()).content.total).toBe(3);
  });

  it('fails the queries of its ontology if the setting is no URL', async () => {
    useEndpoint('store.ttl');
    expect((await zoo(legs).test('SparqlResultSize legs = 2')).findings[0].message).toContain('http or https URL');
  });

  it('gives the findings that are frozen, and its shards do not merge with those built without it', async () => {
    const { url } = await mockStore('z:a z:legs 1, 2, 3 .');
    const dashboard = '%%CIDashboard\n@name: D\n@trigger: onDemand\n@test: SparqlResultSize legs = 2\n%\n';
    const cwd = tempFolder({ ...zooFiles, ...queriesPage(legs), 'Checks.txt': dashboard });
    const run = (...words) => knowci(words, { cwd });
    const store = ['--endpoint', `Zoo=${url}`];
    await run('build', '--shard', '1/2', '--format', 'json', '--out', 'one.json', ...store);
    await run('build', '--shard', '2/2', '--format', 'json', '--out', 'two.json');
    expect(await run('merge', 'one.json', 'two.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('options'),
    });

    expect((await run('build', ...store)).status).toBe(1);
    expect((await run('freeze', ...store)).status).toBe(0);
    expect((await run('build', ...store)).status).toBe(0);
  });

  it('is refused on the command line if it is malformed, or names no ontology', async () => {
    const { url, requests } = await mockStore('');
    const cwd = tempFolder({ ...zooFiles, ...queriesPage(legs) });
    for (const [words, message] of [
      [['build', '--endpoint', `Zo=${url}`], 'must be "Zoo", not "Zo"'],
      [['render', 'Zoo', '--endpoint', `Zo=${url}`], 'not "Zo"'],
      [['query', 'legs', '--endpoint', `${url}?a=${url}`], '"=" and a URL'],
      [['graph', 'Zoo', '--endpoint', 'Zoo=store.ttl'], 'http or https'],
      [['build', '--endpoint', `Zoo=${url}`, '--endpoint', `Zoo=${url}`], 'twice'],
    ])
      expect(await knowci(words, { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(requests).toEqual([]);
  });
});
