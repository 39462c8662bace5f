import { describe, expect, test } from 'vitest';
import { sharedServer } from '../support/fixture';
import { memoryWiki } from '../support/memory-wiki';
import { capabilities, draft, garden } from './garden';

const openWiki = sharedServer({ capabilities });

const block = (markup: string) => (content: string) => `%%${markup}\n${content}\n%`;
const rule = block('Rule');
const dashboard = (lines: string) => block('CIDashboard')(`@name: New\n@trigger: onDemand\n${lines}`);
const flowchart = (node: string, guard = 'Noise = smooth', origin = '#node_2') =>
  block(
    'DiaFlux',
  )(`<flowchart name="New"><node fcid="#node_1"><start>Go</start></node><node fcid="#node_2">${node}</node>
<node fcid="#node_3"><exit>End</exit></node><edge><origin>#node_1</origin><target>#node_2</target></edge>
<edge><origin>${origin}</origin><target>#node_3</target><guard>${guard}</guard></edge></flowchart>`);
const ask = '<action>Noise</action>';
const call = '<action>CALL[Check seal(Begin)]</action>';

/** A text in which `⟨typed→result⟩` stands for what is there before and after, and the label to accept. */
const accepted: Record<string, [text: string, label: string][]> = {
  'links and plugins': [
    ['🌿 See [⟨‸→Pump care⟩].', 'Pump care'],
    ['See [⟨ca‸→Pump care]⟩ and [Plants].', 'Pump care'],
    ['[the oil|⟨ol‸→Öl wechseln⟩]', 'Öl wechseln'],
    ['[⟨Pu‸mp (old)→Pump care⟩#Seals]', 'Pump care'],
    ['[Pump care#⟨‸→Seals⟩]', 'Seals'],
    ['[Pump care#⟨Se‸→Seals-2]⟩', 'Seals-2'],
    ['[Pump care#⟨C‸→CDraft⟩]', 'CDraft'],
    ['[⟨no‸→notes.pdf⟩]', 'notes.pdf'],
    ["[⟨Pump care/‸→Pump care/it's.svg⟩]", "Pump care/it's.svg"],
    ['[{⟨Tab‸→TableOfContents⟩}]', 'TableOfContents'],
    ['[{⟨Tab‸→TableOfContents}]⟩', 'TableOfContents'],
    ["[{Image src=⟨‸→'plan (new).png'⟩}]", 'plan (new).png'],
    ["[{Image alt='a=b' src=⟨'Pu‸'→'Pump care/it\\'s.svg'⟩}]", "Pump care/it's.svg"],
    ["[{InsertPage page=⟨'Pu‸→'Pump care'}]⟩", 'Pump care'],
    ["[{Image src='plan (new).png' ⟨cap‸→caption=''⟩}]", 'caption'],
    ['[{$⟨pagen‸→pagename⟩}]', 'pagename'],
    ["[{⟨Ima‸}→Image src=''}]⟩ below", 'Image'],
    ['[{$⟨pagen‸]→pagename}]⟩', 'pagename'],
    ['[{ALLOW ⟨e‸→edit⟩ All}]', 'edit'],
    [block('Include')('[⟨Pu‸→Pump (old)⟩]'), 'Pump (old)'],
    [block('Include')('# [Pump care#⟨S‸→Seals]⟩'), 'Seals'],
    [block('Include')('Plants@⟨‸→All herbs⟩'), 'All herbs'],
  ],
  'markups and annotations': [
    ['%%⟨cid‸→CIDashboard\n@name: Checks\n@trigger: onSave .*\n@test: ArticleHasErrors .*\n%⟩', 'CIDashboard'],
    ['%%⟨Sol‸→Solution⟩\nFrost\n%', 'Solution'],
    ['Made with %%⟨Ver‸→Version /%⟩', 'Version'],
    ['Herbs: %%InlineSparql ⟨al‸→All herbs⟩ /%', 'All herbs'],
    [block('Sparql')('ASK {}\n⟨@na‸→@name⟩: Any'), 'name'],
    [block('Sparql')('ASK {}\n@border: ⟨‸→false⟩'), 'false'],
    [block('Class')('plant:Fern\n@package: default OR ⟨mo‸→"more plants"⟩'), 'more plants'],
    [block('Ontology')('Other\n@uses: ⟨mo‸→more plants⟩\n@uses: default'), 'more plants'],
    ['%%Package ⟨de‸→default⟩', 'default'],
    [block('Image')('@src: ⟨‸→plan (new).png⟩'), 'plan (new).png'],
    ['%%CIDaemon @name: ⟨‸→Nightly⟩', 'Nightly'],
    [block('ExpectedSparqlResult')('| plant:Bärlauch\n@name: E\n@sparql: ⟨‸→All herbs⟩'), 'All herbs'],
    [block('ConceptVisualization')('@concept: plant:Herb, ⟨Fr‸→plant:"Fruit tree"⟩'), 'plant:Fruit tree'],
    [block('ConceptVisualization')('@concept: plant:Herb\n@config: ⟨‸→Wide⟩'), 'Wide'],
    [block('Individual')('plant:mint\n@type: ⟨‸→plant:Herb⟩'), 'plant:Herb'],
    [block('Description')('Listen.\n@severity: note\n@object: ⟨No‸→Noise⟩'), 'Noise'],
    [block('TestCaseTable')('|| Noise || Checks\n| smooth | KNOWN[Noise]\n@prefix: ⟨Qu‸→Quiet pump⟩'), 'Quiet pump'],
  ],
  'test lines': [
    [dashboard('@test: ⟨Links‸→Wiki:Links⟩ .*'), 'Wiki:Links'],
    [dashboard('@test: ⟨Sho‸→Short⟩ .* 5'), 'Short'],
    [dashboard('@test: Short ⟨Pu‸→"Pump \\(old\\)"⟩ 5'), 'Pump (old)'],
    [dashboard('@test: Short .* 1\n@softTest: Short ⟨"Pump c‸"→"Pump care"⟩ 5'), 'Pump care'],
    [dashboard('@test: SparqlResultSize ⟨‸→"All herbs"⟩ > 0'), 'All herbs'],
    [dashboard('@test: SparqlResultSize "All herbs" ⟨‸→>⟩ 0'), '>'],
    [dashboard('@test: TestCase ⟨Q‸→"Quiet pump"⟩ Pumps'), 'Quiet pump'],
    [dashboard('@test: TestCase .* ⟨P‸→Pumps⟩'), 'Pumps'],
    [dashboard('@test: ArticleHasMarkupErrors .*\n⟨ig‸→ignore: ⟩Plants'), 'ignore:'],
    [dashboard('@test: ArticleHasMarkupErrors .*\nignore: ⟨Pu‸→"Pump (old)"⟩'), 'Pump (old)'],
    [dashboard('@test: DiaFlux:UnusedFlow Pumps\nignore: ⟨Ch‸→"Check seal"⟩'), 'Check seal'],
    [dashboard('@test: Short .* 1\n@template: ⟨Ni‸→Nightly⟩'), 'Nightly'],
    [block('CIDashboard')('@name: New\n@test: Short .* 1\n@trigger: onSave ⟨Pl‸→Plants⟩'), 'Plants'],
  ],
  'rules, tables and lists': [
    [rule('IF ⟨oil l‸→Oil level⟩ < 5 THEN Worn bearing = P5'), 'Oil level'],
    [rule('IF Noise = smooth AND NOT (⟨Le‸→"Leak (visible)"⟩ = Yes)\nTHEN Noise'), 'Leak (visible)'],
    [rule('IF ⟨"Leak (v‸"→"Leak (visible)"⟩ = Yes THEN Noise'), 'Leak (visible)'],
    [rule('IF ⟨co‸→"Cost $1 \\"net\\""⟩ > 1 THEN Noise'), 'Cost $1 "net"'],
    [rule('IF "Leak (visible)" = ⟨‸→No⟩ THEN Noise'), 'No'],
    [rule('IF noise != ⟨very l‸→very loud⟩ THEN Intake'), 'very loud'],
    [rule('IF KNOWN[⟨Oi‸l level→Oil level⟩] THEN Intake'), 'Oil level'],
    [rule('IF ⟨Oi‸l level→Oil level⟩ > 1 THEN Intake'), 'Oil level'],
    [rule('IF Noise = ⟨‸→"2"⟩ THEN Intake'), '2'],
    [rule('IF Worn bearing = ⟨e‸→established⟩ THEN Intake'), 'established'],
    [rule('IF KNOWN[⟨‸→Noise⟩] THEN Intake'), 'Noise'],
    [rule('IF KNOWN[Noise] THEN INSTANT[⟨In‸→Intake]⟩'), 'Intake'],
    [rule('IF KNOWN[Noise]\n⟨TH‸→THEN ⟩Intake'), 'THEN'],
    [rule('IF KNOWN[Noise] // IF "\nTHEN Intake; Worn bearing = ⟨‸→N7⟩'), 'N7'],
    [rule('IF KNOWN[Noise] THEN Oil level = (2 * ⟨Oi‸→"Oil-age"⟩)'), 'Oil-age'],
    [rule('IF KNOWN[Noise] THEN Intake\n\nIF Noise = smooth THEN ⟨Wo‸→Worn bearing⟩ = P1'), 'Worn bearing'],
    [block('RuleTable')('|| If || Then\n| Noise = smooth | Worn bearing = ⟨‸→P2⟩'), 'P2'],
    [block('RuleTable')('|| If || Then\n| Worn bearing = ⟨s‸→suggested⟩ | Intake'), 'suggested'],
    [block('AbstractionTable')('|| Noise || ⟨W‸→Worn bearing⟩\n| smooth | P1'), 'Worn bearing'],
    [block('AbstractionTable')('|| Noise || Worn bearing\n| !⟨s‸→smooth⟩ | P1'), 'smooth'],
    [block('CoveringList')('Frost {\n  Oil level < 2 [!],\n  Noise = ⟨v‸→very loud⟩,\n}'), 'very loud'],
    [block('Property')('Noise#⟨‸→smooth⟩.prompt = Quiet'), 'smooth'],
    [block('Property')('Oil level.⟨co‸→cost = ⟩2'), 'cost'],
    [block('Property')('Noise.init = ⟨s‸→smooth⟩'), 'smooth'],
    [block('PropertyTable')('|| Name || ⟨pro‸→prompt⟩\n| Intake | Start'), 'prompt'],
    [block('Question')('More\n- Colour [⟨y‸→yn]⟩'), 'yn'],
    [block('Question')('More\n- Colour [oc]\n-- red\n--- ⟨Wo‸→Worn bearing⟩ (P1)'), 'Worn bearing'],
    [block('Question')('More\n- Colour [oc]\n-- red\n--- Worn bearing (⟨‸→P3⟩)'), 'P3'],
    [block('Question')('More\n- Colour [oc]\n-- red\n--- &REF ⟨‸→Noise⟩'), 'Noise'],
    [block('TestCaseTable')('|| Noise || Checks\n| ⟨v‸→very loud⟩ | KNOWN[Noise]'), 'very loud'],
    [block('TestCaseTable')('|| Noise || Checks\n| smooth | Worn bearing = ⟨‸→unclear⟩'), 'unclear'],
    [block('TestCase')('Case {\n Oil level = 2, Noise = ⟨‸→smooth⟩ : Worn bearing (unclear);\n}'), 'smooth'],
    [block('TestCase')('Case {\n Noise = smooth : Worn bearing (⟨un‸→unclear)⟩;\n}'), 'unclear'],
  ],
  flowcharts: [
    [flowchart('<action><![CDATA[⟨No‸→Noise⟩]]></action>'), 'Noise'],
    [flowchart('<action><![CDATA[INSTANT[⟨No‸→Noise]⟩]]></action>'), 'Noise'],
    [flowchart('<decision>⟨‸→Noise⟩</decision>'), 'Noise'],
    [flowchart('<action>CALL[⟨Ch‸→Check seal⟩(Begin)]</action>', 'PROCESSED[Check seal]'), 'Check seal'],
    [flowchart('<action>CALL[Check seal(⟨‸→Begin)]⟩</action>', 'PROCESSED[Check seal]'), 'Begin'],
    [flowchart(call, '<![CDATA[IS_ACTIVE[Check seal(⟨‸→Tight⟩)]]]>'), 'Tight'],
    [flowchart(ask, 'Oil level &lt; 2 AND Noise = ⟨"&lt;o‸→"&lt;odd&gt; &amp; rare"⟩'), '<odd> & rare'],
    [flowchart(ask, '<![CDATA[Noise = ⟨od‸→"<odd> & rare"⟩]]>'), '<odd> & rare'],
    [flowchart(ask, undefined, '⟨#‸→#node_2⟩'), '#node_2'],
  ],
  ontologies: [
    [block('Turtle')('plant:mint a ⟨plant:‸→plant:Herb⟩ .'), 'plant:Herb'],
    [block('Turtle')('plant:fig a ⟨tree‸→plant:"Fruit tree"⟩ .'), 'plant:Fruit tree'],
    [block('Turtle')('plant:fig a ⟨plant:"Fruit t‸"→plant:"Fruit tree"⟩ .'), 'plant:Fruit tree'],
    [block('Turtle')('plant:fig a ⟨<plant:Fr‸→<plant:Fruit+tree>⟩ .'), 'plant:Fruit tree'],
    [block('Turtle')('plant:Herb rdfs:label "a # b" ; plant:height "1"^^⟨xsd:integ‸→xsd:integer⟩ .'), 'xsd:integer'],
    [block('Class')('⟨pl‸→plant:⟩Fern'), 'plant:'],
    [
      block('OntologyTable')('|| plant:Herb || ⟨hei‸→plant:height⟩\n| plant:mint | 3\n@typeRelation: rdf:type'),
      'plant:height',
    ],
    [block('Sparql')('SELECT * { ?x a ⟨plant:F‸→<plant:Fruit+tree>⟩ }'), 'plant:Fruit tree'],
    [block('Sparql')('ASK { ⟨bar‸→plant:B%C3%A4rlauch⟩ a ?c }'), 'plant:Bärlauch'],
    [block('Sparql')('SELECT ⟨?‸→?herb⟩ { ?herb a plant:Herb }'), '?herb'],
    [block('Sparql')('SELECT * { ?x a ?c . ⟨opt‸→OPTIONAL⟩ { ?x plant:height ?h } }'), 'OPTIONAL'],
    [block('Sparql')('SELECT * { ?x a ?c } ⟨ord‸→ORDER BY⟩ ?x'), 'ORDER BY'],
    [
      block('SparqlVisualization')('SELECT ?a ?b ?c { ?a ?b ?c ; a/⟨rdfs:subC‸→rdfs:subClassOf⟩ ?d }'),
      'rdfs:subClassOf',
    ],
  ],
  scripts: [
    [block('CITest')('⟨pa‸→page⟩.text;\n@name: New'), 'page'],
    [block('CITest')('for (const h of page.headings) fail(h.⟨le‸→level⟩);\n@name: New'), 'level'],
    [block('CITest')("wiki.page('a.b').links.forEach((link) => link.⟨‸→target⟩);\n@name: New"), 'target'],
    [block('CITest')('args.⟨‸→most⟩;\n@name: New\n@parameter: most number How many.'), 'most'],
  ],
};

describe('accepting an item gives text without a squiggle', () => {
  test.for(Object.entries(accepted))('%s', async ([, cases]) => {
    const wiki = await openWiki(garden);
    const checker = memoryWiki(garden);
    for (const [text, label] of cases) {
      const [before, after] = ['$1', '$2'].map((side) => text.replace(/⟨(.*)→(.*)⟩/s, side));
      const result = await (await draft(wiki, before)).accept(label).catch(String);
      expect.soft(result, before).toBe(after);
      checker.write('Draft.txt', after);
      expect.soft(await checker.squiggles(), after).toEqual([]);
    }
  });
});

test('a block, quote or inline markup need not be closed yet', async () => {
  const wiki = await openWiki(garden);
  const accept = async (text: string, label: string) => (await draft(wiki, text)).accept(label);
  expect(await accept('%%Rule\nIF Noise = ‸', 'smooth')).toBe('%%Rule\nIF Noise = smooth');
  expect(await accept('%%Rule\nIF "Le‸\n!! Next', 'Leak (visible)')).toBe('%%Rule\nIF "Leak (visible)"\n!! Next');
  expect(await accept('%%CIDashboard\n@name: A\n@‸', 'trigger')).toBe('%%CIDashboard\n@name: A\n@trigger: ');
  expect(await accept('%%Sparql\nSELECT * {\n ?x a ‸', 'plant:Herb')).toBe('%%Sparql\nSELECT * {\n ?x a plant:Herb');
  expect(await accept('See %%InlineSparql ‸', 'All herbs')).toBe('See %%InlineSparql All herbs');
  expect(await accept('%%DiaFlux\n<flowchart><node><action>Wo‸', 'Worn bearing')).toMatch(/<action>Worn bearing$/);
});

test('only what fits is offered, the likeliest first', async () => {
  const wiki = await openWiki(garden);
  const labels = async (text: string) => (await draft(wiki, text)).labels();
  expect(await labels(rule('IF Noise = ‸'))).toEqual(['smooth', 'very loud', '2', '<odd> & rare', 'known', 'unknown']);
  expect(await labels(rule('IF Noise = smooth ‸'))).toEqual(['AND', 'OR', 'THEN', 'EXCEPT']);
  expect(await labels(block('Sparql')('PREFIX p: <https://garden.example/plant#>\nASK { ?x a p:Her‸ }'))).toEqual([
    'p:Herb',
  ]);
  expect(await labels(flowchart(ask, undefined, '‸'))).toEqual(['#node_1', '#node_2']);
  expect(await labels(block('CIDashboard')('@name: A\n@test: Short .* 1\n@t‸'))).toEqual([
    'trigger',
    'test',
    'softTest',
    'skipTests',
    'template',
  ]);
  expect((await labels(block('Turtle')('plant:Herb plant:‸')))[0]).toBe('plant:height');
  expect((await labels(block('Turtle')('plant:x a plant:‸'))).slice(0, 3)).toEqual([
    'plant:Fruit tree',
    'plant:Herb',
    'plant:Moss',
  ]);
});

test("an item passes the editor's own filter, which takes quotes and accents literally", async () => {
  const wiki = await openWiki(garden);
  const filter = async (text: string, label: string) => (await (await draft(wiki, text)).item(label)).filterText;
  expect(await filter('[ol‸]', 'Öl wechseln')).toBe('Ol wechseln');
  expect(await filter('[Öl‸]', 'Öl wechseln')).toBeUndefined();
  expect(await filter(rule('IF "Le‸"'), 'Leak (visible)')).toBe('"Leak (visible)');
});

test('a block gets the terms of the knowledge base that compiles it', async () => {
  const other = '%%Package cars\n%%KnowledgeBase Cars\n%%Question\nCar\n- Noise [oc]\n-- squeal\n%';
  const wiki = await openWiki({ ...garden, 'Cars.txt': other });
  expect(await (await draft(wiki, rule('IF Noise = s‸\n@package: cars'))).labels()).toEqual(['squeal']);
  expect(await (await draft(wiki, rule('IF Noise = s‸'))).labels()).toEqual(['smooth']);
});

test('nothing pops up in prose, code, comments, texts and new names', async () => {
  const wiki = await openWiki(garden);
  const quiet = [
    ...['Pu‸', 'Noise: ‸', 'a@‸', '100%‸', '100%%‸', '# ‸', '| P‸', '[Plants] P‸', '[[P‸', '~[P‸', '[1‸]', '[ ‸]'],
    ...['[https://p‸]', '{{{\n[P‸\n}}}', '{{{ %%R‸ }}}', '%%information\nText\n%%‸', '%%Off:Rule\nIF ‸\n%'],
    ...['%%Rule\nIF Noise = smooth THEN Intake\n%‸', `${rule('IF Noise = smooth THEN Intake')}\nNo‸`],
    rule('IF Noise = smooth // No‸'),
    rule('IF Noise = smooth THEN Intake\n\nNo‸'),
    block('Question')('More\n- No‸'),
    block('Question')('More\n- Colour [oc]\n-- No‸'),
    block('Solution')('Wo‸'),
    block('Property')('Noise.prompt = No‸'),
    block('Turtle')('plant:Herb rdfs:label "He‸'),
    block('Turtle')('plant:Herb rdfs:label "Herb"@e‸'),
    block('Turtle')('# He‸'),
    block('Turtle')('plant:mint a plant:Herb .‸'),
    block('Sparql')('SELECT * { ?x a ?c } # se‸'),
    block('CITest')("fail('pa‸');"),
    flowchart('<comment>No‸</comment>'),
  ];
  for (const text of quiet) expect.soft(await (await draft(wiki, text)).labels(), text).toEqual([]);
});

test('a blank opens the list only where the line cannot end', async () => {
  const wiki = await openWiki(garden);
  const opens = async (text: string) => (await (await draft(wiki, text)).labels(' ')).length > 0;
  for (const text of [
    rule('IF ‸'),
    rule('IF Noise = ‸'),
    rule('IF Noise = smooth THEN ‸'),
    dashboard('@test: Short ‸'),
  ])
    expect.soft(await opens(text), text).toBe(true);
  for (const text of [
    rule('IF Noise = smooth ‸'),
    rule('IF Noise = smooth THEN Intake; ‸'),
    dashboard('@test: TestCase .* Pumps ‸'),
    block('Turtle')('plant:mint a plant:Herb ; ‸'),
    block('TestCaseTable')('|| Noise\n| ‸'),
  ])
    expect.soft(await opens(text), text).toBe(false);
});

test('a long list is cut, asked for again, and documented only on request', async () => {
  const pages = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`Part ${at}.txt`, `About part ${at}.`]));
  const wiki = await openWiki({ ...garden, ...pages });
  const list = await (await draft(wiki, '[Part‸]')).ask('completion');
  expect([list.isIncomplete, list.items.length, list.items[0].documentation]).toEqual([true, 50, undefined]);
  const item = await (await draft(wiki, '[Part 299‸]')).item('Part 299');
  expect((await wiki.request('completionItem/resolve', item)).documentation.value).toContain('About part 299');
});

test('no cursor position in half-typed text fails, or gives an edit off its line', async () => {
  const wiki = await openWiki(garden);
  const texts = Object.values(accepted).flatMap((cases) => cases.map(([text]) => text.replace(/⟨.*→(.*)⟩/s, '$1')));
  for (const [index, text] of texts.entries()) {
    for (let at = index % 23; at < text.length; at += 23) {
      const head = text.slice(0, at).toWellFormed();
      const typed = await draft(wiki, `${head}‸${index % 2 ? text.slice(at).toWellFormed() : ''}`);
      const lines = head.split('\n');
      const column = lines.at(-1).length;
      await Promise.all([typed.ask('hover'), typed.ask('signatureHelp')]);
      const astray = (await typed.ask('completion')).items.filter(
        ({ textEdit: { range } }) =>
          range.start.line !== lines.length ||
          range.end.line !== lines.length ||
          range.start.character > column ||
          range.end.character < column,
      );
      expect(astray, head).toEqual([]);
    }
  }
}, 120_000);
