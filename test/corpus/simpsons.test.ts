import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { termFromId, Writer } from 'n3';
import { expect, test } from 'vitest';
import { assertedChunksOf } from '../../server/ontology/ontology';
import { RDF } from '../../server/ontology/rdf';
import { asserted, LENIENT, ontologyIn, ontologyWiki, turtle } from '../ontology/ontology-wiki';
import { knowciJson } from '../support/cli';
import { corpus, corpusWikis } from './corpus';

const simpsons = join(corpus, 'simpsons');
const ask = async (query: string) => (await knowciJson(['query', '--wiki', simpsons, query])).result;

async function values(pattern: string) {
  const { results } = await ask(`SELECT ?x WHERE { ${pattern} }`);
  return results.bindings.map(({ x }) => x.value.replace(/.*#/, '')).sort();
}

test.each([
  ['si:bart si:grandfather ?x', ['abraham']],
  ['si:bart si:sibling ?x', expect.arrayContaining(['lisa', 'maggie'])],
  ['si:homer si:child ?x', ['bart', 'lisa', 'maggie']],
  ['si:homer si:grandparent ?x', expect.arrayContaining(['yuma'])],
  ['?x rdfs:subClassOf <http://www.example.org/ontology#SimpsonsConcept>', []],
])('in the Simpsons, %s', async (pattern, expected) => {
  expect(await values(pattern)).toEqual(expected);
});

test('the Simpsons pass the tests of an ontology', async () => {
  const names = [
    'CompilerHasErrors',
    'CompilerHasWarnings',
    'SingleTermDefinition',
    'FunctionalProperty',
    'URIPatternTest',
  ];
  const lines = names.flatMap((name) => ['--test', `${name} Simpsons`]);
  const { builds } = (await knowciJson(['build', simpsons, '--no-history', ...lines])).result;
  expect(builds[0].tests.map(({ name, status }) => `${name} ${status}`).sort()).toEqual(
    names.map((name) => `${name} success`).sort(),
  );
});

test.each(corpusWikis)('%s has no ontology diagnostic', async (wiki) => {
  const { diagnostics } = (await knowciJson(['check', join(corpus, wiki)])).result;
  expect(diagnostics.filter(({ code }) => wiki === 'simpsons' || code.startsWith('ontology/'))).toEqual([]);
});

test('written as standard Turtle and pasted into a page, the Simpsons give the triples of their import', async () => {
  const file = 'Zoo-att/a.xml';
  const xml = readFileSync(join(simpsons, 'Simpsons-att/simpsons-ontology.xml'));
  const imported = ontologyWiki('', ['@import: a.xml'], { [file]: xml });
  const [{ triples }] = await imported.read((wiki) => assertedChunksOf(wiki, ontologyIn(wiki)));
  const writer = new Writer({ prefixes: { si: 'http://www.example.org/ontology#', rdf: RDF } });
  for (const [subject, predicate, object] of triples)
    writer.addQuad(termFromId(subject), termFromId(predicate), termFromId(object));
  const pasted = ontologyWiki(turtle(await promisify(writer.end.bind(writer))()), [LENIENT]);
  const unlabelled = async (wiki) => (await asserted(wiki)).map((triple) => triple.replace(/_:\d+/g, '[]')).sort();
  expect(triples.length).toBeGreaterThan(100);
  expect(await unlabelled(pasted)).toEqual(await unlabelled(imported));
});
