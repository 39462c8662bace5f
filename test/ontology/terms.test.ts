import { expect, test } from 'vitest';
import { placesOfAsserted } from '../../server/ontology/asserted';
import { definitionPlaceOf, placesOfCauses } from '../../server/ontology/ontology';
import { encodeLocalName, RDF } from '../../server/ontology/rdf';
import { blockNodesOf } from '../../server/wiki/blocks';
import { locate } from '../../server/wiki/places';
import { termDefinitionsOf, termOccurrencesOf } from '../../server/wiki/terms';
import { asserted, block, EX, LENIENT, ontologyIn, ontologyWiki, turtle } from './ontology-wiki';

const CAT = block('Class', 'ex:Cat');

test.each([
  ['ex:a a ex:Cat .', ['individual ex:a']],
  ['ex:a rdfs:subClassOf ex:Cat ; a ex:Cat .', ['class ex:a']],
  [':a a owl:Class .', ['class lns:a']],
  ['ex:a a owl:AsymmetricProperty .', ['property ex:a']],
  ['ex:a rdfs:subPropertyOf rdfs:label .', ['property ex:a']],
  ['ex:a ex:isA ex:Cat .', ['individual ex:a']],
  ['ex:a ex:p [ a ex:Cat ] .', ['individual ex:a']],
  ['ex:a ex:p [ a owl:Class ] .', ['individual ex:a']],
  ['ex:Cat ex:instance ex:a .', ['individual ex:a']],
  ['ex:a a ex:Cat .\n@compile: false', ['individual ex:a']],
  ['ex:a ex:p ex:b .', []],
  [`<ex:a> a ex:Cat .\n<${EX}b> a ex:Cat .\nc a ex:Cat .`, []],
])('%j defines %j', async (text, terms) => {
  const found = await ontologyWiki(turtle(text)).read((wiki) => termDefinitionsOf(wiki, ontologyIn(wiki)));
  expect(found.map(({ kind, name }) => `${kind} ${name}`)).toEqual(terms);
});

test.each([
  ['ex:a a ex:Cta .', 'term/undefined', 'ex:Cta', 'ex:Cat'],
  ['ex:a a <ex:Cta> .', 'term/undefined', '<ex:Cta>', '<ex:Cat>'],
  ['ex:a a :Cat .', 'term/undefined', ':Cat', 'ex:Cat'],
  ['ex:a a Cta .', 'term/undefined', 'Cta', 'ex:Cat'],
  ['ex:a a rdsf:Class .', 'term/undefined', 'rdsf:Class', 'rdfs:Class'],
  ['ex:Cat rdfs:lable "a" .', 'term/undefined', 'rdfs:lable', 'rdfs:label'],
  ['ex:Cat rdfs:label "a"^^xsd:strnig .', 'term/undefined', 'xsd:strnig', 'xsd:string'],
  ['ex:a a http://o.example/A .', 'term/undefined', 'http://o.example/A', '<http://o.example/A>'],
  [':Cat a rdfs:Class .\nex:a a Cat .', 'ontology/ambiguous-name', 'Cat', undefined],
  ['ex:Cat skos:prefLabel "a" .', 'portability/extension', 'skos:prefLabel', undefined],
])('%j gives %s on %s', async (text, code, token, replacement) => {
  const wiki = ontologyWiki(turtle(text) + CAT);
  const found = await wiki.diagnostics();
  expect(found.map((one) => [one.code, wiki.textAt(one), one.replacement])).toEqual([[code, token, replacement]]);
});

test.each([
  ['@referenceValidationMode: warn', 'ex:a a ex:Dog .', ['warning']],
  [LENIENT, 'ex:a a ex:Dog .', []],
  [LENIENT, 'ex:a a Dog .', ['error']],
  [LENIENT, 'ex:a a other:Dog .', []],
  ['@termMatching: case sensitive', 'ex:a a ex:cat .', ['error']],
  ['@termMatching: case insensitive', 'ex:a a ex:cat, CAT .', []],
  ['@multiDefinitionMode: ignore', 'ex:Cat a owl:Class .', []],
  ['@multiDefinitionMode: warn', 'ex:Cat a owl:Class .', ['warning', 'warning']],
  ['@multiDefinitionMode: error', 'ex:Cat a owl:Class .', ['error', 'error']],
  ['@ruleset: OWL3', '', ['error']],
  ['@ruleset: rdfs', '', ['hint']],
])('with %s, %j gives %j', async (annotation, text, severities) => {
  const found = await ontologyWiki(turtle(text) + CAT, [annotation]).diagnostics();
  expect(found.map(({ severity }) => severity)).toEqual(severities);
});

test('spellings of one term give one IRI where case is ignored', async () => {
  const wiki = ontologyWiki(turtle('ex:Öl a ex:öL .'), ['@termMatching: case insensitive']);
  expect(await asserted(wiki)).toEqual(['ex:Öl rdf:type ex:Öl']);
});

test('a triple knows each place that states it, and an inferred one its causes', async () => {
  const wiki = ontologyWiki(
    turtle('ex:tom a ex:Pet,', '  ex:Cat .', 'ex:Cat rdfs:subClassOf ex:Animal .'),
    [LENIENT, '@ruleset: RDFS'],
    {
      'Table.txt': `Prose.\n\n${block('OntologyTable', '|| || rdf:type', '| ex:tom | ex:Cat')}`,
    },
  );
  const where = async (find, ...terms) => {
    const places = await wiki.read((db) => [find(db, ontologyIn(db), ...terms)].flat().map((one) => locate(db, one)));
    return places.map((place) => `${place.file}:${place.range.start.line + 1} ${wiki.textAt(place)}`);
  };
  const isA = (type: string) => [`${EX}tom`, `${RDF}type`, EX + type];
  const stated = ['Main.txt:3 ex:Cat', 'Table.txt:5 ex:Cat'];
  expect(await where(placesOfAsserted, isA('Cat'))).toEqual(stated);
  expect(await where(placesOfAsserted, isA('Animal'))).toEqual([]);
  expect(await where(placesOfCauses, isA('Animal'))).toEqual([...stated, 'Main.txt:4 ex:Animal']);
  expect(await where(definitionPlaceOf, `${EX}Cat`)).toEqual(['Main.txt:4 ex:Cat']);
  wiki.edit('Table.txt', 'Prose.', 'More\nprose.');
  expect(await where(placesOfAsserted, isA('Cat'))).toContain('Table.txt:6 ex:Cat');
});

test('replacing the occurrences of a term renames it in every markup, and nothing else', async () => {
  const page = (name: string) =>
    [
      block('ClassHierarchy', `${name} "Cat"`, '- Catfish', '@namespace: ex'),
      block('Class', 'Cat', `@property: ex:p ex:${name}`),
      block('Individual', 'ex:tom // ex:Cat', `@type: ex:"${name}"`),
      block('ObjectProperty', 'ex:q', `@domain: ex:${name}`, `@range: ex:${name}`),
      block('Relation', `ex:tom ex:p ex:${name}`),
      turtle(
        `ex:${name} ex:p "ex:Cat", (ex:${name}), <ex:${encodeLocalName(name)}>, <${EX}${encodeLocalName(name)}>, ex:${name}.`,
      ),
      block(
        'OntologyTable',
        `|| ex:${name} || ex:p || rdfs:label`,
        `| ex:a | ex:${name} | Cat`,
        '@typeRelation: a',
        `@defaultPredicateObjectSet: ex:q ex:${name}`,
      ),
      block('HierarchyTable', '|| ex:p ||', `| | ex:${name}`, '| - | ex:tom'),
    ].join('');
  const wiki = ontologyWiki(page('Cat'));
  const occurrences = await wiki.read((db) =>
    [...blockNodesOf(db, 'Main.txt')].flatMap(([id, { start }]) =>
      termOccurrencesOf(db, id).map((one) => ({ ...one, start: start + one.start, end: start + one.end })),
    ),
  );
  const ofCat = occurrences.filter(({ key }) => key === `${EX}Cat`);
  const renamed = ofCat.reduceRight(
    (text, { start, end, spelling }) =>
      text.slice(0, start) + (spelling === 'url-encoded' ? 'K%C3%A4tzchen' : 'Kätzchen') + text.slice(end),
    page('Cat'),
  );
  expect(renamed).toBe(page('Kätzchen'));
  expect(ofCat.filter(({ role }) => role === 'definition').map(({ spelling }) => spelling)).toEqual(['word']);
});
