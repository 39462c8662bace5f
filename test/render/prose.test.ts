import fc from 'fast-check';
import { expect, test } from 'vitest';
import { htmlFile } from '../../server/render/formats/html';
import { png, rendered } from './rendered';

const others = { 'Pump+Care.txt': '!! first aid kit', 'Main-att/a.png': png, 'Main-att/plan.pdf': 'x' };

test.each([
  ["__b__ ''i'' {{m}} {{{__c__}}}", '<p><b>b</b> <i>i</i> <tt>m</tt> <span class="inline-code">__c__</span></p>'],
  ['!!! One\n! One', '<h2 id="section-Main-One">One</h2><h4 id="section-Main-One-2">One</h4>'],
  ['* a\n*# b', '<ul><li>a<ol><li>b</li></ol></li></ul>'],
  [';term: text', '<dl><dt>term</dt><dd>text</dd></dl>'],
  ['||h\n|c', '<table class="wikitable"><tbody><tr class="odd"><th>h</th></tr><tr><td>c</td></tr></tbody></table>'],
  ['a\\\\b\\\\\\c\n----', '<p>a<br>b<br clear="all">c</p><hr>'],
  ['{{{\n<&copy;>\n}}}', '<pre>&lt;&amp;copy;&gt;\n</pre>'],
  ['<b> &copy; & "', '<p>&lt;b&gt; © &amp; &quot;</p>'],
  ['%%one.two(color:teal) x/%', '<p><span class="one two" style="color:teal">x</span></p>'],
  ['%%warning\nx\n/%', '<div class="warning"><p>x</p></div>'],
  ['[u|] [{SET a=b}][{ALLOW view All}]', '<p><u>u</u> </p>'],
  ['[1] [#1]', '<p><a class="footnoteref" href="#ref-Main-1">[1]</a> <a class="footnote" id="ref-Main-1">[#1]</a></p>'],
  [
    '[x|Pump Care#first aid kit]',
    '<p><a class="wikipage" href="Pump%20Care.html#section-Pump+Care-FirstAidKit">x</a></p>',
  ],
  ['[plan.pdf]', '<p><a class="attachment" href="Main-att/plan.pdf">plan.pdf</a></p>'],
  ["[x|http://a.test|target='_blank']", '<p><a class="external" target="_blank" href="http://a.test">x</a></p>'],
  ['[dot|a.png]', `<p><img class="inline" alt="dot" src="data:image/png;base64,${png.toString('base64')}"></p>`],
])('%j has the elements that JSPWiki gives it', async (text, html) => {
  expect((await rendered({ ...others, 'Main.txt': text })).html).toBe(html);
});

test('links lead to the server where the settings name one', async () => {
  const settings = '{ "baseUrl": "https://wiki.test/w/", "interWiki": { "Bad": "javascript:%s" } }';
  const { html } = await rendered({ ...others, 'knowci.json': settings, 'Main.txt': '[Pump Care] [New] [Bad:x]' });
  expect(html.match(/href="[^"]*"/g)).toEqual([
    'href="https://wiki.test/w/Wiki.jsp?page=Pump%20Care"',
    'href="https://wiki.test/w/Edit.jsp?page=New"',
  ]);
  expect(html).toContain('class="createpage"');
});

test('tabs, folding and code colours need no script', async () => {
  const { html } = await rendered(
    '%%tabbedSection\n%%tab-HighSummer\na\n/%\n%%tab-B\nb\n/%\n/%\n%%collapse\n* x\n** y\n/%\n%%prettify\n{{{\nreturn "s"\n}}}\n/%',
  );
  expect(html).toContain('<input type="radio" name="tabs-1" checked>High Summer</label>');
  expect(html).toContain('<details open><summary>x</summary><ul><li>y</li></ul></details>');
  expect(html).toContain('<span class="kwd">return</span> <span class="str">&quot;s&quot;</span>');
});

test('plain text keeps lists and columns, and no markup', async () => {
  const { text } = await rendered("!! T\n__a__\nb [c|Main]\n# x\n#* y\n|| 名前 || n\n| abcde | ''1''\n;k:v");
  expect(text).toBe('T\n\na b c\n\n1. x\n   • y\n\n名前   n\nabcde  1\n\nk\n    v');
});

test('an exported file loads nothing from elsewhere', async () => {
  const { wiki, page } = await rendered(
    '[far|https://a.test/b.png] %%(background:url(https://a.test/c);color:red) x/%',
  );
  const file = htmlFile(wiki.database, page);
  expect(file).toContain(`content="default-src 'none'`);
  expect(file).toContain('href="https://a.test/b.png">far</a>');
  expect(file).not.toMatch(/<img|url\(|<link|<script/);
});

test('no text becomes a tag, a handler or a script address', async () => {
  const parts = [
    ...[
      '<script>',
      '"',
      "'",
      '>',
      ' onload=',
      'javascript:a',
      '&#106;avascript:a',
      '[',
      ']',
      '|',
      '\n',
      '/%',
      '%%(',
      ')',
    ],
    ...[
      '%%a',
      "[{Image src='a.png' link='",
      "' style='",
      "' class='",
      "'}]",
      "[x|Main|style='",
      '!!',
      'url(',
      '\\75rl(',
    ],
  ];
  const pages = fc.array(fc.constantFrom(...parts), { minLength: 4, maxLength: 14 }).map((some) => some.join(''));
  const property = fc.asyncProperty(pages, async (text) => {
    const { html } = await rendered({ ...others, 'Main.txt': text });
    for (const [tag] of html.matchAll(/<[^>]*>/g)) {
      expect(tag).toMatch(/^<\/?(?!script)\w+(?: (?!on)[a-z]+="[^"<>]*")*>$/);
      expect(tag).not.toMatch(/ (?:href|src)="\s*javascript:| style="[^"]*(?:url\(|\\)/i);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 400 });
});
