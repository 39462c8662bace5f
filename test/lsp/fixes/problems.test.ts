import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sharedServer } from '../../support/fixture';
import { actionsFor, apply, awkward, currentMessages, expectFix, type Case } from './fixing';

const openWiki = sharedServer();
const cases = (table: Record<string, Case>) =>
  test.each(Object.entries(table))('%s', async (_, one) => void (await expectFix(openWiki, one)));
const titlesFor = async (files: Record<string, string>, on?: string) =>
  (await actionsFor(await openWiki(awkward(files)), 'Main.txt', on)).map(({ title }) => title);

const dashboard = (lines: string) => `%%CIDashboard\n@name: Checks\n@trigger: onDemand\n${lines}\n%\n`;
const terms = `%%KnowledgeBase\n@uses: default\n%
%%Question\nStart #1\n- Fuel [oc]\n-- diesel\n--- Age [num]\n-- "gas (LPG)"\n- "Oil & water" [yn]\n%
%%Solution\nFlat battery\n%\n`;
const knowledge = { 'Terms.txt': terms };
const rule = (text: string) => `%%Rule\n${text}\n%\n`;
const ontology = {
  'Schema.txt': `%%Ontology\n@uses: default\n%\n%%Namespace\nex https://example.org/ns#\n%
%%Class\nex:Plant\nex:"Water plant"\n%\n%%ObjectProperty\nex:grows\n@domain: ex:Plant\n%\n`,
};
const turtle = (text: string) => `%%Turtle\n${text}\n%\n`;

describe('the nearest name', () => {
  const page = { 'Oil+change.txt': '!! Step [[1] | drain\n', "Oil+change-att/Tom's+car.png": '' };
  const near = (main: string, replacement: string, gives: string, others: Case['others'] = page): Case => ({
    main,
    others,
    on: 'Did you mean',
    title: `Change to ${/^"[^"]*"$/.test(replacement) ? replacement : `"${replacement}"`}`,
    gives,
  });
  cases({
    'a page': near('🌱 [Oil chnage]', 'Oil change', '🌱 [Oil change]'),
    'a heading with brackets': near('[Oil change#Step 1 drian]', 'Step1Drain', '[Oil change#Step1Drain]'),
    'an unquoted plugin value': near('[{InsertPage page=Oilchange}]', "'Oil change'", "page='Oil change'}]"),
    'an apostrophe in a plugin value': near(
      "[{Image src='Oil change/Toms car.png'}]",
      "Oil change/Tom\\'s car.png",
      "src='Oil change/Tom\\'s car.png'",
    ),
    'an include': near('%%Include\n[Oil chnage]\n%', 'Oil change', '[Oil change]'),
    'a markup': near('%%Tabel\n|a\n%', 'Table', '%%Table\n'),
    'an annotation': near(dashboard('@test: Wiki:Links .*\n@prioriti: 1'), 'priority', '@priority: 1'),
    'a test': near(dashboard('@test: ArticleHasErros .*'), 'ArticleHasErrors', 'ArticleHasErrors .*'),
    'an unquoted test object': near(dashboard('@test: Wiki:Links Oilchange'), '"Oil change"', 'Links "Oil change"\n'),
    'a quoted test object': near(dashboard('@test: Wiki:Links "Oil chnage"'), 'Oil change', 'Links "Oil change"\n'),
    'a value of an ignore line': near(
      dashboard('@test: DiaFlux:AmbiguousEdge Terms\nignore: LEAF_SOLUTION_NODE'),
      'LEAF_SOLUTION_NODES',
      'ignore: LEAF_SOLUTION_NODES\n',
      knowledge,
    ),
    'a question that needs quotes': near(
      rule('IF Oil water = Yes THEN Flat battery = P7'),
      '"Oil & water"',
      'IF "Oil & water" = Yes',
      knowledge,
    ),
    'a choice of any question': near('%%Property\n#deisel.prompt = D\n%', 'diesel', '#diesel.prompt', knowledge),
    'a term in Turtle': near(
      turtle('ex:Lily rdf:type ex:Waterplant .'),
      'ex:"Water plant"',
      'ex:"Water plant" .',
      ontology,
    ),
    'a term in SPARQL': near(
      '%%Sparql\nASK { ?x a ex:Waterplant }\n%',
      '<ex:Water+plant>',
      '<ex:Water+plant> }',
      ontology,
    ),
  });
});

describe('creating the page', () => {
  cases({
    'under the name that a server looks for': {
      main: '🌱 [öl & wasser]',
      title: 'Create the page "Öl & wasser"',
      gives: { '%C3%96l+%26+wasser.txt': '!!! Öl & wasser\n' },
    },
    'with the heading that the link names': {
      main: '[see|Pumps#First steps]',
      title: 'Create the page "Pumps"',
      gives: { 'Pumps.txt': '!!! Pumps\n\n!! First steps\n' },
    },
    'for an include': {
      main: '%%Include\n[Pumps]\n%',
      title: 'Create the page "Pumps"',
      gives: { 'Pumps.txt': 'Pumps' },
    },
  });

  test('beside a .wiki page, and of its kind', async () => {
    const wiki = await openWiki({ 'notes/Main.wiki': '[Oil change]' });
    await apply(wiki, (await actionsFor(wiki, 'notes/Main.wiki'))[0]);
    expect(wiki.text('notes/Oil change.wiki')).toBe('!!! Oil change\n');
  });

  test("in the wiki's encoding", async () => {
    const main = Buffer.from('[Öl]', 'latin1');
    const wiki = await openWiki({ 'knowci.json': '{ "encoding": "iso-8859-1" }', 'Main.txt': main });
    await apply(wiki, (await actionsFor(wiki, 'Main.txt'))[0]);
    expect(readFileSync(join(wiki.root, '%D6l.txt'), 'latin1')).toBe('!!! Öl\n');
    expect(await currentMessages(wiki, ['Main.txt', '%D6l.txt'])).toEqual([]);
  });

  test('never over a file that has come since the offer', async () => {
    const wiki = await openWiki({ 'Main.txt': '[Pumps]' });
    const [action] = await actionsFor(wiki, 'Main.txt');
    writeFileSync(join(wiki.root, 'Pumps.txt'), 'mine');
    await expect(apply(wiki, action)).rejects.toThrow('Cannot create Pumps.txt: there is such a file by now.');
    expect(wiki.text('Pumps.txt')).toBe('mine');
  });

  test.each([
    ['a name that differs in case alone', { 'Main.txt': '[PUMPS]', 'Pumps.txt': '' }],
    ['an excluded file', { 'Main.txt': '[Draft]', 'knowci.json': '{ "exclude": ["Draft*"] }' }],
    ['a URL without its scheme', { 'Main.txt': '[www.example.org]' }],
    ['a missing section', { 'Main.txt': '%%Include\n[Pumps#Nowhere]\n%', 'Pumps.txt': '' }],
    ['a name too long for a file', { 'Main.txt': `[${'Ö'.repeat(50)}]` }],
  ])('not for %s', async (_, files) => {
    expect((await titlesFor(files)).join()).not.toContain('Create');
  });
});

describe('defining a term of a knowledge base', () => {
  const defines = (text: string, title: string, gives: string): Case => ({
    main: rule(text),
    others: knowledge,
    title: `${title} on "Terms"`,
    gives: { 'Terms.txt': gives },
  });
  cases({
    'a choice': defines(
      'IF Fuel = "E10, new" THEN Flat battery = P7',
      'Add the choice "E10, new" to "Fuel"',
      '(LPG)"\n-- "E10, new"\n- "Oil',
    ),
    'a solution': defines(
      'IF Fuel = diesel THEN Empty tank = P7',
      'Define the solution "Empty tank"',
      'Flat battery\nEmpty tank\n%',
    ),
    'a number': defines(
      'IF Mileage > 100 THEN Flat battery = P7',
      'Define the question "Mileage" [num]',
      '[yn]\n- Mileage [num]\n%',
    ),
    'a yes or no': defines(
      'IF Smoke = Yes THEN Flat battery = P7',
      'Define the question "Smoke" [yn]',
      '\n- Smoke [yn]\n%',
    ),
    'a date': defines(
      'IF Bought = 2020-01-31 THEN Flat battery = P7',
      'Define the question "Bought" [date]',
      '- Bought [date]',
    ),
    'a question with the choices of all its uses': {
      ...defines(
        'IF Smoke = black THEN Flat battery = P7',
        'Define the question "Smoke" [oc]',
        '- Smoke [oc]\n-- black\n-- blue\n%',
      ),
      others: { ...knowledge, 'Lists.txt': '%%CoveringList\nFlat battery {\n  Smoke = blue,\n  Smoke = Black\n}\n%' },
    },
    'a questionnaire': defines('IF Fuel = diesel THEN Engine', 'Define the questionnaire "Engine"', '[yn]\nEngine\n%'),
    'in a new block of the same package': {
      main: '%%KnowledgeBase\n@uses: car\n%\n%%Question\nStart #1\n- Age [num]\n@package: car\n%\n%%Rule\nIF Age > 9 THEN Old = P7\n@package: car\n%',
      title: 'Define the solution "Old"',
      gives: '%%Solution\nOld\n@package: car\n%\n\n%%Rule',
    },
  });

  test('nothing is offered where no definition would fit the use', async () => {
    const main = rule('IF Bought > soon THEN Flat battery = P7');
    expect(await titlesFor({ ...knowledge, 'Main.txt': main })).toEqual([]);
  });

  test('a [yn] question takes no further choice', async () => {
    const main = rule('IF "Oil & water" = perhaps THEN Flat battery = P7');
    expect(await titlesFor({ ...knowledge, 'Main.txt': main })).toEqual([]);
  });

  test('not in a page whose encoding lacks a letter of the name', async () => {
    const wiki = await openWiki({
      'Terms.txt': Buffer.from(`Grüße\n${terms}`, 'latin1'),
      'Main.txt': rule('IF Fuel = Ωmega THEN Flat battery = P7\nIF Fuel = €uro THEN Flat battery = P7'),
    });
    expect(await actionsFor(wiki, 'Main.txt', 'Ωmega')).toEqual([]);
    expect(await actionsFor(wiki, 'Main.txt', '€uro')).toHaveLength(1);
  });
});

describe('defining a term of an ontology', () => {
  cases({
    'a class': {
      main: turtle('ex:Oak rdf:type ex:"Big tree" .'),
      others: ontology,
      title: 'Define the class "ex:Big tree" on "Schema"',
      gives: { 'Schema.txt': 'ex:"Water plant"\nex:"Big tree"\n%' },
    },
    'a property, away from a block with a domain': {
      main: turtle('ex:Plant ex:height "3" .'),
      others: ontology,
      title: 'Define the property "ex:height"',
      gives: '%%ObjectProperty\nex:height\n%\n\n%%Turtle',
    },
    'an individual, beside its like': {
      main: turtle('ex:Oak rdf:type ex:Plant ; ex:grows ex:Acorn ; rdfs:label "🌳" .'),
      others: ontology,
      on: 'Acorn',
      title: 'Define the individual "ex:Acorn"',
      gives: '🌳" .\nex:Acorn rdf:type owl:Thing .\n%',
    },
    'from a query': {
      main: '%%Sparql\nASK { ?x a <ex:Big+tree> }\n%',
      others: ontology,
      title: 'Define the class "ex:Big tree" on "Schema"',
      gives: { 'Schema.txt': 'ex:"Big tree"' },
    },
  });

  test.each([
    ['ex:Plant rdfs:subClassOf ex:Being .', 'class'],
    ['ex:Plant ex:Needs "sun" .', 'property'],
    ['ex:Plant ex:grows ex:outdoors .', 'individual'],
  ])('the likeliest kind comes first in %s', async (text, kind) => {
    expect((await titlesFor({ ...ontology, 'Main.txt': turtle(text) }))[0]).toContain(`Define the ${kind}`);
  });

  test('never in a standard vocabulary', async () => {
    expect(await titlesFor({ ...ontology, 'Main.txt': turtle('ex:Plant rdfs:lable "x" .') })).toEqual([
      'Change to "rdfs:label"',
    ]);
  });
});

describe('declaring a prefix', () => {
  cases({
    'a well-known one, with its terms': {
      main: turtle('ex:Ann rdf:type foaf:Person ; foaf:name "Ann" .'),
      others: { ...ontology, 'Query.txt': '%%Sparql\nASK { ?x foaf:knows ?y }\n%' },
      title: 'Declare the prefix "foaf" as http://xmlns.com/foaf/0.1/ on "Schema", and define 3 terms',
      gives: {
        'Schema.txt': 'ns#\nfoaf http://xmlns.com/foaf/0.1/\n%',
        'Main.txt':
          'foaf:Person rdf:type rdfs:Class .\nfoaf:name rdf:type rdf:Property .\nfoaf:knows rdf:type rdf:Property .',
      },
    },
    "one of the wiki's own, in a new block": {
      main: '%%Ontology\n@uses: default\n%\n%%Class\ngarden:Bed\n%',
      title: 'Declare the prefix "garden" as https://example.org/garden#',
      gives: '%%Namespace\ngarden https://example.org/garden#\n%\n\n%%Class',
    },
    'in a query': {
      main: '%%Sparql\nASK { ?x dcterms:title ?y }\n%',
      others: ontology,
      title: 'Declare the prefix "dcterms" as http://purl.org/dc/terms/ in this query',
      gives: '%%Sparql\nPREFIX dcterms: <http://purl.org/dc/terms/>\nASK',
    },
  });
});

describe('closing', () => {
  cases({
    'a block, before the prose after it': {
      main: `${dashboard('@test: Wiki:Links .*').replace(/%\n$/, '')}\nProse 🌱\n`,
      title: 'Close the block with %',
      gives: '.*\n%\n\nProse',
    },
    'a block, before the next': {
      main: '%%Table\n|🌱\n\n%%Table\n|b\n%',
      title: 'Close the block with %',
      gives: '|🌱\n%\n\n%%Table',
    },
    'a block that ends in %%': { main: '%%Table\n|a\n%%\n', title: 'Change to "%"', gives: '|a\n%\n' },
    'a style in a line': { main: '🌱 %%small print 🌱\nmore', title: 'Close with /%', gives: 'print 🌱/%\nmore' },
    'a style on its own line': {
      main: '%%information\none\ntwo\n\nmore',
      title: 'Close with /%',
      gives: 'two\n/%\n\nmore',
    },
    code: { main: '{{{\ncode\n', title: 'Close with }}}', gives: 'code\n}}}\n' },
    'a plugin': { main: '[{TableOfContents\n', title: 'Close with }]', gives: '[{TableOfContents}]\n' },
  });
});

describe('legacy markup', () => {
  const suite = `%%TestSuite\n"Case" {\n  Fuel = diesel :\n  Flat battery (unclear);\n}\n%\n`;
  cases({
    'a test name': {
      main: dashboard('@test: ArticleHasErrorsTest .*'),
      title: 'Change to "ArticleHasErrors"',
      gives: 'ArticleHasErrors .*',
    },
    'a test with other arguments': {
      main: dashboard('@test: TestArticleContainsTODO Main softTest'),
      title: 'Change to "ArticleContains .* TODO"',
      gives: '@test: ArticleContains .* TODO softTest\n',
    },
    'a dashboard of 2010': {
      main: '%%CIDashboard\n@monitoredArticle = Pump (old)\n@tests = ArticleHasErrorsTest:TestArticleContainsTODO\n@trigger = onSave\n%',
      others: { 'Pump+%28old%29.txt': '' },
      title: "Rewrite the dashboard in today's form",
      gives: `%%CIDashboard\n@name: Main-Pump (old)\n@trigger: onSave "Pump (old)"
@test: ArticleHasErrors "Pump \\(old\\)"\n@test: ArticleContains .* TODO\n%`,
    },
    onNight: {
      main: dashboard('@test: Wiki:Links .*').replace('onDemand', 'onNight'),
      title: 'Change to "onSchedule "0 0 2 * * ?""',
      gives: '@trigger: onSchedule "0 0 2 * * ?"\n',
    },
    '%%TestSuite': { main: suite, others: knowledge, title: 'Change to "TestCase"', gives: '%%TestCase\n' },
    '%%TestSuite with its knowledge base': {
      main: suite.replace(/%\n$/, '@KnowledgeBase Terms\n%\n'),
      others: knowledge,
      title: 'Change to "TestCase", and remove @KnowledgeBase',
      gives: suite.replace('TestSuite', 'TestCase'),
    },
    '@uses: this': {
      main: '%%KnowledgeBase\n@uses: this\n%\n%%Solution\nOld\n@package: parts\n%\n%%Rule\nIF Old = established THEN Old = P1\n%',
      on: '"this"',
      title: 'Put this page\'s blocks in the package "Main", and use that',
      others: { 'Parts.txt': '%%KnowledgeBase\n@uses: parts\n%' },
      gives: '%%Package Main\n\n%%KnowledgeBase\n@uses: Main\n%\n%%Solution\nOld\n@package: parts\n@package: Main\n%',
    },
    '@uses: this, where another knowledge base reads the page too': {
      main: '%%KnowledgeBase\n@uses: this\n%\n%%Solution\nOld\n%',
      title: 'Put this page\'s blocks in the package "Main", and use that',
      others: { 'All.txt': `%%KnowledgeBase\n@uses: default\n%\n${rule('IF Old = established THEN Old = P1')}` },
      gives: '%%Package Main\n%%Package default\n',
    },
    'a deprecated name': {
      main: '%%Questionnaire\nMore\n%',
      others: knowledge,
      title: 'Change to "Question"',
      gives: '%%Question\n',
    },
    '%%QuestionTree': {
      main: '%%QuestionTree\nMore\n%',
      others: knowledge,
      title: 'Change to "Question"',
      gives: '%%Question\n',
    },
    '%%Relation': {
      main: "%%Individual\nOak\n%\n%%Relation\nOak ex:grows '3' // 🌳\nex:Plant rdfs:label 'A plant'@en\n@package: default\n%",
      others: ontology,
      title: 'Rewrite as %%Turtle',
      gives:
        "{{{\nOak ex:grows '3' // 🌳\n}}}\n%%Turtle\nlns:Oak ex:grows '3'^^xsd:integer .\nex:Plant rdfs:label 'A plant'@en .\n@package: default\n%",
    },
    '%%SparqlConstruct': {
      main: '%%SparqlConstruct\nCONSTRUCT { ?x ex:grows ?x . } WHERE { ?x a ex:Plant }\n%',
      others: ontology,
      title: 'Rewrite as %%Sparql',
      gives: '%%Sparql\nSELECT * WHERE { ?x a ex:Plant }\n@construct: ?x ex:grows ?x\n%',
    },
    'an annotation without effect': {
      main: `${dashboard('@test: Wiki:Links .*')}%%CIDaemon\n@dashboardArticle: Main\n@name: Checks\n%`,
      title: 'Remove @dashboardArticle',
      gives: '%%CIDaemon\n@name: Checks\n%',
    },
    'a renamed annotation': {
      main: '%%TestCasePlayer\n@uses: default\n%',
      others: knowledge,
      title: 'Change to "@package"',
      gives: '@package: default',
    },
  });
});
