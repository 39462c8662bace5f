import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw, farm, ontologyPage, rows, sparql } from './support';

const edges = async (triples: string[], ...annotations: string[]) =>
  (await draw(sparql(rows(...triples), ...annotations))).edges;

test('a self-loop goes, and its node stays', async () => {
  expect(await draw(sparql(rows('f:hen f:knows f:hen')))).toMatchObject({ nodes: ['hen'], edges: [] });
  expect(await edges(['f:hen f:knows f:hen'], '@showRedundant: true')).toEqual(['hen -knows-> hen']);
});

test('opposite edges of one label become one with two heads', async () => {
  const both = ['f:hen f:knows f:goat', 'f:goat f:knows f:hen', 'f:goat f:knows f:hen'];
  const drawn = await draw(sparql(rows(...both)));
  expect(drawn.edges).toEqual(['goat <-knows-> hen']);
  expect(drawn.shapeOf('f:knows').match(/<polygon/g)).toHaveLength(2);
  expect(await edges(both, '@showRedundant: true')).toEqual(['goat -knows-> hen', 'hen -knows-> goat']);
});

test('a super-property gives way to a sub-property in either direction, and to nothing else', async () => {
  const all = ['f:goat f:chases f:hen', 'f:goat f:knows f:hen', 'f:hen f:knows f:goat'];
  expect(await edges(all)).toEqual(['goat -chases-> hen']);
  expect(await edges(all, '@showRedundant: true')).toHaveLength(3);
  expect(await edges(['f:goat f:knows f:hen', 'f:goat f:shelters f:hen'])).toHaveLength(2);
});

test('sub-properties count over several steps, and equivalent ones do not remove each other', async () => {
  const ontology = ontologyPage(`${farm}
f:hunts rdfs:subPropertyOf f:chases .
f:meets rdfs:subPropertyOf f:knows .
f:knows rdfs:subPropertyOf f:meets .`);
  const page = sparql(
    rows('f:goat f:hunts f:hen', 'f:goat f:knows f:hen', 'f:hen f:meets f:worm', 'f:hen f:knows f:worm'),
  );
  expect((await draw(page, { ontology })).edges).toEqual([
    'goat -hunts-> hen',
    'hen -knows-> worm',
    'hen -meets-> worm',
  ]);
});

test('inverses become one edge whose first label reads along it', async () => {
  const both = ['f:barn f:shelters f:goat', 'f:goat f:livesIn f:barn'];
  expect(await edges(both)).toEqual(['goat <-lives in | shelters-> barn']);
  expect(await edges(both, '@showRedundant: true')).toEqual(['goat <-lives in | shelters-> barn']);
  expect(await edges(both, '@showInverse: true')).toEqual(['barn -shelters-> goat', 'goat -lives in-> barn']);
  expect(await edges(['f:goat f:shelters f:barn', 'f:goat f:livesIn f:barn'])).toHaveLength(2);
});

test('the order of the rows changes nothing, and the filters part no two nodes', async () => {
  const node = fc.constantFrom('f:goat', 'f:hen', 'f:barn');
  const triple = fc.tuple(node, fc.constantFrom('f:knows', 'f:chases', 'f:livesIn', 'f:shelters'), node);
  const pairsIn = ({ graph }) =>
    new Set(
      graph.edges.filter((edge) => edge.source !== edge.target).map((edge) => [edge.source, edge.target].sort().join()),
    );
  await fc.assert(
    fc.asyncProperty(fc.array(triple, { minLength: 4, maxLength: 14 }), async (triples) => {
      const written = triples.map((one) => one.join(' '));
      const forwards = await draw(sparql(rows(...written)));
      const backwards = await draw(sparql(rows(...written.toReversed())));
      expect([backwards.graph, backwards.dot, backwards.svg]).toEqual([forwards.graph, forwards.dot, forwards.svg]);
      const unfiltered = await draw(sparql(rows(...written), '@showRedundant: true', '@showInverse: true'));
      expect(unfiltered.edges).toHaveLength(new Set(written).size);
      expect(pairsIn(forwards)).toEqual(pairsIn(unfiltered));
    }),
    { seed: 3, numRuns: 15 },
  );
});
