import { describe, expect, test } from 'vitest';
import { flowchart, knowledgePage } from '../../support/flowcharts';
import { memoryWiki } from '../../support/memory-wiki';

const KNOWLEDGE = knowledgePage(
  '%%Rule\nIF Level > 5 THEN Wear = 1\n%\n',
  flowchart('Main', { s: 'start Start', e: 'exit End' }, ['s>e']),
  '%%TestCaseTable\n|| Runs || Checks\n| Yes | Leak = unclear\n@name: Calm\n%\n',
  '%%TestCase\nQuiet { Runs = No : Jam (unclear); }\n%\n',
);

const ONTOLOGY = `%%Ontology
Zoo
@ruleset: RDFS
%
%%Namespace z http://zoo.example/
%%Class
z:Cat
%
%%ObjectProperty
z:legs
@functional: true
%
%%Turtle
z:tom a z:Cat ; z:legs 4 .
%
%%Sparql
SELECT ?x { ?x z:legs 3 }
@name: limping
%
%%ExpectedSparqlResult
@name: nobody
@sparql: limping
%
`;

/** The test passes the page as it is, and then says this about the edited one. */
async function afterEdit(page: string, line: string, from: string, to: string) {
  const wiki = memoryWiki(page);
  expect(await wiki.test(line)).toMatchObject({ status: 'success', findings: [] });
  wiki.edit('Main.txt', from, to);
  const { status, findings, note } = await wiki.test(line);
  const causes = findings.flatMap((one) => one.related ?? [one]).map((one) => wiki.textAt(one));
  return { status, causes: [...new Set(causes)], note };
}

describe.each(['TestCase .* Main', 'DiaFlux:StandardQuestionDerivedByAbstraction Main'])('%s', (line) => {
  test.each([
    ['%%Rule', '%%Rulez', 'Rulez'],
    ['Wear = 1', 'Wear = 1\n@pakage: other', 'pakage'],
    ['Wear = 1', 'Wear = 1\n@package: defaul', '%%Rule'],
    ['Wear = 1\n%', 'Wear = 1', '%%Rule'],
    ['Pumps\n', 'Pumps\n@use: more\n', 'use'],
    ['Pumps\n', 'Pumps\n@uses: default\n@uses: more\n', 'more'],
  ])('warns when %j becomes %j', async (from, to, cause) => {
    expect(await afterEdit(KNOWLEDGE, line, from, to)).toMatchObject({ status: 'warning', causes: [cause] });
  });

  test('only notes a package that may be a draft', async () => {
    expect(await afterEdit(KNOWLEDGE, line, 'Wear = 1', 'Wear = 1\n@package: draft')).toEqual({
      status: 'success',
      causes: [],
      note: 'Not tested: 1 block in "draft", which nothing compiles.',
    });
  });
});

test('a test is silent about markups that it does not read', async () => {
  expect((await afterEdit(KNOWLEDGE, 'DiaFlux:UnusedNode Main', '%%Rule', '%%Rulez')).status).toBe('success');
});

test('TestCase misses no case through a misspelt markup, and runs none with a misspelt annotation', async () => {
  const edited = (from, to) => afterEdit(KNOWLEDGE, 'TestCase .* Main', from, to);
  expect(await edited('%%TestCaseTable', '%%TestCaseTabel')).toMatchObject({ status: 'warning' });
  expect(await edited('@name: Calm', '@prefx: Main/Quiet')).toMatchObject({ status: 'failure', causes: ['prefx'] });
});

describe.each(['SparqlResultSize limping = 0', 'FunctionalProperty Zoo', 'URIPatternTest Zoo'])('%s', (line) => {
  test.each([
    ['z:legs 4', 'z:legs', 'z:legs'],
    ['z:legs 4', 'z:lgs 3', 'z:lgs'],
    ['%%Turtle', '%%Turtel', 'Turtel'],
    ['@ruleset', '@rulset', 'rulset'],
    ['@functional', '@functionl', 'functionl'],
    ['@ruleset: RDFS', '@uses: default\n@uses: more', 'more'],
  ])('warns when %j becomes %j', async (from, to, cause) => {
    expect(await afterEdit(ONTOLOGY, line, from, to)).toMatchObject({
      status: 'warning',
      causes: [expect.stringContaining(cause)],
    });
  });
});

test('a lenient ontology may have undefined terms, but loses the statements with an undeclared prefix', async () => {
  const lenient = ONTOLOGY.replace('@ruleset: RDFS', '@referenceValidationMode: ignore');
  const edited = (to) => afterEdit(lenient, 'SparqlResultSize limping = 0', 'z:legs 4', to);
  expect(await edited('z:paws 3')).toMatchObject({ status: 'success' });
  expect(await edited('zz:legs 3')).toMatchObject({ status: 'warning', causes: ['zz:legs'] });
});

test.each([
  ['</target>', '</target><gard>Runs = Yes</gard>', '<gard'],
  ['</flowchart>', '<egde fcid="e2"><origin>s</origin><target>e</target></egde></flowchart>', '<egde'],
])('a misspelt element of a flowchart is not passed over: %j, %j', async (from, to, cause) => {
  expect(await afterEdit(KNOWLEDGE, 'DiaFlux:CyclicFlow Main', from, to)).toMatchObject({
    status: 'warning',
    causes: [cause],
  });
});

test('a query test warns of a misspelt term and of an expected row that is not read', async () => {
  const edited = (from, to) => afterEdit(ONTOLOGY, 'SparqlResultTable nobody', from, to);
  expect(await edited('z:legs 3', 'z:lgs 3')).toMatchObject({ status: 'warning', causes: ['z:lgs'] });
  expect(await edited('@name: nobody', 'z:tom\n@name: nobody')).toMatchObject({ status: 'warning', causes: ['z:tom'] });
});

test('a query that two ontologies share is an error only in the one that lacks its term', async () => {
  const wiki = memoryWiki({
    'Zoo.txt': '%%Ontology\n@uses: shared\n@uses: zoo\n%\n%%Class\nCat\n@package: zoo\n%',
    'Farm.txt': '%%Ontology\n@uses: shared\n%',
    'Shared.txt':
      '%%Package shared\n\n%%Sparql\nASK { ?x a lns:Cat }\n%\n%%SparqlVisualization\nSELECT ?x ?p ?y { ?x ?p ?y ; a lns:Cat }\n%',
  });
  expect((await wiki.test('CompilerHasErrors Zoo')).status).toBe('success');
  expect((await wiki.test('CompilerHasErrors Farm')).status).toBe('failure');
});
