import { describe, expect, test } from 'vitest';
import { compiledBlocksOf, compilersOf } from '../../server/wiki/compilers';
import { memoryWiki } from '../support/memory-wiki';

const others = {
  'Engine.txt': '!! First aid kit\n! __Seals__\n! Seals',
  '%C3%96l+wechseln.txt': '',
  'SparePart.txt': '',
  'In%2FOut.txt': '',
  'Motor.txt': "[{SET alias='Engine'}]",
  'Engine-att/plan.png': '',
  'Main-att/photo.jpg-dir/1.jpg': '',
};

/** Each as `code: squiggled text -> replacement`. */
async function problemsOn(text: string, files = others) {
  const wiki = memoryWiki({ ...files, 'Main.txt': text });
  return (await wiki.diagnostics()).map(
    (one) => `${one.code}: ${wiki.textAt(one)}${one.replacement === undefined ? '' : ` -> ${one.replacement}`}`,
  );
}

describe('links', () => {
  test.each([
    '[engine] [Öl wechseln] [O\u0308l wechseln] [spare part] [see|Engine] [Search] [text|]',
    '[Engine#first aid kit] [Engine#Seals] [Engine#Seals-2] [Motor#Seals]',
    "[photo.jpg] [Engine/plan.png] [{Image src=photo.jpg}] [{Image src='https://a.example/b.png'}]",
    '[https://a.example] [mailto:a@b.example] [Wikipedia:Pump]',
    '[1] [#1] [#note]',
    '{{{ a[i] }}} [[NotALink] ~[Nor this]',
    "[{InsertPage page=Gone default='none'}]",
  ])('%s is fine', async (text) => expect(await problemsOn(text)).toEqual([]));

  test.each([
    ['😀 [a| Engnie #Seals]', 'link/missing-page: Engnie -> Engine'],
    ['[ENGINE]', 'link/missing-page: ENGINE -> Engine'],
    ['[Pumpkin]', 'link/missing-page: Pumpkin'],
    ['[www.a.example]', 'link/missing-page: www.a.example -> https://www.a.example'],
    ['[{InsertPage page=Gone}]', 'link/missing-page: Gone'],
    ["[{InsertPage page='../Gone'}]", 'link/missing-page: ../Gone'],
    ["[{SET alias='Gone'}]", 'link/missing-page: Gone'],
    ['[{If user=a\n\n[Gone]}]', 'link/missing-page: Gone'],
    ['[Engine#Seal]', 'link/missing-heading: Seal -> Seals'],
    ['[foto.jpg]', 'link/missing-attachment: foto.jpg -> photo.jpg'],
    ['[Engin/plan.png]', 'link/missing-attachment: Engin/plan.png -> Engine/plan.png'],
    ["[{Image src='plan.png'}]", 'link/missing-attachment: plan.png'],
    ['%%Image\n@src: gone.png\n%', 'link/missing-attachment: gone.png'],
    ['[Wikipeda:Pump]', 'link/unknown-interwiki: Wikipeda -> Wikipedia'],
    ['[2] [#1]', 'link/missing-footnote: 2'],
    ['[#1] [#1]', 'link/duplicate-footnote: #1'],
    ['! Top\n[#Top]', 'link/heading-as-footnote: #Top -> Main#Top'],
    ['[Engines]', 'portability/plural-link: Engines -> Engine'],
    ['[In/Out]', 'portability/page-name: In/Out'],
  ])('%j gives %s', async (text, expected) => expect(await problemsOn(text)).toEqual([expected]));

  test('matchPlurals and interWiki settle what the server does', async () => {
    const withSettings = (settings) =>
      problemsOn('[Engines] [Shop:a]', { ...others, 'knowci.json': JSON.stringify(settings) });
    expect(await withSettings({ matchPlurals: true, interWiki: { Shop: 'https://a.example/%s' } })).toEqual([]);
    expect(await withSettings({ matchPlurals: false })).toEqual([
      'link/missing-page: Engines -> Engine',
      'link/unknown-interwiki: Shop',
    ]);
  });

  test('names that differ only in case, or not at all, clash', async () => {
    const wiki = memoryWiki({
      'Engine.txt': '',
      'ENGINE.txt': '',
      'A+b.txt': '',
      'sub/A b.wiki': '',
      'Main.txt': '[engine]',
    });
    expect((await wiki.diagnostics()).map(({ file, code }) => `${file} ${code}`)).toEqual(
      ['A+b.txt', 'sub/A b.wiki', 'ENGINE.txt', 'Engine.txt'].map((file) => `${file} file/name-clash`),
    );
  });

  test('brackets inside knowledge markups are no links', async () => {
    const text = '%%Question\nA\n- Fuel [yn]\n%\n%%Turtle\n[ a ex:Part ] .\n%';
    expect((await problemsOn(text)).filter((one) => one.startsWith('link/'))).toEqual([]);
  });
});

describe('plugins, variables and access rules', () => {
  test.each([
    ['[{INSERT org.apache.wiki.plugin.IndexPlugin}] [{com.example.Own}] [{KnowWEPlugin QUICKINTERVIEW, a=b}]', []],
    ['[{$PageName}] [{SET size=1}] [{$size}] [{$jspwiki.rss.generate}] [{ALLOW Edit Some Group,All}]', []],
    ['[{TableOfContent}]', ['plugin/unknown: TableOfContent -> TableOfContents']],
    ['[{RecentChanges}]', ['plugin/unknown: RecentChanges -> RecentChangesPlugin']],
    ['[{KnowWEPlugin tagclod}]', ['plugin/unknown: tagclod -> tagcloud']],
    ['[{Image scr=a}]', ['plugin/missing-parameter: Image', 'plugin/invalid-parameter: scr -> src']],
    ['[{$pagenam}]', ['variable/unknown: pagenam -> pagename']],
    ['[{ALLOW edti All}]', ['access/invalid: edti -> edit']],
    ['[{ALLOW edit}]', ['access/invalid: [{ALLOW edit}]']],
    ['[{DENY view Guests}]', ['access/deny: DENY']],
  ])('%s', async (text, expected) => expect(await problemsOn(text)).toEqual(expected));

  test('an inserted page sees the variables of the page that inserts it', async () => {
    expect(await problemsOn('[{SET size=1}] [{InsertPage page=Part}]', { 'Part.txt': '[{$size}]' })).toEqual([]);
  });
});

describe('annotations', () => {
  test.each([
    ['%%RenderKDOM\n@HIDEBLANK = Yes\n@hideBlank: Yes\n%', []],
    ['%%Off:RenderKDOM\n@nonsense\n%', []],
    ['%%RenderKDOM\n@hideBlnak: yes\n%', ['annotation/unknown: hideBlnak -> hideBlank']],
    ['%%RenderKDOM\n@hideBlank: plian\n%', ['annotation/invalid: plian -> plain']],
    ['%%RenderKDOM\n@hideBlank:\n%', ['annotation/invalid: hideBlank']],
    ['%%RenderKDOM\n@hideBlank: yes\n@hideBlank: no\n%', ['annotation/repeated: hideBlank']],
    ['%%QuickInterview\n@inputSize: wide\n%', ['annotation/invalid: wide']],
    ['%%Image\n%', ['annotation/missing: %%Image']],
    ['%%ShowSolutions\n@master: Main\n%', ['annotation/deprecated: master']],
    ['%%AttachmentUpdater\n@attachment: photo.jpg\n%', ['markup/deprecated: AttachmentUpdater -> Attachment']],
    ['%%Rules\n%', ['markup/unknown: Rules -> Rule']],
  ])('%j', async (text, expected) => expect(await problemsOn(text)).toEqual(expected));
});

describe('packages', () => {
  const rule = (packageRule?: string) => `%%Rule\n${packageRule ? `@package: ${packageRule}\n` : ''}%\n`;
  const base = (...uses: string[]) => `%%KnowledgeBase\n${uses.map((one) => `@uses: ${one}\n`).join('')}%\n`;

  test.each([
    [['pumps'], [1, 4]],
    [['pump*'], [1, 2, 4]],
    [['pumps', 'legacy'], [1]],
    [
      ['pumps', '"old site"'],
      [1, 3],
    ],
    [[], [5]],
    [['this'], [1, 2, 3, 4, 5]],
  ])('@uses %j compiles the blocks %j', (uses, ordinals) => {
    const blocks = ['pumps', 'pumpkins', '"old site"', 'pumps AND NOT (legacy || "old site")', undefined].map(rule);
    const { database } = memoryWiki(base(...uses) + blocks.join(''));
    expect(compiledBlocksOf(database, compilersOf(database)[0].id)).toEqual(
      ordinals.map((ordinal) => `Rule ${ordinal} Main.txt`),
    );
  });

  test.each([
    [base() + rule() + '%%Package pumps', []],
    [rule(), ['package/unused: %%Rule']],
    [base('pumps') + rule('pumps') + rule('pumsp'), ['package/unused: pumsp -> pumps']],
    ['%%Package pumps\n' + rule() + rule(), ['package/unused: pumps']],
    [base('pumps', 'pumsp') + rule('pumps'), ['package/empty: pumsp -> pumps']],
    [base(), ['package/empty: %%KnowledgeBase']],
    [base() + rule('old site'), ['package/invalid: site']],
    [base() + rule('(a OR'), ['package/invalid: OR']],
    [base() + rule('pump*'), ['package/invalid: pump*']],
    [base('this') + rule('any'), ['portability/legacy: this']],
    [
      '%%KnowledgeBase A\n%%KnowledgeBase A\n' + rule(),
      ['package/duplicate-compiler: A', 'package/duplicate-compiler: A'],
    ],
  ])('%j', async (text, expected) => expect(await problemsOn(text, {})).toEqual(expected));
});
