import { describe, expect, test } from 'vitest';
import { assertedChunksOf } from '../../server/ontology/ontology';
import { memoryWiki } from '../support/memory-wiki';
import { asserted, block, EX, LENIENT, ontologyIn, ontologyWiki, turtle } from './ontology-wiki';

/** The triples, and each squiggle as `code: text`. */
async function compile(content: string) {
  const wiki = ontologyWiki(content, [LENIENT]);
  return [await asserted(wiki), await wiki.squiggles()];
}

const hint = (text: string) => `portability/extension: ${text}`;
const error = (text: string) => `ontology/syntax: ${text}`;

describe('%%Turtle', () => {
  test.each([
    ['ex:b', 'ex:b'],
    [':b', 'lns:b'],
    ['ex:"Big cat"', 'ex:Big cat'],
    ['<ex:Big+cat>', 'ex:Big cat'],
    ['ex:v1.2', 'ex:v1.2'],
    ['ex:untrue', 'ex:untrue'],
    ['ex:Pump(old)', 'ex:Pump(old)'],
    ['<http://other.example/a#b>', '<http://other.example/a#b>'],
    ['<urn:isbn:1>', '<urn:isbn:1>'],
    ['"a. b; c, # d // e"', '"a. b; c, # d // e"'],
    ["'it'", '"it"'],
    ['""', '""'],
    ['"""two .\n"lines\\""""', '"two .\n"lines""'],
    ['"a\\tb\\q"', '"a\tbq"'],
    ['"Hund"@de_AT', '"Hund"@de-at'],
    ['"7"^^xsd:int', '"7"^^xsd:int'],
    ['"7"^^xsd:string', '"7"'],
    ['-07', '"-07"^^xsd:integer'],
    ['2147483648', '"2147483648"^^xsd:double'],
    ['1.5', '"1.5"^^xsd:double'],
    ['true', '"true"^^xsd:boolean'],
  ])('the object %j is %j, however the statement ends', async (written, meant) => {
    for (const end of [' .', '.', '', ' ;\n.'])
      expect(await compile(turtle(`ex:a ex:p ${written}${end}`))).toEqual([[`ex:a ex:p ${meant}`], []]);
  });

  test.each([
    ['ex:a a ex:B ;\n ex:p ex:c,ex:d .', ['ex:a rdf:type ex:B', 'ex:a ex:p ex:c', 'ex:a ex:p ex:d']],
    ['ex:a ex:p [ ex:q ex:b ], [] .', ['_:1 ex:q ex:b', 'ex:a ex:p _:1', 'ex:a ex:p _:2']],
    ['[ ex:q ex:b ] .', ['_:1 ex:q ex:b']],
    ['_:x ex:p _:x .', ['_:1 ex:p _:1']],
    [
      'ex:a ex:p (ex:b ex:c) .',
      ['_:1 rdf:first ex:b', '_:1 rdf:rest _:2', '_:2 rdf:first ex:c', '_:2 rdf:rest rdf:nil', 'ex:a ex:p _:1'],
    ],
    ['ex:a ex:p () .', ['_:1 rdf:rest rdf:nil', 'ex:a ex:p _:1']],
    ['ex:a ex:p rdf:nil, ?, ?@de .', []],
    ['ex:Cat a rdfs:Class .\nex:a a Cat .', ['ex:Cat rdf:type rdfs:Class', 'ex:a rdf:type ex:Cat']],
    ['ex:a ex:p ex:b .\n@compile: false', []],
  ])('%j', async (text, triples) => expect(await compile(turtle(text))).toEqual([triples, []]));

  test('a local name is encoded as a form value', async () => {
    const wiki = ontologyWiki(turtle('ex:Bär ex:a~b ex:"Big cat*" .'), [LENIENT]);
    const [{ triples }] = await wiki.read((database) => assertedChunksOf(database, ontologyIn(database)));
    expect(triples).toEqual([[`${EX}B%C3%A4r`, `${EX}a%7Eb`, `${EX}Big+cat*`]]);
  });

  test('a blank label holds for one statement', async () => {
    expect(await compile(turtle('_:x ex:p ex:a .', '_:x ex:p ex:b .'))).toEqual([
      ['_:1 ex:p ex:a', '_:2 ex:p ex:b'],
      ['ontology/blank-label: _:x'],
    ]);
  });

  test.each([
    ['# note\nex:a ex:p ex:b . # more', ['ex:a ex:p ex:b'], ['# note']],
    ['ex:a ex:p ex:b . // note', ['ex:a ex:p ex:b'], ['// note']],
    [
      'ex:a ex:p ex:b . ex:c ex:p 1. ex:d ex:p "e".',
      ['ex:a ex:p ex:b', 'ex:c ex:p "1"^^xsd:integer', 'ex:d ex:p "e"'],
      ['.'],
    ],
    ['@prefix o: <http://o.example/> .\no:a o:p () .', ['o:a o:p rdf:nil'], ['@prefix']],
    ['PREFIX o: <http://o.example/>\no:a o:p o:b%20c .', ['o:a o:p o:b c'], ['PREFIX']],
    [`@prefix : <${EX}> .\n:a :p :b .`, ['ex:a ex:p ex:b'], ['@prefix']],
    [`@prefix : <${EX}> .\n:a :p :b\\-c .`, ['ex:a ex:p ex:b-c'], ['@prefix']],
    ['@base <https://example.org/ns> .\n<#a> ex:p <#b> .', ['ex:a ex:p ex:b'], ['@base']],
    ['ex:a ex:p "\\u00e4" .', ['ex:a ex:p "ä"'], ['"\\u00e4"']],
  ])('standard Turtle is read, with a hint: %j', async (text, triples, hints) => {
    expect(await compile(turtle(text))).toEqual([triples, hints.map(hint)]);
  });

  test.each([
    ['ex:a .', 'ex:a'],
    ['ex:a ex:p .', 'ex:p'],
    ['"a" ex:p ex:b .', '"a"'],
    ['ex:a 7 ex:b .', '7'],
    ['ex:a ex:p ex:b ex:c .', 'ex:c'],
    ['ex:a ex:p ex: .', 'ex:'],
    ['ex:a ex:p "open .', '"open .'],
    ['ex:a ex:p "open.', '"open.'],
    ['ex:a ex:p "a"^^ .', '^^'],
    ['ex:a ex:p <http://a b> .', '<http://a b>'],
    ['ex:a ex:p <http://a .', '<http://a'],
    ['ex:a ex:p [ ex:q ex:b .', '['],
    ['ex:a ex:p ( ex:b .', '('],
    ['ex:a ex:p ex:b ] .', ']'],
    ['ex:a ex:p ex:b', 'ex:x'],
    ['ex:a ex:p ex:b\n  ex:q ex:c .', 'ex:q'],
    ['@prefix o <http://o.example/> .', '@prefix'],
  ])('%j has one error, on %j, and the next statement is read', async (text, token) => {
    const [triples, squiggles] = await compile(turtle(text, 'ex:x ex:y "z" .'));
    expect([triples.at(-1), squiggles]).toEqual(['ex:x ex:y "z"', [error(token)]]);
  });
});

test.each([
  [
    block('Class', 'ex:A // note', '// note', 'B', 'ex:"C c"'),
    ['ex:A', 'lns:B', 'ex:C c'].map((name) => `${name} rdf:type rdfs:Class`),
  ],
  ['%%Class ex:A\n', ['ex:A rdf:type rdfs:Class']],
  [
    block('Class', 'ex:A', '@property: ex:p xsd:int', '@property: ex:q'),
    [
      'ex:A rdf:type rdfs:Class',
      'ex:p rdf:type owl:ObjectProperty',
      'ex:p rdfs:domain ex:A',
      'ex:p rdfs:range xsd:int',
      'ex:q rdf:type rdf:Property',
      'ex:q rdfs:domain ex:A',
    ],
  ],
  [block('Individual', 'ex:a'), ['ex:a rdf:type owl:Thing']],
  [block('Individual', 'ex:a', '@type: ex:A', '@type: ex:B'), ['ex:a rdf:type ex:A', 'ex:a rdf:type ex:B']],
  [
    block('ObjectProperty', 'ex:p', '@functional: true', '@domain: ex:A', '@range: ex:B'),
    [
      'ex:p rdf:type rdf:Property',
      'ex:p rdf:type owl:FunctionalProperty',
      'ex:p rdfs:domain ex:A',
      'ex:p rdfs:range ex:B',
    ],
  ],
  [
    block(
      'ClassHierarchy',
      'Cat',
      '- Lion "African lion" {Big // loud}',
      '-- Cub // young',
      '- Lynx',
      '@namespace: ex',
    ),
    [
      'ex:Cat rdf:type owl:Class',
      'ex:Lion rdf:type owl:Class',
      'ex:Lion rdfs:subClassOf ex:Cat',
      'ex:Lion skos:prefLabel "African lion"',
      'ex:Lion rdfs:comment "Big // loud"',
      'ex:Cub rdf:type owl:Class',
      'ex:Cub rdfs:subClassOf ex:Lion',
      'ex:Lynx rdf:type owl:Class',
      'ex:Lynx rdfs:subClassOf ex:Cat',
    ],
  ],
  [
    block('ClassHierarchy', 'A', '- B', '@relation: ex:partOf'),
    ['lns:A rdf:type owl:Class', 'lns:B rdf:type owl:Class', 'lns:B ex:partOf lns:A'],
  ],
  [
    block('OntologyTable', '|| ex:Cat || ex:p || ex:q', '| ex:a | ex:b, "c|d" |', '@typeRelation: rdf:type'),
    ['ex:a rdf:type ex:Cat', 'ex:a ex:p ex:b', 'ex:a ex:p "c|d"'],
  ],
  [
    block(
      'OntologyTable',
      '|| || ex:name@en || rdfs:label',
      '| ex:a | One, two | Eins\\\\~|zwei@de',
      '| ex:b | "x", "y" | me~@de',
    ),
    [
      'ex:a ex:name "One, two"@en',
      'ex:a rdfs:label "Eins\n|zwei"@de',
      'ex:b ex:name "x"@en',
      'ex:b ex:name "y"@en',
      'ex:b rdfs:label "me@de"',
    ],
  ],
  [block('OntologyTable', '|| || ex:name@en', '| ex:a | The "big" one'), ['ex:a ex:name "The "big" one"@en']],
  [
    block('OntologyTable', '|| || ex:p', '| ex:a | ex:own', '| ex:b |', '@defaultPredicateObjectSet: ex:p ex:c, ex:d'),
    ['ex:a ex:p ex:own', 'ex:b ex:p ex:c', 'ex:b ex:p ex:d'],
  ],
  [
    block('HierarchyTable', '|| ex:in || || ex:p', '| | ex:a |', '| - | ex:b | ex:v', '| 2 | ex:c |', '| 1 | ex:d |'),
    ['ex:b ex:p ex:v', 'ex:b ex:in ex:a', 'ex:c ex:in ex:b', 'ex:d ex:in ex:a'],
  ],
  [block('HierarchyTable', '|| ex:in || ex:Room', '| | ex:a', '@typeRelation: rdf:type'), ['ex:a rdf:type ex:Room']],
  ['%%Namespace o: http://o.example/\n' + block('Individual', 'o:a'), ['o:a rdf:type owl:Thing']],
])('%j', async (content, triples) => expect(await compile(content)).toEqual([triples, []]));

test.each([
  ['b', 'lns:b'],
  ['"b c"', 'lns:b c'],
  ["'b c'", '"b c"'],
  ["'7'", '"7"^^xsd:integer'],
  ["'7.5'", '"7.5"^^xsd:double'],
  ['"b \\" c"@en', '"b " c"@en'],
  ['"7"^^xsd:int', '"7"^^xsd:int'],
])('in %%%%Relation the object %s is %s', async (written, meant) => {
  expect((await compile(block('Relation', `ex:a ex:p ${written}`)))[0]).toEqual([`ex:a ex:p ${meant}`]);
});

test('a line of %%Relation with an undefined term gives no triple, and a statement of %%Turtle does', async () => {
  const wiki = ontologyWiki(block('Relation', 'ex:a rdfs:label "r"@en') + turtle('ex:a rdfs:label "t" .'));
  expect(await asserted(wiki)).toEqual(['ex:a rdfs:label "t"']);
});

test.each([
  [block('Class', 'ex:Big cat'), error('ex:Big cat')],
  [block('Class', 'ex:A', '@property: ex:p ex:B ex:C'), error('ex:C')],
  [block('ObjectProperty', 'ex:p', 'ex:q', '@domain: ex:A'), hint('ex:A')],
  [block('Relation', 'ex:a ex:p ex:b .'), error('.')],
  [block('Namespace', 'o <http://o.example/>'), error('<http://o.example/>')],
  [block('Namespace', 'o'), error('o')],
  [block('Namespace', 'o http://o.example/', 'o http://p.example/'), 'ontology/prefix-conflict: o'],
  [block('ClassHierarchy', 'A', '-- B'), error('B')],
  [block('ClassHierarchy', 'Big cat'), error('cat')],
  [block('OntologyTable', '|| ex:Cat', '| ex:a'), 'annotation/missing: ex:Cat'],
  [block('OntologyTable', '|| || ex:p', '| ex:a | ex:b ex:c'), error('ex:c')],
  [block('OntologyTable', '|| || ex:p', '| ex:a | ex:b | ex:c'), error('ex:c')],
  [block('OntologyTable', '|| || ex:p', '| | ex:b'), error('ex:b')],
  [block('OntologyTable', '|| || ex:p', 'ex:a | ex:b'), error('ex:a | ex:b')],
  [block('HierarchyTable', '|| ex:in ||', '| | ex:a', '| x | ex:b'), error('x')],
  [block('HierarchyTable', '|| ex:in ||', '| | ex:a', '| | ex:b'), hint('ex:b')],
  [block('OntologyExcelTable', '@xlsx: a.xlsx', '@config: any'), 'ontology/unsupported: %%OntologyExcelTable'],
])('%j has the squiggle %j', async (content, squiggle) => {
  const [, squiggles] = await compile(content);
  expect(squiggles.filter((one) => !one.endsWith('Relation'))).toEqual([squiggle]);
});

describe('%%Ontology', () => {
  test('compiles the packages that it uses, and has its own terms', async () => {
    const wiki = memoryWiki({
      'A.txt': block('Ontology', '@uses: a*') + block('Class', 'Own', '@package: ab'),
      'B.txt': block('Ontology', '@uses: b') + block('Individual', 'one', '@type: Own', '@package: b'),
    });
    expect(await asserted(wiki)).toEqual(['lns:Own rdf:type rdfs:Class']);
    expect((await wiki.diagnostics()).map(({ message }) => message)).toEqual(['"lns:Own" is not defined in "B".']);
  });

  test('must not share its name', async () => {
    const wiki = ontologyWiki(block('Ontology', 'Zoo'));
    expect((await wiki.diagnostics()).map(({ file, severity }) => `${file} ${severity}`)).toContain('Main.txt error');
  });

  test('declares a prefix by @defaultNamespace, and takes lns from the settings', async () => {
    const wiki = ontologyWiki(
      block('Individual', 'a', '@type: o:A'),
      [LENIENT, '@defaultNamespace: o http://o.example/'],
      {
        'knowci.json': '{"baseUrl": "https://wiki.example/w"}',
      },
    );
    const [{ triples }] = await wiki.read((database) => assertedChunksOf(database, ontologyIn(database)));
    expect([triples[0][0], triples[0][2]]).toEqual(['https://wiki.example/w/Wiki.jsp?page=a', 'http://o.example/A']);
  });
});

test('a block whose lists multiply past the limit is refused, and the others are compiled', async () => {
  const many = (line) => Array.from({ length: 1500 }, (_, at) => line + at);
  const blowUp = block('Individual', ...many('ex:i'), ...many('@type: ex:C'));
  const [triples, squiggles] = await compile(`${blowUp}\n${turtle('ex:a ex:p ex:b .')}`);
  expect(triples).toEqual(['ex:a ex:p ex:b']);
  expect(squiggles).toEqual(['ontology/unsupported: %%Individual']);
});
