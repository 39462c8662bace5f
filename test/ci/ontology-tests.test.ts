import { describe, expect, test } from 'vitest';
import { block, LENIENT, ontologyWiki, turtle } from '../ontology/ontology-wiki';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';

/** The status, then the text under each finding. */
async function verdict(wiki: MemoryWiki, line: string) {
  const { status, findings } = await wiki.test(line);
  return [status, ...findings.map((finding) => wiki.textAt(finding))];
}

const PASSES = ['success'];

describe('FunctionalProperty', () => {
  const zoo = (ruleSet: string, ...lines: string[]) =>
    ontologyWiki(block('ObjectProperty', ':p', '@functional: true') + turtle(...lines), [
      LENIENT,
      `@ruleset: ${ruleSet}`,
    ]);

  test.each([
    ['RDF_SESAME', ':x :p :a, :b .', ['failure', ':a', ':b']],
    ['RDF_SESAME', ':x :p :a, :a .\n:y :p :b .', PASSES],
    ['RDF_SESAME', ':x :p :a, :b .\n:a owl:sameAs :c .\n:b owl:sameAs :c .', PASSES],
    ['RDF_SESAME', ':x :p :a, :b, :c .\n:a owl:sameAs :b .', ['failure', ':a', ':b', ':c']],
    ['RDF_SESAME', ':x :p 7, 8 .', ['failure', '7', '8']],
    ['RDF_SESAME', ':x :p 7, 07 .', PASSES],
    ['RDF_SESAME', ':q rdfs:subPropertyOf :p .\n:x :p :a ; :q :b .', PASSES],
    ['RDFS', ':q rdfs:subPropertyOf :p .\n:x :p :a ; :q :b .', ['failure', ':a', ':b']],
    ['OWL2_RL', ':x :p :a, :b .', ['failure', ':a', ':b']],
    ['OWL2_RL', ':x :p :a, :b .\n:a owl:sameAs :b .', PASSES],
    ['OWL2_RL', ':x :p :a .\n:y :p :b ; owl:sameAs :x .', ['failure', ':a', ':b', ':a', ':b']],
    ['OWL2_RL', ':id a owl:InverseFunctionalProperty .\n:a :id 1 .\n:b :id 1 .\n:x :p :a, :b .\n:y :p :a .', PASSES],
    // The same rule, said twice, must not explain its own breach away.
    ['OWL2_RL', ':q owl:inverseOf :p ; a owl:InverseFunctionalProperty .\n:x :p :a, :b .', ['failure', ':a', ':b']],
    ['OWL2_RL', ':x a [ owl:onProperty :p ; owl:maxCardinality 1 ] ; :p :a, :b .', ['failure', ':a', ':b']],
  ])('with %s, %j gives %j', async (ruleSet, text, expected) => {
    const [status, ...places] = await verdict(zoo(ruleSet, text), 'FunctionalProperty Z.*');
    expect([status, ...places.sort()]).toEqual([expected[0], ...expected.slice(1).sort()]);
  });

  test('names the values, and points from each to the other and to the axiom', async () => {
    const wiki = zoo('OWL2_RL', ':q owl:inverseOf :p .', ':x :p :a .', ':b :q :x .');
    const { findings } = await wiki.test('FunctionalProperty Zoo');
    expect(findings[0].message).toBe('lns:x has 2 values for the functional property lns:p: lns:a and lns:b.');
    expect(findings.map((one) => [one, ...one.related].map((place) => wiki.textAt(place)))).toEqual([
      [':a', ':x'],
      [':x', ':a', ':p'],
    ]);
  });
});

test.each(['FunctionalProperty Zoo', 'URIPatternTest Zoo'])('%s does not pass on half an ontology', async (line) => {
  const excel = block('OntologyExcelTable', '@xlsx: a.xlsx', '@config: any');
  expect(await verdict(ontologyWiki(excel), line)).toEqual(['error', '%%OntologyExcelTable']);
  expect(await verdict(ontologyWiki('', ['@import: gone.ttl']), line)).toEqual(['error', 'gone.ttl']);
  expect(await verdict(ontologyWiki('', ['@ruleset: OWL3']), line)).toEqual(['error', 'OWL3']);
  expect(await verdict(ontologyWiki(''), line)).toEqual(PASSES);
});

test.each([
  ['ex:page.html', 'ex:page.layout'],
  ['ex:a#b', 'ex:a-b'],
  ['ex:Rev2', 'ex:Rev_2'],
  ['ex:Version2', 'ex:Version'],
  ['ex:a?b=c', 'ex:a=c'],
  ['ex:Bär', 'ex:Baer'],
  ['ex:"Big cat"', 'ex:Big_cat'],
])('URIPatternTest fails %s and passes %s', async (bad, good) => {
  const wiki = ontologyWiki(block('Class', bad, good));
  expect(await verdict(wiki, 'URIPatternTest Zoo')).toEqual(['failure', bad]);
  expect(await verdict(wiki, 'URIPatternTest Zoo\nignore: "ex#.*"')).toEqual(PASSES);
});

test.each([
  ['<https://example.org/ns#page.html>', '<https://example.org/ns#page>'],
  ['<ex:Big+cat>', '<ex:Big_cat>'],
  ['<https://other.example/a/Rev2>', '<https://other.example/v1/a.owl#Rev>'],
  ['<https://other.example/a?b=c>', '<https://other.example>'],
  ['<https://other.example/B%C3%A4r>', '<mailto:keeper@zoo.example>'],
])('URIPatternTest fails the declared %s and passes %s', async (bad, good) => {
  const mentioned = `${good} rdfs:seeAlso <https://other.example/manual.pdf> .`;
  const wiki = ontologyWiki(turtle(`${bad} a owl:Class, rdfs:Class .`, `${good} a owl:Class .`, mentioned), [LENIENT]);
  expect(await verdict(wiki, 'URIPatternTest Zoo')).toEqual(['failure', bad]);
  expect(await verdict(wiki, 'URIPatternTest Zoo\nignore: "ex#.*|<.*>"')).toEqual(PASSES);
});

const knowledgeBase = (content: string) =>
  memoryWiki({ 'Zoo.txt': block('KnowledgeBase', '@uses: default'), 'Main.txt': content });
const classes = (...names: string[]) => ontologyWiki(block('Class', ...names));
const solutions = (...names: string[]) => knowledgeBase(names.map((name) => block('Solution', name)).join(''));
const imported = { 'Zoo-att/a.ttl': '@prefix ex: <https://example.org/ns#> . ex:b_1 a ex:A .' };

test.each([
  ['SingleTermDefinition Zoo', classes('ex:A', 'ex:B', 'ex:"A"'), ['failure', 'ex:A', 'ex:"A"']],
  ['SingleTermDefinition Zoo', classes('ex:A', 'ex:a', 'A'), PASSES],
  ['SingleTermDefinition Main', classes('ex:A', 'ex:A'), PASSES],
  ['SingleTermDefinition Zoo\nignore: EX#a', classes('ex:A', 'ex:A', 'ex:Ab', 'ex:Ab'), ['failure', 'ex:Ab', 'ex:Ab']],
  [
    'SingleTermDefinition Zoo',
    ontologyWiki(block('Class', 'ex:b_1'), ['@import: a.ttl'], imported),
    ['failure', 'ex:b_1'],
  ],
  ['SingleTermDefinition Zoo', solutions('Leak', 'leak'), ['failure', 'Leak', 'leak']],
  ['SingleTermDefinition Zoo', solutions('Leak', 'Rust'), PASSES],
  [
    'TermnameConvention Main [A-Z][a-z]+',
    classes('ex:Cat', 'ex:dog', 'ex:CatFood'),
    ['failure', 'ex:dog', 'ex:CatFood'],
  ],
  ['TermnameConvention Main ex:.*', classes('ex:Cat', 'Dog'), ['failure', 'Dog']],
  ['TermnameConvention Zoo [A-Z].*', ontologyWiki(block('Class', 'ex:dog'), ['@import: a.ttl'], imported), PASSES],
  ['TermnameConvention Main [A-Z].*', solutions('Leak', 'rust'), ['failure', 'rust']],
  ['TermnameConvention Main [A-Z].*', solutions('Leak', 'Rust'), PASSES],
  ['CompilerHasErrors Zoo', ontologyWiki(turtle('ex:a a ex:Gone .', 'ex:a a .')), ['failure', 'a', 'ex:Gone']],
  ['CompilerHasErrors Zoo', ontologyWiki('', ['@import: gone.ttl']), ['failure', 'gone.ttl']],
  ['CompilerHasErrors Zoo', ontologyWiki('%%Class\nex:A\n'), ['failure', '%%Class']],
  [
    'CompilerHasErrors Zoo',
    ontologyWiki(block('OntologyExcelTable', '@xlsx: a', '@config: b')),
    ['failure', '%%OntologyExcelTable'],
  ],
  ['CompilerHasErrors Zoo', ontologyWiki(turtle('ex:a a .', '@package: other')), PASSES],
  ['CompilerHasErrors Zoo\nignore: "not defined"', ontologyWiki(turtle('ex:a a ex:Gone .')), PASSES],
  ['CompilerHasErrors Zoo\nignore: article:ai', ontologyWiki(turtle('ex:a a ex:Gone .')), PASSES],
  ['CompilerHasErrors Zoo\nignore: article:Zoo', ontologyWiki(turtle('ex:a a ex:Gone .')), ['failure', 'ex:Gone']],
  [
    'CompilerHasErrors Zoo',
    knowledgeBase(block('Solution', 'Leak') + block('Rule', 'IF Leak = established THEN Gone = P7')),
    ['failure', 'Gone'],
  ],
  ['CompilerHasErrors Zoo', solutions('Leak'), PASSES],
  ['CompilerHasErrors Zoo', ontologyWiki(turtle('ex:a a ex:Gone .'), ['@referenceValidationMode: warn']), PASSES],
  [
    'CompilerHasWarnings Zoo',
    ontologyWiki(turtle('ex:a a ex:Gone .'), ['@referenceValidationMode: warn']),
    ['warning', 'ex:Gone'],
  ],
  ['CompilerHasWarnings Zoo', ontologyWiki(turtle('ex:a a ex:Gone . # note')), PASSES],
])('%j (case %#)', async (line, wiki, expected) => {
  const [status, ...places] = await verdict(wiki, line);
  expect([status, ...places.sort()]).toEqual([expected[0], ...expected.slice(1).sort()]);
});

test('CompilerHasErrors does not blame an ontology for what only another one lacks', async () => {
  const wiki = ontologyWiki(turtle('ex:a a ex:Cat .') + block('Class', 'ex:Cat', '@package: cats'), ['@uses: cats'], {
    'Other.txt': block('Ontology', '@uses: default'),
  });
  expect(await verdict(wiki, 'CompilerHasErrors Other')).toEqual(['failure', 'ex:Cat']);
  expect(await verdict(wiki, 'CompilerHasErrors Zoo')).toEqual(PASSES);
});
