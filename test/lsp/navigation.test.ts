import { describe, expect, test } from 'vitest';
import { countedReferences } from '../../protocol/navigation';
import { sharedServer } from '../support/fixture';
import { flowchart } from '../support/flowcharts';

const openWiki = sharedServer({
  capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
});

const BASE = '%%KnowledgeBase\nPumps\n%\n';
const ONTOLOGY = '%%Ontology\nPlants\n%\n%%Namespace\nex https://example.org/#\n%\n';
const dashboard = (lines: string) => `%%CIDashboard\n@name: Checks\n@trigger: onDemand\n${lines}\n%\n`;

const places = (wiki, locations) => locations.map(({ uri, range }) => ({ file: wiki.fileOf(uri), range }));
const withCrlf = (files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('\n', '\r\n')]));

/** The first range of the page A is the definition; all others are its references. */
const CASES: Record<string, Record<string, string>> = {
  'a page': {
    'A.txt': '«»text',
    'B.txt': `🌱 [«‸A»] [label|«A»#Top] [«a»] [«A»/gone.png] [{InsertPage page='«A»'}] {{{[A]}}}\n%%Include\n«A»\n%\n%%Table\n| [«A»]\n%\n`,
    'C.txt':
      '%%CIDashboard\n@name: Checks\n@trigger: onSave «A» B\n@test: ArticleHasMarkupErrors "(«A»|B)"\nignore: «A»\n@test: ArticleHasErrors "x(B|A|C)"\n%\n',
  },
  'a heading': {
    'A.txt': '! Other\n!! «🌱 Worn __seals__»\n',
    'B.txt': '[A#«Worn ‸seals»] [A#«WornSeals»] [A#Other] [C#«Worn seals»]\n%%Include\n[A#«🌱 Worn seals»]\n%\n',
    'C.txt': "[{SET alias='A'}]",
  },
  'an attachment': {
    'A-att/a+b.png': '«»',
    'A.txt': "🌱 [«a ‸b.png»] [{Image src='«a b.png»'}]",
    'B.txt': '[A/«a b.png»] [https://wiki.example/attach/A/«a+b.png»]\n%%Image\n@src: A/«a b.png»\n%\n',
  },
  'a package': {
    'A.txt': '%%Package "«🌱 pumps»"\n%%Solution\nLeak\n%\n',
    'B.txt': '%%KnowledgeBase\n@uses: «🌱 ‸pumps»\n%\n',
  },
  'a prefix': {
    'A.txt': '%%Ontology\n%\n%%Namespace\n«ex» https://example.org/#\n%\n',
    'B.txt':
      '%%Turtle\n«e‸x»:a a <«ex»:a> ; rdfs:label "🌱"^^«ex»:a .\n%\n%%ClassHierarchy\nTree\n@namespace: «ex»\n%\n',
    'C.txt':
      '%%Sparql\nASK { ?a ?b ?c FILTER(«ex»:f(?c)) }\n%\n%%Sparql\nPREFIX ex: <https://other.example/>\nASK { ex:a ?b ?c }\n%\n',
  },
  'an ontology term': {
    'A.txt': `${ONTOLOGY}%%Class\nex:"«sweet pea»"\n%\n`,
    'B.txt':
      '%%Turtle\nex:a rdfs:label "🌱" ; a ex:"«sweet pea»" , <https://example.org/#«sweet+pea»> .\n%\n%%Sparql\nASK { ?a a <ex:«swe‸et+pea»> }\n%\n',
    'C.txt': `%%ConceptVisualization\n@concept: ex:"«sweet pea»"\n%\n${dashboard('@test: SingleTermDefinition A\nignore: "ex#«sweet pea»"')}`,
  },
  'a question': {
    'A.txt': `${BASE}%%Question\nAll\n- «Fuel» [oc]\n-- diesel\n%\n%%Solution\nLeak\n%\n`,
    'B.txt': `%%Rule\nIF "«fu‸el»" = diesel THEN Leak = P7\n%\n${flowchart('Main', { s: 'start Start', q: '«Fuel»' }, ['s>q'])}`,
    'C-att/c.xml':
      '<SeqTestCaseRepository><STestCase><RatedTestCase><Findings><Finding Question="«Fuel»" Answer="diesel"/></Findings></RatedTestCase></STestCase></SeqTestCaseRepository>',
    'C.txt': `%%TestCaseSTC\n@file: c.xml\n%\n%%TestCaseTable\n|| «Fuel»\n| diesel\n%\n${dashboard('@test: DiaFlux:MissingEdge Pumps\nignore: «Fuel»')}`,
  },
  'a choice, and not its namesake': {
    'A.txt': `${BASE}%%Question\nAll\n- Oil [oc]\n-- low\n- 🌱 [oc]\n-- «low»\n%\n%%Solution\nLeak\n%\n`,
    'B.txt': '%%Rule\nIF Oil = low AND 🌱 = «l‸ow» THEN Leak = P7\n%\n%%Property\n🌱#«low».prompt = Low\n%\n',
  },
  'a solution in two knowledge bases': {
    'A.txt':
      '%%Solution\n«Leak»\n@package: common\n%\n%%KnowledgeBase\n@uses: common\n@uses: b\n%\n%%KnowledgeBase\n@uses: common\n@uses: c\n%\n',
    'B.txt': '%%Property\n«Le‸ak».prompt = x\n@package: b\n%\n',
    'C.txt': '%%Property\n«Leak».prompt = x\n@package: c\n%\n',
  },
  'a flowchart': {
    'A.txt': BASE + flowchart('Sub', { s: 'start Go' }).replace('name="Sub"', 'name="«Sub»"'),
    'B.txt': flowchart('Main', { s: 'start Start', c: 'CALL[«S‸ub»(Go)]' }, ['s>c']),
  },
  'a start node': {
    'A.txt': BASE + flowchart('Sub', { s: 'start «Start»' }),
    'B.txt': flowchart('Main', { s: 'start Start', c: 'CALL[Sub(«St‸art»)]' }, ['s>c']),
  },
  'an exit node': {
    'A.txt': BASE + flowchart('Sub', { s: 'start Go', e: 'exit «A &amp; B»' }, ['s>e']),
    'B.txt': flowchart('Main', { c: 'CALL[Sub(Go)]', e: 'exit End' }, ['c>e IS_ACTIVE[Sub("«A ‸& B»")]']),
  },
  'a query': {
    'A.txt': `${ONTOLOGY}%%Sparql\nASK {}\n@name: «Any»\n%\n`,
    'B.txt': `🌱 %%InlineSparql «An‸y» /% there\n%%Include\nA@«Any»\n%\n%%ExpectedSparqlResult\n@name: Rows\n@sparql: «Any»\n%\n${dashboard('@test: SparqlAsk «Any»@Plants true')}`,
  },
  'a dashboard': {
    'A.txt': '%%CIDashboard\n@name: «Nightly»\n@trigger: onDemand\n%\n',
    'B.txt': `%%CIDaemon\n@name: «Nigh‸tly»\n%\n${dashboard('@template: «Nightly»')}`,
  },
  'a test of the wiki': {
    'A.txt': '%%CITest\npass();\n@name: «Short»\n%\n',
    'B.txt': dashboard('@test: «Sh‸ort» A\n@softTest: «Short» B\n@skipTests: Other, «Short»'),
  },
  'a test case': {
    'A.txt': `${BASE}%%TestCase\n«Dry run» {\n}\n%\n`,
    'B.txt': `%%TestCaseTable\n@prefix: A/«Dry run»\n%\n${dashboard('@test: TestCase "A/«Dry ‸run»" Pumps')}`,
  },
};

describe.each([
  ['LF', (files) => files],
  ['CRLF', withCrlf],
])('with %s', (_, convert) => {
  test.each(Object.entries(CASES))('definition, references and highlights of %s', async (_, files) => {
    const wiki = await openWiki(convert(files));
    const [definition, ...references] = wiki.ranges;
    expect(places(wiki, await wiki.atCursor('definition'))).toEqual([definition]);
    const found = (includeDeclaration) => wiki.atCursor('references', { context: { includeDeclaration } });
    expect(places(wiki, await found(false))).toEqual(references);
    expect(places(wiki, await found(true))).toEqual(wiki.ranges);
    expect((await wiki.atCursor('documentHighlight')).map(({ range }) => range)).toEqual(
      references.filter(({ file }) => file === wiki.cursors[0].file).map(({ range }) => range),
    );
  });
});

test('prose, missing pages and undefined terms lead nowhere', async () => {
  const wiki = await openWiki({ 'A.txt': `pro‸se [Mis‸sing]\n${BASE}%%Property\nNo‸ne.prompt = x\n%\n` });
  for (const cursor of wiki.cursors) expect((await wiki.atCursor('definition', {}, cursor)) ?? []).toEqual([]);
});

test('reference counts follow unsaved edits on other pages, and lead to the references', async () => {
  const wiki = await openWiki({
    'A.txt': `! Linked\n! Not linked\n${BASE}%%Solution\nLeak\nJam\n%\n`,
    'B.txt': '[A#Linked]\n%%Property\n«Leak».prompt = x\n%\n',
  });
  const lenses = async () =>
    (await wiki.about('A.txt', 'codeLens')).filter(({ command }) => command.command === 'knowci.showReferences');
  const titles = async () => (await lenses()).map(({ range, command }) => `${range.start.line}: ${command.title}`);
  expect(await titles()).toEqual(['0: 1 reference to this page', '0: 1 reference', '6: 1 reference']);
  const [page, , leak] = await lenses();
  expect(places(wiki, await wiki.request(countedReferences, leak.command.arguments[0]))).toEqual(wiki.ranges);
  expect(await wiki.request(countedReferences, page.command.arguments[0])).toHaveLength(1);

  await wiki.type('B.txt', '[A#Linked]', '[A] [A]');
  await wiki.type('B.txt', 'Leak', 'Jam');
  expect(await titles()).toEqual(['0: 2 references to this page', '7: 1 reference']);
});

test('document links lead to pages, headings, attachments and the web, and start no programs', async () => {
  const wiki = await openWiki({
    'knowci.json': '{"interWiki": {"Docs": "https://docs.example/%s"}}',
    'A.txt': '🌱 [«B»#«Two»] [«a.png»] [«https://example.org/»] [«Docs:x»] [file:///x] [Missing]',
    'A-att/a.png': '',
    'B.txt': '! One\n! Two\n',
  });
  const links = await wiki.about('A.txt', 'documentLink');
  expect(links.map(({ range }) => range)).toEqual(wiki.ranges.map(({ range }) => range));
  expect(links.map(({ target }) => target)).toEqual([
    wiki.uri('B.txt'),
    `${wiki.uri('B.txt')}#L2`,
    wiki.uri('A-att/a.png'),
    'https://example.org/',
    'https://docs.example/x',
  ]);
});

const STRUCTURED = `!!! Pumps
${BASE}
!! Terms
%%Question
Basics
- Fuel [oc]
-- diesel
- Level [num]
%
${flowchart('Main', { s: 'start Start' })}
!!! Checks
${dashboard('@test: ArticleHasErrors .*')}%%Rule
IF (Fuel = die‸sel OR Level > 1)
  THEN Level = 2
%
{{{
code
}}}
`;

test('the outline nests chapters, blocks and definitions', async () => {
  const wiki = await openWiki(withCrlf({ 'A.txt': STRUCTURED }));
  const lines = (symbols, indent = '') =>
    symbols.flatMap(({ name, range, children }) => [
      `${indent}${name} ${range.start.line}-${range.end.line}`,
      ...lines(children, `${indent}  `),
    ]);
  expect(lines(await wiki.about('A.txt', 'documentSymbol'))).toEqual([
    'Pumps 0-16',
    '  Pumps 1-3',
    '  Terms 5-16',
    '    %%Question 6-11',
    '      Basics 7-10',
    '        Fuel 8-9',
    '          diesel 9-9',
    '        Level 10-10',
    '    Main 12-16',
    '      Start 14-14',
    'Checks 18-30',
    '  Checks 19-23',
    '    ArticleHasErrors 22-22',
    '  %%Rule 24-27',
  ]);
});

test('chapters, blocks, trees, indented lines and code fold', async () => {
  const wiki = await openWiki({ 'A.txt': STRUCTURED });
  const folds = await wiki.about('A.txt', 'foldingRange');
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`).join(' ')).toBe(
    '0-16 1-3 5-16 6-11 7-10 8-9 12-16 18-30 19-23 24-27 25-26 28-30',
  );
});

test('a selection grows from the name to the page', async () => {
  const wiki = await openWiki({ 'A.txt': STRUCTURED });
  const texts = [];
  const [first] = await wiki.about('A.txt', 'selectionRange', { positions: [wiki.cursors[0].position] });
  for (let step = first; step; step = step.parent) texts.push(wiki.textAt('A.txt', step.range));
  expect(texts.slice(0, 4)).toEqual([
    'diesel',
    '(Fuel = diesel OR Level > 1)',
    'IF (Fuel = diesel OR Level > 1)',
    'IF (Fuel = diesel OR Level > 1)\n  THEN Level = 2',
  ]);
  expect(texts.slice(4).map((text) => text.split('\n')[0])).toEqual(['%%Rule', '!!! Checks', '!!! Pumps']);
});

test('semantic tokens tell the kinds of term apart, and leave undefined ones alone', async () => {
  const wiki = await openWiki(
    withCrlf({
      'A.txt': `${BASE}%%Question\nAll\n- 🌱 [oc]\n-- low\n%\n`,
      'B.txt': '%%Solution\nLeak\n%\n%%Rule\nIF 🌱 = low AND Nothing = 1 THEN Leak = P7\n%\n',
    }),
  );
  const { tokenTypes } = wiki.editor.capabilities.semanticTokensProvider.legend;
  const read = ({ data }) => {
    const tokens = [];
    for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
      character = data[at + 1] + (data[at] === 0 ? character : 0);
      line += data[at];
      const text = wiki.textAt('B.txt', {
        start: { line, character },
        end: { line, character: character + data[at + 2] },
      });
      tokens.push(`${text} ${tokenTypes[data[at + 3]]}${data[at + 4] ? ' declared' : ''}`);
    }
    return tokens;
  };
  expect(read(await wiki.about('B.txt', 'semanticTokens/full'))).toEqual([
    'Leak class declared',
    '🌱 function',
    'low enumMember',
    'Leak class',
  ]);
  const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
  expect(read(await wiki.about('B.txt', 'semanticTokens/range', { range }))).toEqual(['Leak class declared']);
});

test('workspace symbols are found by some of their letters, the best first', async () => {
  const wiki = await openWiki({
    'Seal+care.txt': `! Worn seals\n${ONTOLOGY}%%Class\nex:Seal\nex:Pump\n%\n`,
    'Seal+care-att/steel ball.png': '',
  });
  const found = await wiki.request('workspace/symbol', { query: 'seal' });
  expect(found.map(({ name, containerName = '' }) => `${name} (${containerName})`)).toEqual([
    'ex:Seal (Seal care)',
    'Seal care ()',
    'Worn seals (Seal care)',
    'steel ball.png (Seal care)',
  ]);
  expect(wiki.textAt('Seal+care.txt', found[0].location.range)).toBe('Seal');
});
