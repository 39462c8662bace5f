import { describe, expect, test } from 'vitest';
import { memoryWiki } from '../support/memory-wiki';

const script = (body: string, annotations = '') => `%%CITest\n${body}\n@name: Mine\n${annotations}%\n`;

const wikiWith = (body: string, files = {}, annotations = '') =>
  memoryWiki({ 'Tests.txt': script(body, annotations), 'Main.txt': '!!! Pumps\nA TODO [Tests] [Gone]\n', ...files });

/** Each finding as `status: message @ the text of its place`. */
async function findings(wiki, line = 'Mine Main') {
  const result = await wiki.test(line);
  return result.findings.map((one) => `${one.status}: ${one.message}${one.file ? ` @ ${wiki.textAt(one)}` : ''}`);
}

const ontology = {
  'Plants.txt': `%%Ontology\nPlants\n%\n%%Namespace p http://example.org/p#\n\n%%Turtle\np:Rose rdf:type rdfs:Class ; rdfs:label "Rose"@en .\n%\n`,
};

describe('what a script can read', () => {
  test.each([
    [`for (const hit of page.find(/TO(DO)/)) fail(hit.groups[0], hit)`, ['failure: DO @ TODO']],
    [`for (const hit of page.find('[Tests]')) warn(object, hit)`, ['warning: Main @ [Tests]']],
    [`fail(page.text.slice(4, 9), page.at(4, 9))`, ['failure: Pumps @ Pumps']],
    [`for (const h of page.headings) fail('level ' + h.level, h)`, ['failure: level 1 @ Pumps']],
    [
      `for (const l of page.links) fail(l.kind + ' ' + l.page, l)`,
      ['failure: page Tests @ Tests', 'failure: missing undefined @ Gone'],
    ],
    [`fail(wiki.pages.map((p) => p.name).join() + wiki.page('Gone'))`, ['failure: Main,Plants,Testsundefined']],
    [`const [b] = wiki.page('Tests').blocks; fail(b.markup, b.annotation('NAME'))`, ['failure: CITest @ Mine']],
    [`const [b] = wiki.blocks('turtle'); fail(b.page, b.find('label')[0])`, ['failure: Plants @ label']],
    [`fail(wiki.page('Tests').referrers.map((p) => p.name).join())`, ['failure: Main']],
    [`fail(page.attachments.join())`, ['failure: a.png']],
    [`for (const t of wiki.terms('Plants')) if (t.kind === 'class') fail(t.name)`, ['failure: p:Rose']],
    [
      `for (const { s, l } of wiki.select('SELECT ?s ?l { ?s rdfs:label ?l FILTER(?s = p:Rose) }')) fail(l.value + l.language, s)`,
      [expect.stringMatching(/^failure: Roseen @ (p:)?Rose$/)],
    ],
    [`if (!wiki.ask('ASK { p:Rose rdf:type rdfs:Class }')) fail('no')`, []],
  ])('%s', async (body, expected) => {
    expect(await findings(wikiWith(body, { ...ontology, 'Main-att/a.png': 'x' }))).toEqual(expected);
  });

  test('typed arguments, which the dashboard checks', async () => {
    const annotations = '@parameter: limit number The most.\n@parameter: word? regex\n';
    const wiki = wikiWith(`fail(args.limit + 1 + ' ' + args.word?.test('aB'))`, {}, annotations);
    expect(await findings(wiki, 'Mine Main 2 \\p{Upper}')).toEqual(['failure: 3 true']);
    expect(await findings(wiki, 'Mine Main 2')).toEqual(['failure: 3 undefined']);
    expect(await findings(wiki, 'Mine Main many')).toEqual(['error: The limit must be a number, not "many".']);
  });

  test('an ontology as its object, and ignore lines', async () => {
    const wiki = wikiWith(`fail(object + ' on ' + page.file)`, ontology, '@object: ontology\n');
    expect(await findings(wiki, 'Mine .*')).toEqual(['failure: Plants on Plants.txt']);
    expect(await findings(wiki, 'Mine .*\nignore: Pl.*')).toEqual([]);
  });
});

describe('the name of an ontology', () => {
  const declared = (name) => `%%Ontology\n${name}\n%\n`;

  test('is refused where two have it, since either could be the one that fails', async () => {
    const wiki = wikiWith(`wiki.ask('ASK {}', 'Twin')`, { 'A.txt': declared('Twin'), 'B.txt': declared('Twin') });
    expect(await findings(wiki)).toEqual([expect.stringMatching(/^error: .*Several .* have that name/)]);
  });

  test('may be in another Unicode form, or be that of its page', async () => {
    const body = `warn(String(wiki.ask('ASK {}', '\u00d6l') && wiki.ask('ASK {}', 'A')))`;
    const wiki = wikiWith(body, { 'A.txt': declared('O\u0308l'), 'B.txt': declared('Other') });
    expect(await findings(wiki)).toEqual(['warning: true']);
  });

  test('gives the terms of a knowledge base of that name too', async () => {
    const page = `%%Ontology\n%\n%%KnowledgeBase\n%\n%%Class Pump\n\n%%Solution\nLeak\n%\n`;
    const body = `for (const { kind } of wiki.terms('Both')) if (['class', 'solution'].includes(kind)) warn(kind)`;
    expect((await findings(wikiWith(body, { 'Both.txt': page }))).sort()).toEqual([
      'warning: class',
      'warning: solution',
    ]);
  });
});

test('a script reruns only when it, or what it read, changes', async () => {
  const body = `if (!wiki.ask('ASK { p:Rose ?p ?o }') || wiki.page('Other').text === 'bad') fail('bad')`;
  const wiki = wikiWith(body, { ...ontology, 'Other.txt': 'good' });
  const state = async () => {
    const { status, cached } = await wiki.test('Mine Main');
    return `${status}${cached ? ', cached' : ''}`;
  };
  expect(await state()).toBe('success');
  wiki.edit('Main.txt', 'TODO', 'done');
  wiki.edit('Tests.txt', '%%CITest', 'Prose.\n%%CITest');
  wiki.edit('Plants.txt', '%%Turtle', 'Prose.\n%%Turtle');
  expect(await state()).toBe('success, cached');
  wiki.write('Other.txt', 'bad');
  expect(await state()).toBe('failure');
  wiki.edit('Tests.txt', `=== 'bad'`, `=== 'worse'`);
  expect(await state()).toBe('success');
  wiki.edit('Plants.txt', 'p:Rose', 'p:Tulip');
  expect(await state()).toBe('failure');
});

describe('squiggles', () => {
  test.each([
    ['const a = 1;\n  let b = = 2;\nfail(a);', 'script/syntax: let b = = 2;'],
    ['if (page) {\nfail("open")', 'script/syntax: fail("open")'],
    ['// nothing', 'script/syntax: CITest'],
    ['(async () => { throw 1 })()', 'script/syntax: async'],
    ['def title = config.getMonitoredArticleTitle()', 'script/groovy: def title'],
    ['return new CITestResult(TestResultType.SUCCESSFUL)', 'script/groovy: CITestResult'],
  ])('%s', async (body, expected) => {
    const wiki = memoryWiki(script(body));
    expect(await wiki.squiggles()).toEqual([expected]);
    expect((await wiki.test('Mine Main')).status).toBe('error');
  });

  test('none for words in comments, strings and regular expressions, or for a variable of our own name', async () => {
    const body = `// def x, async f\nconst page = "CITestResult"; page.match(/async it's/); // a @tag`;
    expect(await memoryWiki(script(body)).squiggles()).toEqual([]);
  });

  test('a script that is too long', async () => {
    const [found] = await memoryWiki(script(`'${'a'.repeat(1e6)}'`)).diagnostics();
    expect(found.message).toBe('The script is longer than 1,000,000 characters.');
  });

  test('a name that is taken', async () => {
    const wiki = memoryWiki(script('1') + script('2') + script('3').replace('Mine', 'ArticleContains'));
    expect(await wiki.squiggles()).toEqual(
      ['Mine', 'Mine', 'ArticleContains'].map((name) => `script/duplicate-name: ${name}`),
    );
    expect((await wiki.test('Mine Main')).status).toBe('error');
  });
});

describe('a script that goes wrong is an error, never a pass', () => {
  test.each([
    ['1;\n  page.nothing.here;', /^error: TypeError: .*'here'.* @ page.nothing.here;$/],
    ['throw "plain"', /^error: The script threw "plain". @ %%CITest$/],
    ['throw null', /^error: The script threw null\./],
    ['throw undefined', /^error: The script threw undefined\./],
    ['throw 1n', /^error: The script threw 1n\./],
    ['throw new Error("out of memory")', /^error: Error: out of memory/],
    ['wiki.page()', /^error: .*takes text/],
    ['wiki.select(undefined, "Plants")', /^error: .*takes text/],
    ['function f() { f() }\nf()', /^error: InternalError: stack overflow/],
    ['return false', /^error: The test returned a value/],
    ['fail()', /^error: .*must be a message/],
    ['fail("far", page.at(5, 1e6))', /^error: .*must be a place/],
    ['fail("out", { file: "../secret", start: 0, end: 0 })', /^error: .*must be a place/],
    ['1;\nwiki.terms("Plant")', /^error: .*knowledge base must be "Plants", not "Plant".* @ wiki.terms/],
    ['try { wiki.select("SELECT") } catch {}', /^error: The query failed/],
    ['wiki.page({})', /^error: .*takes text/],
    ['JSON.parse("[".repeat(1e6))', /^error: /],
  ])('%s', async (body, expected) => {
    expect(await findings(wikiWith(body, ontology))).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    ['for (;;) try { for (;;); } catch {}', /stopped after 5 s on "Main"/],
    ['const all = [];\nfor (;;) all.push(new Uint8Array(2e7));', /more than 128 MB on "Main"\. @ for/],
    ['let list;\nfor (;;) list = { list };', /more than 128 MB on "Main"/],
  ])('%s stops that test alone, at its first page', async (body, expected) => {
    const wiki = wikiWith(body, { 'Other.txt': script('warn("alive")').replace('Mine', 'Next') });
    expect(await findings(wiki, 'Mine .*')).toEqual([expect.stringMatching(expected)]);
    expect(await findings(wiki, 'Next Main')).toEqual(['warning: alive']);
  });
});

test('a script has nothing of the host, and nothing of its earlier runs', async () => {
  const names = 'process require fetch std os console setTimeout WebAssembly host kept'.split(' ');
  const body = `const global = fail.constructor('return globalThis')();
for (const name of ${JSON.stringify(names)}) if (name in global) fail(name);
global.kept = true;`;
  expect(await wikiWith(body).test('Mine .*')).toMatchObject({ status: 'success', objects: { total: 2 } });
});
