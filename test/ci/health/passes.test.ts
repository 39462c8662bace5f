import { describe, expect, test } from 'vitest';
import { memoryWiki } from '../../support/memory-wiki';
import type { FileMap } from '../../support/temp-folder';

/** A name, the files beside an empty Main, what is flagged, and the changes that make a passing twin; null removes a file. */
type Case = [string, FileMap, string[], Record<string, string | Uint8Array | null>];

/** Each finding as `status file: the marked text`. */
async function judge(name: string, files: FileMap) {
  const wiki = memoryWiki(files);
  const { findings, status } = await wiki.test(`${name} .*`);
  const marked = (one) => (one.range && wiki.textAt(one) ? `: ${wiki.textAt(one)}` : '');
  return { status, found: findings.map((one) => `${one.status} ${one.file ?? '-'}${marked(one)}`) };
}

function cases(name: string, table: Case[]) {
  describe(name, () =>
    test.each(table)('%s', async (_, given, expected, mended) => {
      const without = (files) => Object.fromEntries(Object.entries(files).filter(([, text]) => text !== null));
      const files = { 'Main.txt': '', ...given };
      expect((await judge(name, without(files))).found).toEqual(expected);
      expect(await judge(name, without({ ...files, ...mended }))).toEqual({ status: 'success', found: [] });
    }),
  );
}

const main = (text: string) => ({ 'Main.txt': text });
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const settings = (values: object) => ({ 'knowci.json': JSON.stringify(values) });
const renamed = (from: string, to: string) => ({ [from]: null, [to]: '' });

cases('Wiki:Settings', [
  ['a wrong value', settings({ strict: 3 }), ['failure knowci.json: 3'], settings({ strict: true })],
  ['a newer format', settings({ version: 2 }), ['failure knowci.json: 2'], settings({ version: 1 })],
  ['no front page', { 'Main.txt': null, 'Start.txt': '' }, ['warning -'], settings({ frontPage: 'Start' })],
  ['a named front page', settings({ frontPage: 'Start' }), ['failure knowci.json: "Start"'], { 'Start.txt': '' }],
]);

cases('Wiki:Files', [
  ['a typed name', { 'Öl (alt).txt': '' }, ['warning Öl (alt).txt'], renamed('Öl (alt).txt', '%C3%96l+%28alt%29.txt')],
  [
    'a name in another encoding',
    { '%D6l.txt': '', ...settings({ encoding: 'UTF-8' }) },
    ['warning %D6l.txt'],
    settings({}),
  ],
  ['an ending in capitals', { 'Pump.TXT': '' }, ['warning Pump.TXT'], renamed('Pump.TXT', '$$$con.txt')],
  [
    'a typed attachment folder',
    { 'A+B.txt': '', 'A B-att/a.png': '' },
    ['warning A+B.txt'],
    renamed('A B-att/a.png', 'A+B-att/a.png'),
  ],
  ['letter case', { 'MAIN.txt': '' }, ['failure MAIN.txt', 'failure Main.txt'], renamed('MAIN.txt', 'Mains.txt')],
  [
    'Unicode form',
    { 'Öl.wiki': '', 'O\u0308l.wiki': '' },
    ['failure O\u0308l.wiki', 'failure Öl.wiki'],
    { 'Öl.wiki': null },
  ],
  [
    'attachments by case',
    { 'Main-att/a.png': '', 'Main-att/A.png': '' },
    ['failure Main-att/A.png'],
    renamed('Main-att/A.png', 'Main-att/a.png-dir/1.png'),
  ],
  [
    'a stray file',
    { 'plan.docx': '', 'README.md': '', 'package.json': '', '.gitignore': '' },
    ['warning plan.docx'],
    settings({ exclude: ['*.docx'] }),
  ],
  [
    'debris in a project',
    { 'Main.txt': null, 'Main.wiki': '', 'Main.wiki~': '', 'build.sh': '' },
    ['warning Main.wiki~'],
    { 'Main.wiki~': null },
  ],
  [
    'a stray among versions',
    { 'Main-att/a.png-dir/1.png': '', 'Main-att/a.png-dir/copy.png': '' },
    ['warning Main-att/a.png-dir/copy.png'],
    renamed('Main-att/a.png-dir/copy.png', 'Main-att/a.png-dir/attachment.properties'),
  ],
  [
    'attachments without a page',
    { 'Gone-att/a.png-dir/1.png': '' },
    ['warning Gone-att/a.png-dir/1.png'],
    { 'Gone.txt': '' },
  ],
  [
    'versions without a page',
    { 'OLD/Gone/1.txt': '', 'OLD/versioning.properties': '' },
    ['warning OLD/Gone/1.txt'],
    { 'Gone.txt': '', ...settings({ exclude: ['Gone.txt'] }) },
  ],
  [
    'a record without a page',
    { 'Gone.properties': '', 'jspwiki-custom.properties': '' },
    ['warning Gone.properties'],
    { 'Gone.txt': '' },
  ],
  ['a binary page', main('a\0\0b'), ['failure Main.txt'], main('ab')],
  ['two encodings', { 'A.txt': 'Öl', 'B.txt': latin1('Zündung') }, ['warning B.txt: ü'], { 'A.txt': latin1('Öl') }],
  [
    'the rarer encoding',
    { 'A.txt': 'Öl', 'B.txt': latin1('ü'), 'C.txt': latin1('ü') },
    ['warning A.txt: Ö'],
    { 'A.txt': 'Oil' },
  ],
  [
    'two encodings in one file',
    main(Buffer.concat([Buffer.from('ü '), latin1('ü')])),
    ['warning Main.txt: Ã¼'],
    main('ü ü'),
  ],
]);

const groups = { 'groupdatabase.xml': '<groups><group name="Editors"><member principal="editor1"/></group></groups>' };
const users = { 'userdatabase.xml': '<users><user loginName="reader1" fullName="Reader One" password="x"/></users>' };
const restricted = { 'Secret.txt': '[{ALLOW edit Editors}]\n!! Keys' };

cases('Wiki:AccessRules', [
  ['an invalid action', main('[{ALLOW edti Editors}]'), ['failure Main.txt: edti'], main('[{ALLOW EDIT Editors}]')],
  ['DENY', main('[{DENY edit Anonymous}]'), ['failure Main.txt: DENY'], main('{{{[{DENY edit Anonymous}]}}}')],
  [
    'an unknown name',
    { ...groups, ...users, ...main('[{ALLOW edit Editors,Edtors}]') },
    ['failure Main.txt: Edtors'],
    main('[{ALLOW edit Editors,editor1,reader1,Reader One,Admin,Authenticated}]'),
  ],
  [
    'an unknown group, without users',
    { ...groups, ...main('[{ALLOW edit Edtors,Reader One}]') },
    ['warning Main.txt: Edtors'],
    { 'groupdatabase.xml': null },
  ],
  [
    'a damaged group file',
    { 'groupdatabase.xml': '<groups>', ...main('[{ALLOW edit Editors}]') },
    ['error Main.txt: Editors'],
    groups,
  ],
  [
    'no rule to edit',
    main('[{ALLOW view All}] [{ALLOW upload All}]'),
    ['warning Main.txt: [{ALLOW view All}]'],
    main('[{ALLOW view All}] [{ALLOW delete Admin}]'),
  ],
  [
    'only nobody may edit',
    { ...groups, ...users, ...main('[{ALLOW edit Nobody}]') },
    ['failure Main.txt: Nobody', 'warning Main.txt: [{ALLOW edit Nobody}]'],
    main('[{ALLOW edit Editors}]'),
  ],
  [
    'a restricted include',
    { ...restricted, ...main('%%Include\n[Secret#Keys]\n%') },
    ['failure Main.txt: Secret'],
    main('[{ALLOW edit Editors}]\n%%Include\n[Secret#Keys]\n%'),
  ],
  [
    'a restricted insert',
    { ...restricted, ...main("[Secret] [{InsertPage page='Secret'}]") },
    ['failure Main.txt: Secret'],
    { 'Secret.txt': '[{ALLOW edit Editors}][{ALLOW view All}]' },
  ],
  ['a page that cannot be read', main('a\0\0b'), ['error Main.txt'], main('')],
]);

const sheet = (text: string) => ({ 'Main-att/skin.css': text });
const inSheet = (marked: string) => [`failure Main-att/skin.css: ${marked}`];
const modernCss = `@charset "utf-8"; @import url(a.css) layer(base); /* } */
@media (400px <= width) { .a:is(b, c) > d[e="}"]::after { content: "\\""; color: rgb(0 0 0 / 50%) !important } }
.a { --empty:; --set: { a: b }; .b { top: 0 } &:hover { top: calc(1px + 2%) } > i { *zoom: 1 } a:hover { top: 0 } }
@keyframes k { from { top: 0 } 50.5% { top: 1px } } @font-face { unicode-range: U+0025-00FF; src: url(data:a;b,c) }
.old { filter: progid:DXImageTransform.Microsoft.gradient(a='#000'); -ms-filter: alpha(opacity=50); grid-area: 1 / 2 }`;

cases('Wiki:Css', [
  [
    'an add-css section',
    main('%%add-css\n.a { top 0 }\n/%'),
    ['failure Main.txt: top 0'],
    main("%%add-css\n[{InsertPage page='Main'}]\na[[href] { top: url([Main/a b.png]) }\n\n{{{\n.b {}\n}}}\n/%"),
  ],
  [
    'add-css in running text',
    main('A %%add-css .a { top:0;\n\nleft 0 } /%'),
    ['failure Main.txt: left 0'],
    main('A %%add-css .a { top:0;\n\nleft:0 } /%'),
  ],
  [
    'a missing colon',
    main('%%(top:0; color red)a\n\nb/%'),
    ['failure Main.txt: color red'],
    main('%%(top:0; color:red;)a/%'),
  ],
  [
    'a missing semicolon',
    main('%%box(color:red top:0)\na\n/%'),
    ['failure Main.txt: color:red top:0'],
    main('{{{%%(color:red top:0)}}}'),
  ],
  [
    'a missing value',
    main("[a|Main|style='color:']"),
    ['failure Main.txt: color:'],
    main("[a|Main|style='color:red']"),
  ],
  [
    "a plugin's style",
    main("[{Image src='a' style='top 0'}]"),
    ['failure Main.txt: top 0'],
    main("[{Image src='a' style='top:0'}]"),
  ],
  [
    "a block's style",
    main('a\n%%Image\n@src: a\n@style: top 0\n%'),
    ['failure Main.txt: top 0'],
    main('%%Image\n@src: a\n@style: top: 0\n%'),
  ],
  ['an open rule', sheet('a { top: 0'), inSheet('{'), sheet(modernCss)],
  ['a closer too many', sheet('a { top: 0 } }'), inSheet('}'), sheet('')],
  ['an open quote', sheet('a { content: "x }'), inSheet('"x }'), sheet('a { content: "x" }')],
  ['an open comment', sheet('/* a'), inSheet('/*'), sheet('/**/')],
  ['a bad selector', sheet('a..b { top: 0 }'), inSheet('a..b'), sheet('a.b { top: 0 }')],
  [
    'a declaration without a rule',
    sheet('top: 0;'),
    inSheet('top: 0'),
    { 'Main-att/skin.css': null, 'Main-att/skin.txt': 'top: 0;' },
  ],
]);

const alias = (page: string) => `[{SET alias='${page}'}]`;

cases('Wiki:Links', [
  ['an include', main('%%Include\n[Pump#Seals]\n%'), ['failure Main.txt: Pump'], { 'Pump.txt': '!! Seals' }],
  ['an image', main("[{Image src='a.png'}]"), ['failure Main.txt: a.png'], { 'Main-att/a.png': '' }],
  ['a table block', main('a\n%%Table\n| b | [Pump]\n%'), ['failure Main.txt: Pump'], { 'Pump.txt': '' }],
  ['an alias', main(alias('Pump')), ['failure Main.txt: Pump'], { 'Pump.txt': '' }],
  [
    'an alias loop',
    { ...main(alias('A')), 'A.txt': alias('B'), 'B.txt': alias('A') },
    ['failure A.txt: B', 'failure B.txt: A'],
    { 'B.txt': '' },
  ],
]);

const chapter = { 'Pump.txt': '!! Seals\nSee [1].\n!! Notes\n[#1] Weekly.' };

cases('Wiki:Html', [
  [
    'a block in a heading',
    main('!! Parts [{TableOfContents}]'),
    ['failure Main.txt: [{TableOfContents}]'],
    main('!! Parts\n[{TableOfContents}]'),
  ],
  [
    'a heading in a header cell',
    { ...chapter, ...main("|| [{InsertPage page='Pump'}]") },
    ['failure Pump.txt: !! Seals', 'failure Pump.txt: !! Notes'],
    main("| [{InsertPage page='Pump'}]"),
  ],
  ['a doubled id', main("[a|Main|id='x'] [b|Main|id='x']"), ["failure Main.txt: [b|Main|id='x']"], main('!! A\n!! A')],
  [
    'a doubled footnote',
    main('[#1] a [#1] b'),
    ['failure Main.txt: [#1]'],
    { ...chapter, ...main('%%Include\n[Pump]\n[Pump]\n%') },
  ],
  ['an id with a blank', main("[a|Main|id='x y']"), ["failure Main.txt: [a|Main|id='x y']"], main("[a|Main|id='x']")],
  [
    'a heading that is not there',
    main('[Main#Seals]'),
    ['failure Main.txt: [Main#Seals]'],
    main('[Main#Seals]\n!! Seals'),
  ],
  [
    'a footnote that an include leaves behind',
    { ...chapter, ...main('%%Include\n[Pump#Seals]\n%') },
    ['failure Pump.txt: [1]'],
    main('%%Include\n[Pump]\n%'),
  ],
  [
    'a page that cannot be read',
    main('a\0\0b'),
    ['error Main.txt'],
    main('* a\n** b\\\\c\n*** %%small __d__/% {{e}}\n----\n;a:b\n||a\n|b'),
  ],
]);

const pair = { 'A.txt': '[B]', 'B.txt': '[A] [Main]' };
const both = ['warning A.txt', 'warning B.txt'];

cases('Wiki:Islands', [
  ['a link', pair, both, main('[a]')],
  ['a menu', pair, both, { 'LeftMenu.txt': '[B]' }],
  ['an include', pair, both, main('%%Include\n[A]\n%')],
  ['an alias', pair, both, main(alias('A'))],
  ['a table block', pair, both, main('%%Table\n| [A]\n%')],
  [
    'a list of articles',
    { ...pair, ...main('%%LinkArticles\n@article: [AB]\n@exclude: .\n%') },
    both,
    main('%%LinkArticles\n@article: [AB]\n%'),
  ],
  ['another front page', pair, both, settings({ frontPage: 'A' })],
  [
    'code, and the index of all pages',
    { ...pair, ...main('{{{[A]}}} [{IndexPlugin}]') },
    both,
    main("[{InsertPage page='A'}]"),
  ],
]);

const attached = (name: string, text: string): Case => [
  text,
  { [`Main-att/${name}`]: '' },
  [`warning Main-att/${name}`],
  main(text),
];

cases('Wiki:Unreferenced', [
  [
    'a page that links to itself',
    { 'A.txt': '[A]', 'LoginHelp.txt': '' },
    ['warning A.txt'],
    { 'LeftMenu.txt': '[A]' },
  ],
  attached('a.png', '[Main/a.png]'),
  attached('a.png', "[{Image src='a.png'}]"),
  attached('a+b.png', '[https://wiki.example.org/attach/Main/a%20b.png]'),
  attached('a.png', '%%Image\n@src: "a.png"\n%'),
  attached('a.ttl', '%%Ontology\n@import: a.ttl\n%'),
  attached('a.zip', '[a.zip/inner.txt]'),
  attached('dark.css', '%%SparqlVisualization\n@design: dark\n%'),
  attached('cases1.xml', '%%TestCaseSTC\n@file: cases.*\n%'),
  attached('WikiImport-Pump.txt', '%%InterWikiImport\n@wiki: w\n@page: Pump\n%'),
]);

test('an island names its pages, and nothing is one where no reader could start', async () => {
  const files = { ...pair, 'C.txt': '[A]', 'D.txt': '[A]', 'E.txt': '[A]', 'Alone.txt': '' };
  const { findings } = await memoryWiki({ ...files, ...main('') }).test('Wiki:Islands B|Alone');
  expect(findings.map(({ message }) => message)).toEqual([
    'The page "Alone" cannot be reached from the front page or the menus.',
    'The page "B" cannot be reached from the front page or the menus. It forms an island with "A", "C", "D" and 1 more page.',
  ]);
  expect((await memoryWiki(files).test('Wiki:Islands .*')).status).toBe('skipped');
});

describe('all passes', () => {
  const faulty = {
    'Main.txt': 'Welcome. [Pump]',
    'Pump.txt': 'Pumps move water.',
    'Bad page.txt': "[{DENY edit All}] %%(top 0)a/% [Gone] [a|Main|id='']",
    ...settings({ strict: 3 }),
  };

  test.each([
    ['Wiki:Files', 'Rename'],
    ['Wiki:AccessRules', 'DENY'],
    ['Wiki:Css', 'top'],
    ['Wiki:Links', 'Gone'],
    ['Wiki:Html', 'invalid'],
    ['Wiki:Islands', 'reached'],
    ['Wiki:Unreferenced', 'refers'],
  ])('%s takes a page pattern and ignores', async (name, word) => {
    const wiki = memoryWiki({ ...faulty, ...settings({}) });
    const count = async (rest: string) => (await wiki.test(`${name} ${rest}`)).findings.length;
    expect([await count('Bad.*'), await count('Main|Pump'), await count('.*\nignore: Pump')]).toEqual([1, 0, 1]);
    expect([await count(`.*\nignore: ${word}`), await count('.*\nignore: "Bad p.*"')]).toEqual([0, 0]);
  });

  test('any page selects the settings', async () => {
    const wiki = memoryWiki(faulty);
    expect((await wiki.test('Wiki:Settings Pump')).status).toBe('failure');
    expect((await wiki.test('Wiki:Settings .*\nignore: strict')).status).toBe('success');
  });

  test('invalid settings fail a dashboard that does not test them', async () => {
    const wiki = memoryWiki({
      ...faulty,
      'CI.txt': '%%CIDashboard\n@name: A\n@trigger: onDemand\n@test: Wiki:Links Main\n%',
    });
    const results = async () => (await wiki.build())[0].tests.map(({ name, status }) => `${name} ${status}`);
    expect(await results()).toEqual(['Wiki:Settings failure', 'Wiki:Links success']);
    wiki.write('knowci.json', '{}');
    expect(await results()).toEqual(['Wiki:Links success']);
  });

  test('an edit reruns only what it concerns, and gives the result of a fresh build', async () => {
    const wiki = memoryWiki(faulty);
    const rerunAfter = async (edit: () => void) => {
      edit();
      const [[{ tests }], [fresh]] = [await wiki.build(), await wiki.fresh().build()];
      expect(tests.map(({ findings }) => findings)).toEqual(fresh.tests.map(({ findings }) => findings));
      return tests.filter(({ cached }) => !cached).map(({ name, objects }) => `${name} ${objects.rerun}`);
    };
    await wiki.build();
    expect(await rerunAfter(() => wiki.edit('Main.txt', 'Welcome', 'Hello and welcome'))).toEqual([]);
    expect(await rerunAfter(() => wiki.edit('Main.txt', '[Pump]', ''))).toEqual([
      'Wiki:Islands 1',
      'Wiki:Unreferenced 1',
    ]);
    expect(await rerunAfter(() => wiki.write('OLD/Gone/1.txt', ''))).toEqual(['Wiki:Files 1']);
    expect(await rerunAfter(() => wiki.write('Pump-att/a.css', 'a {'))).toEqual(['Wiki:Css 1', 'Wiki:Unreferenced 1']);
    expect(await rerunAfter(() => wiki.write('Pump-att/a.css', 'a {}'))).toEqual(['Wiki:Css 1']);
  });
});
