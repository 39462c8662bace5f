import { expect, test } from 'vitest';
import { builtInContributions } from '../../server/host/built-ins';
import { foreignContent } from '../../server/render/document/foreign-content';
import { markupRenderersPoint, pluginRenderersPoint } from '../../server/render/document/renderers';
import { contribute, Registry } from '../../server/wiki/registry';
import { memoryWiki } from '../support/memory-wiki';
import { png, rendered } from './rendered';

const others = {
  'Pump.txt': 'A pump pumps. [Main] [Hose] [lost page]\n----\nSecond part of [{$pagename}] in [{$season}]',
  'Hose.txt': 'A hose for the pump. [Main] [Tank]',
  'Tank.txt': 'Water',
  'Alone.txt': '[Alone]',
  'Tank-att/a.png': png,
};
const now = new Date(2024, 1, 29, 15, 4, 5);

test.each([
  ["[{SET a='x {$pagename}'}][{$a}] [{$PageName}] [{$totalpages}] [{$uptime}]", 'x Main Main 5 [$uptime]'],
  ["[{SET a='{$b}'}][{SET b='{$a}'}][{$a}]", '{$a}'],
  [
    '[{Counter}] [{Counter}] [{Counter name=b start=7}] [{Counter increment=3 showResult=false}][{$counter}]',
    '1 2 7 5',
  ],
  ["[{CurrentTimePlugin format='EEE dd-MMM-yy \\'at\\' h:mm a, D'}]", 'Thu 29-Feb-24 at 3:04 PM, 60'],
  ["a [{If page=Tank contains='W.t'\n\n__yes__}] [{If page=Tank exists=false\n\nno}] b", 'a yes b'],
  ["[{If group='Admin'\n\nno}][{If group='!Admin'\n\nyes}][{If var=nothing exists=false\n\n.}]", 'yes.'],
  ['[{SET season=May}][{InsertPage page=Pump section=2}]', 'Second part of Pump in May'],
  ["[{InsertPage page=Pump maxlength=6}][{InsertPage page=None default='none'}]", 'A pump\n\nMore…\n\nnone'],
  ['[{ReferringPagesPlugin}]', 'Hose\nPump'],
  ["[{ReferringPagesPlugin max=1 before='*'}]", '• Hose\n\n...and 1 more'],
  ["[{ReferringPagesPlugin exclude='H*' show=count}]", '1'],
  ['[{ReferredPagesPlugin page=Pump depth=2 exclude=Main}]', 'Pump\n\n• Hose\n  • Tank'],
  ['[{UndefinedPagesPlugin}] in [{ReferringUndefinedPagesPlugin}]', 'Lost page in Pump'],
  ["[{UnusedPagesPlugin separator=', '}]", 'Alone, Pump, Tank/a.png'],
  ["[{IndexPlugin include='T*,H*'}]", 'H – T\n\nH\n\nHose\n\nT\n\nTank'],
  ["[{Search query='pump -query'}]", 'Page  Score\nPump  7\nHose  1'],
  ['[{TableOfContents title=T numbered=true}]\n!!! A\n! B\n!!! C', 'T\n  1 A\n    1.1 B\n  2 C\n\nA\n\nB\n\nC'],
  ['[{SET alias=Tank}]', 'Alias of Tank'],
  ['[{SessionsPlugin}] [{com.acme.Weather}]', '[SessionsPlugin] [Weather]'],
  ['[{Counter start=many}] goes on', 'Counter: start must be a number, not "many". goes on'],
  ['[{InsertPage page=Main}]', '"Main" includes itself, so it is not shown again.'],
])('%j shows %j', async (text, expected) => {
  expect((await rendered({ ...others, 'Main.txt': text }, { now })).text).toBe(expected);
});

test('tables of contents that would be the square of the page are named instead', async () => {
  const { html } = await rendered('[{TableOfContents}]\n'.repeat(402) + '! A\n'.repeat(499));
  expect(html.match(/class="collapsebox"/g)).toHaveLength(400);
  expect(html.match(/class="placeholder"/g)).toHaveLength(2);
});

test('a search for more than 100 words is refused', async () => {
  const faultsOf = async (words) => (await rendered(`[{Search query='${'a '.repeat(words)}'}]`)).faults;
  expect([await faultsOf(100), await faultsOf(101)]).toEqual([[], ['Search: the query has more than 100 words.']]);
});

test('variables that multiply each other are refused', async () => {
  const { faults } = await rendered(`[{SET a=${'x'.repeat(2000)}}][{SET b='${'{$a}'.repeat(2000)}'}][{$b}]`);
  expect(faults).toEqual(['b: its variables expand to more than a million characters.']);
});

test('a page that has not changed shows current values', async () => {
  const wiki = memoryWiki('[{$totalpages}] [{CurrentTime format=yyyy}] [{ReferringPagesPlugin}]');
  expect((await rendered(wiki, { now })).text).toBe('1 2024 ...nobody');
  wiki.write('New.txt', '[Main]');
  expect((await rendered(wiki, { now: new Date(2031, 5) })).text).toBe('2 2031 New');
});

test('recent changes are those of the given days', async () => {
  const changes = () => [
    { file: 'Pump.txt', date: new Date(2024, 1, 28, 9), author: 'editor', note: 'Seals' },
    { file: 'Hose.txt', date: new Date(2024, 0, 1) },
  ];
  const { text } = await rendered(
    { ...others, 'Main.txt': "[{RecentChangesPlugin since=7 timeFormat='H'}]" },
    { now, changes },
  );
  expect(text).toBe('Page  Changed       Author  Note\nPump  28.02.2024 9  editor  Seals');
});

test('an image stands outside its paragraph, with its caption, size and link', async () => {
  const { html } = await rendered({
    ...others,
    'Main.txt': "__a [{Image src='Tank/a.png' caption=C width=40 link=Pump}] b__",
  });
  expect(html).toMatch(
    /^<p><b>a <\/b><\/p><table class="imageplugin"><caption>C<\/caption>.*href="Pump.html"><img alt="C" width="40" src="data:.*<p><b> b<\/b><\/p>$/,
  );
});

test("a third party's renderer gives plain data, which is made safe", async () => {
  const plugin = {
    name: 'Echo',
    render: ({ body }, context) => foreignContent(JSON.parse(body), context),
  };
  const markup = { markup: 'status', render: (block, context) => context.wikiText(`__${block.content.text}__`) };
  const loop = { name: 'Loop', render: (_, context) => context.wikiText('[{Loop}]') };
  const registry = new Registry([
    ...builtInContributions,
    contribute(pluginRenderersPoint, [plugin, loop]),
    contribute(markupRenderersPoint, [markup]),
  ]);
  const show = (text: string) => rendered(memoryWiki(text, registry));
  const echo = (value: unknown) => show(`[{Echo\n\n${JSON.stringify(value, undefined, 1)} }]`);
  const link = {
    tag: 'a',
    attributes: { href: 'javascript:a', onclick: 'a', title: 't' },
    children: ['<', { wikiText: "''i''" }],
  };
  expect((await echo(link)).html).toBe('<p><a title="t">&lt;<i>i</i></a></p>');
  expect((await echo({ tag: 'script' })).faults).toEqual(['Echo: A page cannot hold the element "script".']);
  expect((await show('%%status done')).html).toBe('<b>done</b>');
  expect((await show('[{Loop}]')).faults).toEqual([expect.stringContaining('nested more than')]);
});
