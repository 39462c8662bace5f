import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertedChunksOf, entailedOf } from '../../server/ontology/ontology';
import { block, entailed, ontologyIn, ontologyWiki, turtle } from './ontology-wiki';

const zoo = () =>
  ontologyWiki(`Prose.\n\n${turtle('ex:tom a ex:Cat .')}`, ['@ruleset: OWL2_RL', '@import: a.ttl'], {
    'Zoo-att/a.ttl': '<http://o.example/a> <http://o.example/p> [] .',
    'Schema.txt': block('ClassHierarchy', 'Animal', '- Cat', '- Dog', '@namespace: ex'),
    'Query.txt': block('Sparql', 'SELECT ?x WHERE { ?x a ex:Animal }', '@name: animals'),
  });

const stores = (wiki) =>
  wiki.read((database) => ({
    chunks: assertedChunksOf(database, ontologyIn(database)),
    store: entailedOf(database, ontologyIn(database)),
  }));

test('an edit of prose or of layout touches neither the store nor a result', async () => {
  const wiki = zoo();
  const lines = ['FunctionalProperty Zoo', 'SparqlResultSize animals = 1'];
  const results = async () => {
    const found = [];
    for (const line of lines) found.push(await wiki.test(line));
    return found.map(({ status, cached }) => `${status}, cached: ${cached}`);
  };
  const before = await stores(wiki);
  expect(await results()).toEqual(lines.map(() => 'success, cached: false'));
  for (const file of ['Main.txt', 'Zoo.txt', 'Query.txt']) wiki.edit(file, '%%', '!! More\n\nprose\n\n%%');
  expect((await stores(wiki)).store).toBe(before.store);
  expect(await results()).toEqual(lines.map(() => 'success, cached: true'));
  wiki.edit('Main.txt', ' a ', '\n   a ');
  expect((await stores(wiki)).store).toBe(before.store);
});

test("an edit replaces its own block's triples, and what followed from them", async () => {
  const wiki = zoo();
  const before = await stores(wiki);
  wiki.edit('Main.txt', 'ex:tom a ex:Cat', 'ex:rex a ex:Dog');
  const after = await stores(wiki);
  expect(after.chunks.filter((chunk) => !before.chunks.includes(chunk)).map(({ key }) => key)).toEqual([
    'Turtle 1 Main.txt',
  ]);
  expect(after.store.chunks.filter((chunk) => !before.store.chunks.includes(chunk))).toHaveLength(1);
  expect((await entailed(wiki)).filter((triple) => /tom|rex/.test(triple))).toEqual([
    'ex:rex rdf:type ex:Animal',
    'ex:rex rdf:type ex:Dog',
  ]);
});

const BLOCKS = [
  turtle('ex:tom a Cat ; ex:likes ex:rex, [ a ex:Dog ] .'),
  turtle('ex:likes a owl:FunctionalProperty, owl:SymmetricProperty .'),
  turtle('ex:knows a rdf:Property ; owl:propertyChainAxiom (ex:likes ex:likes) .'),
  turtle('@prefix o: <http://p.example/> .', 'o:Cat a ex:Dog .'),
  block('Class', 'Cat', 'o:Cat'),
  block('Class', 'ex:cat', 'ex:Cat'),
  block('Individual', 'ex:rex', '@type: ex:Dog'),
  block('Relation', 'ex:rex ex:likes o:Cat'),
  block('Namespace', 'o http://o.example/'),
  block('Namespace', 'ex http://other.example/'),
  '%%Package other\n',
  'Prose.\n',
];
const OPTIONS = [
  '@ruleset: RDFS',
  '@ruleset: OWL2_RL',
  '@termMatching: case insensitive',
  '@multiDefinitionMode: warn',
  '@import: a.ttl',
];

test('after any edits, triples, squiggles and findings equal those of a fresh wiki', async () => {
  const page = fc.tuple(
    fc.constantFrom('Main.txt', 'Schema.txt', 'Third.txt'),
    fc.shuffledSubarray(BLOCKS, { maxLength: 4 }).map((blocks) => blocks.join('')),
  );
  const options = fc
    .subarray(OPTIONS, { maxLength: 2 })
    .map((lines) => ['Zoo.txt', block('Ontology', 'Zoo', ...lines) + block('Namespace', 'ex https://example.org/ns#')]);
  const state = async (wiki) => [
    await entailed(wiki),
    await wiki.diagnostics(),
    (await wiki.test('FunctionalProperty Zoo')).findings,
    (await wiki.test('SingleTermDefinition Zoo')).findings,
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(page, page, page, options), { minLength: 6, maxLength: 10 }), async (edits) => {
      const wiki = zoo();
      for (const [file, text] of edits) {
        if (text === '') wiki.remove(file);
        else wiki.write(file, text);
        expect(await state(wiki)).toEqual(await state(wiki.fresh()));
        wiki.database.collect();
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});
