import { describe, expect, it, vi } from 'vitest';
import { QueryClient } from '../../../server/ontology/sparql/engine/client';
import { blocksNamed } from '../../../server/wiki/articles';
import { termOccurrencesOf } from '../../../server/wiki/terms';
import { blockOf } from '../../../server/wiki/blocks';
import { sparql, zoo } from './zoo';

describe('checks of a query', () => {
  it.each([
    ['SELECT ?x { ?x a }', 'sparql/syntax: }', 'Unexpected "}"; expected an object.'],
    ['SELECT ?x { ?x a z:Cat', 'sparql/syntax: z:Cat', 'The query ends too early; expected "." or "}".'],
    ['SELCT ?x { ?x a z:Cat }', 'sparql/syntax: SELCT', 'Did you mean "SELECT"?'],
    ['SELECT ?x { ?x a z:Cat FILTR(?x) }', 'sparql/syntax: FILTR', 'Did you mean "FILTER"?'],
    ['SELECT ?x { ?x rdfs:label "Tom }', 'sparql/syntax: "Tom }', 'not closed'],
    ['SELECT ?x { ?x a ?y ?z a ?y }', 'sparql/syntax: ?z', 'expected "." or "}"'],
    ['SELECT ?y { ?y a ?x BIND(1 AS ?x) }', 'sparql/syntax: ?x', 'already bound'],
    ['SELECT ?x ?y { ?x a ?y } GROUP BY ?x', 'sparql/syntax: SELECT', 'GROUP BY'],
    ['SELECT ?x { ?x a <Cat> }', 'sparql/syntax: <Cat>', 'not a full IRI'],
    ['# nothing yet', 'sparql/syntax: # nothing yet', 'A query is missing'],
    ['SELECT * { service silent <urn:x> { ?s ?p ?o } }', 'sparql/refused: service', 'opens no connection'],
    ['LOAD <urn:x>', 'sparql/refused: LOAD', 'reads no file'],
    ['INSERT DATA { z:tom a z:Animal }', 'sparql/refused: INSERT', 'read-only'],
    ['DELETE WHERE { ?s ?p ?o }', 'sparql/refused: DELETE', 'read-only'],
    ['SELECT * FROM <urn:x> { ?s ?p ?o }', 'sparql/refused: FROM', 'one graph'],
    ['SELECT * { GRAPH ?g { ?s ?p ?o } }', 'sparql/named-graph: GRAPH', 'matches nothing'],
    ['PREFIX cats: <http://zoo.example/#> ASK { ?x a cats:Cat }', 'portability/extension: cats:Cat', 'very prefix'],
    ['SELECT * { ?x a z:Cta }', 'term/undefined: z:Cta', 'z:Cat'],
  ])('%s', async (text, squiggle, message) => {
    const wiki = zoo(sparql('q', text));
    expect(await wiki.squiggles()).toEqual([squiggle]);
    expect((await wiki.diagnostics())[0].message).toContain(message);
  });

  it.each([
    'SELECT ?service { ?service rdfs:label "LOAD z:nope", \'z:no\' } # DELETE z:nothing',
    'PREFIX o: <http://other.example/>\nSELECT * { ?x o:from o:add ; a <z:Cat>, <urn:x:y>, <http://a.example/#b> }',
    'ASK { ?x a z:Cat.?x z:legs true.FILTER(1-?x) _:a.b z:eats z:tom }',
    'SELECT * { ?x z:legs ?n FILTER(?n<4 && ?n>xsd:integer("1")) FILTER(?n != "10:00:00"^^xsd:time) _:b z:eats [] }',
    'SELECT * { ?x rdfs:label """two\nlines z:no""" }',
  ])('finds nothing in %s', async (text) => {
    expect(await zoo(sparql('q', text)).squiggles()).toEqual([]);
  });

  it('reports an unknown prefix once', async () => {
    expect(await zoo(sparql('q', 'ASK { ?x a y:Cat }')).diagnostics()).toHaveLength(1);
  });

  it('holds an undefined term only against the ontology that lacks it', async () => {
    const wiki = zoo(sparql('q', 'ASK { ?x a z:Dog }'));
    wiki.write('Farm.txt', '%%Package farm\n%%Ontology\n@uses: zoo\n@uses: farm\n%\n%%Class\nz:Dog\n%\n');
    expect((await wiki.test('CompilerHasErrors Zoo')).status).toBe('failure');
    expect((await wiki.test('CompilerHasErrors Farm')).status).toBe('success');
  });

  it('survives deep nesting', async () => {
    const [found] = await zoo(sparql('q', `ASK ${'{ '.repeat(20_000)}${'} '.repeat(20_000)}`)).diagnostics();
    expect(found.message).toBe('The query is nested more than 250 deep.');
  });

  it.each([
    ['1', []],
    ['1 + ,', ['sparql/syntax: ,']],
  ])('reads %s at the greatest depth', async (inner, expected) => {
    const text = `ASK { FILTER ${'STR('.repeat(249)}${inner}${')'.repeat(249)} }`;
    expect(await zoo(sparql('q', text)).squiggles()).toEqual(expected);
  });

  it('checks names, references to them, time limits and templates, and runs no query for that', async () => {
    const answer = vi.spyOn(QueryClient.prototype, 'answer');
    const select = 'SELECT ?a ?b { ?a z:eats ?b }';
    const wiki = zoo(
      sparql('twin', select, '@timeout: soon\n@construct: ?b z:eatenBy ?c\n'),
      sparql('twin', select, '@construct: ?b z:eatenBy\n'),
      sparql('other', 'ASK {}', '@construct: z:tom z:eats z:nobody\n'),
      '%%InlineSparql othre /%\n',
      '%%ExpectedSparqlResult\n|| a || b\n| z:tim | 4\n| tom |\n@name: e\n@sparql: other\n%\n',
    );
    expect(await wiki.squiggles()).toEqual([
      'sparql/duplicate-name: twin',
      'annotation/invalid: soon',
      'sparql/syntax: ?c',
      'sparql/duplicate-name: twin',
      'sparql/syntax: ?b z:eatenBy',
      'sparql/wrong-form: ASK',
      'term/undefined: z:nobody',
      'sparql/unknown-query: othre',
      'portability/expected-result: || a || b',
      'term/undefined: z:tim',
      'portability/expected-result: 4',
      'sparql/expected-cell: tom',
    ]);
    expect(answer).not.toHaveBeenCalled();
  });

  it('gives the terms in queries, templates and expected results', async () => {
    const wiki = zoo(
      sparql('q', 'SELECT * { ?a z:eats ?b ; a <z:Cat> }', '@construct: ?b z:eatenBy ?a\n'),
      '%%ExpectedSparqlResult\n| z:tom | z:jerry\n@name: e\n@sparql: q\n%\n',
    );
    const written = await wiki.read((db) =>
      [...blocksNamed(db, 'Sparql'), ...blocksNamed(db, 'ExpectedSparqlResult')].flatMap((id) =>
        termOccurrencesOf(db, id).map(({ start, end }) => blockOf(db, id).text.slice(start, end)),
      ),
    );
    expect(written).toEqual(['eats', 'Cat', 'eatenBy', 'tom', 'jerry']);
  });
});
