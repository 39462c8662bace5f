import { describe, expect, test } from 'vitest';
import { pictureBlocksOf, pictureOf } from '../../../server/render/picture';
import { marksOn } from '../../../server/render/picture-marks';
import { locate } from '../../../server/wiki/places';
import { termOccurrencesOf } from '../../../server/wiki/terms';
import {
  concept,
  currentPicture,
  draw,
  farm,
  LINKS,
  NS,
  ontologyPage,
  picture,
  rows,
  setUp,
  sparql,
  squiggles,
  textAt,
  wiki,
} from './support';

const TEMPLATE = 'SELECT ?x ?y ?z WHERE { BIND (%1$ AS ?x) ?x ?y ?z . ?z a ?class FILTER (?y != rdf:type) }';

describe('templates', () => {
  const template = sparql(TEMPLATE, '@isVisTemplateForClass: f:Animal', '@templateDefaultConcept: f:hen');

  test('draw the default concept, or the given one', async () => {
    expect((await draw(template)).edges).toEqual(['hen -chases-> worm']);
    for (const name of ['f:worm', `${NS}worm`, `<${NS}worm>`])
      expect((await draw(template, { concept: name })).edges).toEqual(['worm -knows-> mole']);
    expect((await draw(concept('f:goat'), { concept: 'f:mole' })).nodes).toEqual(['mole', 'worm']);
    expect(await squiggles(template)).toEqual([]);
  });

  test('are offered on the instances of their class and its subclasses', async () => {
    const { elements } = await draw(sparql(LINKS), { files: { 'Company.txt': template } });
    const offersOn = (label) => elements.find((element) => element.label === label).offers;
    expect(offersOn('f:barn')).toEqual([]);
    const [offer] = offersOn('Goat');
    expect(offer.title).toBe('Visualize with template Company');
    const followed = await wiki.read((database) => pictureOf(database, offer.block, offer.concept));
    expect(followed.graph.nodes.map(({ label }) => label)).toEqual(['f:barn', 'Goat', 'Hen']);
  });

  test('take no query text for a concept', async () => {
    const result = await picture(template, { concept: `<${NS}hen> AS ?x) } #>` });
    expect(result.title).toBe('Unknown concept');
  });
});

describe('where there is no picture, a message says what to do', () => {
  const numbers = (name, count) =>
    `VALUES ${name} { ${Array.from({ length: count }, (_, at) => `"${at}"`).join(' ')} }`;
  const crowd = (sources, targets, target) =>
    `SELECT ?x ?y ?z WHERE { ${numbers('?x', sources)} ${numbers('?n', targets)} BIND ("p" AS ?y) BIND (${target} AS ?z) }`;
  const endless =
    'SELECT (COUNT(*) AS ?x) (1 AS ?y) (2 AS ?z) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r . ?s ?t ?u }';

  test.each([
    ['two variables', sparql('SELECT ?x ?y WHERE { ?x ?y ?z }'), /three variables.*selects \?x and \?y\./],
    ['four variables', sparql('SELECT * WHERE { ?x ?y ?z . ?z ?y ?w }'), /three variables.*\?z and \?w\./],
    ['ASK', sparql('ASK { ?x ?y ?z }'), /three variables.*selects none/],
    ['no query', sparql('', '@size: 100'), /No query.*SELECT \?source/],
    ['a syntax error', sparql('SELECT ?x ?y ?z WHERE {'), /not valid/],
    ['no ontology', sparql(LINKS, '@package: other'), /No %%Ontology uses the package "other".*@uses/],
    ['no rows', sparql('SELECT ?x ?y ?z WHERE { ?x ?y ?z FILTER (false) }'), /no rows.*@ruleset/],
    ['an unbound variable', sparql('SELECT ?x ?y ?w WHERE { ?x ?y ?z }'), /unbound/],
    ['all excluded', sparql(LINKS, '@filterRelations: f:age'), /4 rows.*@exclude/],
    ['too many nodes', sparql(crowd(40, 30, 'CONCAT(?x, "-", ?n)')), /1240 nodes.*limit is 1000.*LIMIT/],
    ['too many edges', sparql(crowd(60, 60, 'CONCAT("to ", ?n)')), /3600 edges.*limit is 3000/],
    ['a slow query', sparql(endless, '@timeout: 1000'), /query timed out.*1 s.*timeout/],
    ['a slow layout', sparql(crowd(50, 50, 'CONCAT("to ", ?n)'), '@layout: CIRCO', '@timeout: 3'), /timed out.*3 s/],
    ['a template without a concept', sparql(TEMPLATE), /@templateDefaultConcept/],
    ['an unknown concept', concept('f:gaot'), /Unknown concept.*goat/],
    ['bad DOT', sparql(LINKS, '@dotAddLine: -> ;'), /Check @dotAddLine.*syntax error/],
  ])('%s', async (_, page, message) => {
    const { title, advice, place } = await picture(page);
    expect(`${title}. ${advice}`).toMatch(message);
    expect(place.file).toBe('Main.txt');
  });

  test('rows that are left out are counted', async () => {
    const { notes, edges } = await draw(sparql(rows('"a" "p" "b"', '"a" "p" UNDEF')));
    expect(edges).toEqual(['a -p-> b']);
    expect(notes).toEqual(['Left out for an unbound variable: 1 row.']);
  });
});

test.each([
  [sparql('SELECT DISTINCT ?x (STR(?y) AS ?s) { ?x ?y ?z }'), 'graph/variables: SELECT DISTINCT ?x (STR(?y) AS ?s'],
  [sparql(LINKS, '@config: Nope'), 'graph/unknown-config: Nope'],
  [sparql(LINKS, '@config: A') + '%%VisualizationConfig\n@name: A\n%\n'.repeat(2), 'graph/ambiguous-config: A'],
  [sparql(LINKS, '@design: gone.css'), 'graph/design: gone.css'],
  [sparql(LINKS, '@size: large'), 'annotation/invalid: large'],
  [sparql(LINKS, '@timeout: soon'), 'annotation/invalid: soon'],
  [sparql(LINKS, '@addClassNodeStyle: shape=box image="x"'), 'annotation/invalid: image="x"'],
  [sparql(LINKS, '@excludeNodes: f:hen, f:gaot, Any text'), expect.stringMatching(/^term\/undefined: (f:)?gaot$/)],
  [concept('f:gaot'), expect.stringMatching(/^term\/undefined: (f:)?gaot$/)],
])('a squiggle in %j', async (page, expected) => {
  expect(await squiggles(page)).toEqual([expected]);
});

test('names are checked against the ontology that is drawn, and no other', async () => {
  const files = { 'Other.txt': '%%Ontology\nOther\n@uses: other\n%\n' };
  const page = sparql(rows('f:goat f:chases f:fox'), '@package: default', '@package: other');
  expect(await squiggles(page, { files })).toEqual([expect.stringMatching(/^term\/undefined: (f:)?fox$/)]);
});

test('terms in the query and the annotations are occurrences', async () => {
  const page = sparql(TEMPLATE.replace('?class', 'f:Hen'), '@templateDefaultConcept: f:goat', '@colors: f:tint');
  setUp(page);
  const found = await wiki.read((database) => termOccurrencesOf(database, pictureBlocksOf(database, 'Main.txt')[0]));
  expect(found.map(({ start, end }) => page.slice(start, end))).toEqual(['Hen', 'type', 'goat', 'tint']);
});

test('a node leads to its definition, and an edge to the statement that causes it', async () => {
  const ontology = ontologyPage(farm, '@ruleset: OWL2_RL');
  const { elements } = await draw(sparql(rows('f:barn f:shelters f:goat', '"Horns" "is" "Horns"')), { ontology });
  const written = (label) => textAt(elements.find((element) => element.label === label).place);
  expect(written('Goat')).toMatch(/goat$/);
  expect(written('f:shelters')).toContain('f:barn');
  expect(written('Horns')).toContain('"Horns"');
});

test('a finding marks the element that it sits on, and its related places mark a path', async () => {
  const drawing = await draw(sparql(LINKS));
  const indexOf = (label) => drawing.elements.findIndex((element) => element.label === label);
  const at = (label) => locate(wiki.database, drawing.elements[indexOf(label)].place);
  const remarks = [
    { ...at('Hen'), severity: 'warning', message: 'Minor' },
    { ...at('f:knows'), severity: 'error', message: 'Major', related: [at('Goat'), at('f:worm')] },
    { file: 'Farm.txt', range: { start: { line: 0, character: 0 } }, severity: 'error', message: 'Elsewhere' },
  ];
  expect(marksOn(wiki.database, drawing, () => remarks)).toEqual([
    { severity: 'error', message: 'Major', elements: [indexOf('f:knows')], path: [indexOf('Goat'), indexOf('f:worm')] },
    { severity: 'warning', message: 'Minor', elements: [indexOf('Hen')], path: [] },
  ]);
});

test('a prose edit draws nothing anew, and a changed triple gives what a fresh wiki does', async () => {
  const before = await picture(sparql(LINKS, '@layout: FDP'));
  wiki.edit('Farm.txt', '%%Ontology', 'Prose.\n\n%%Ontology');
  wiki.edit('Main.txt', '%%Sparql', 'Prose.\n\n%%Sparql');
  expect(await currentPicture()).toBe(before);

  wiki.edit('Farm.txt', 'f:chases f:worm', 'f:chases f:mole');
  const after = await currentPicture();
  expect(after.graph).not.toEqual(before.graph);
  const fresh = wiki.fresh();
  expect(after).toEqual(await fresh.read((database) => pictureOf(database, pictureBlocksOf(database, 'Main.txt')[0])));
  fresh.database.dispose();
});
