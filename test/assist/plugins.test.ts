import { expect, test } from 'vitest';
import { extension, listing, plugin } from '../plugins/plugin-files';
import { sharedServer } from '../support/fixture';
import { eventually } from '../support/lsp';
import { draft, garden } from './garden';

const openWiki = sharedServer({
  capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  initializationOptions: { trusted: true },
});

const annotations = { course: { description: 'When it is served.', mandatory: true, values: ['a|b', 'c,$d'] } };
const parameters = [{ name: 'season', type: 'text', description: 'When it is ripe.' }];
const kitchen = plugin(
  'kitchen',
  {
    extensions: [
      extension('knowci/markup', 'Recipe', { annotations }),
      extension('knowci/render', 'Timer', { parameters: ['minutes'], required: 'minutes' }),
      extension('knowci/test', 'Ripe', { arguments: parameters }),
    ],
  },
  { 'Recipe.js': 'export default {}', 'Timer.js': 'export default () => ""', 'Ripe.js': 'export default () => {}' },
);

test("a plugin's markups, calls and tests are completed and explained like the built-in ones", async () => {
  const wiki = await openWiki({ ...garden, ...kitchen, ...listing('./kitchen') });
  const inserted = async (text: string, label: string) =>
    (await (await draft(wiki, text)).item(label)).textEdit.newText;
  const hover = async (text: string) => (await (await draft(wiki, text)).ask('hover')).contents;

  await eventually(async () =>
    expect(await inserted('%%Rec‸', 'Recipe')).toBe('Recipe\n${1}\n@course: ${2|a\\|b,c\\,$d|}\n%'),
  );
  expect(await inserted('%%Recipe\n@‸\n%', 'course')).toBe('@course: ');
  expect(await inserted('%%Recipe\n@course: ‸\n%', 'a|b')).toBe('a|b');
  expect(await inserted('[{Ti‸', 'Timer')).toBe("Timer minutes='${0}'\\}]");
  expect(await inserted('%%CIDashboard\n@test: Ri‸\n%', 'Ripe')).toBe('Ripe ');

  expect(await hover('%%Rec‸ipe\n%')).toEqual({
    kind: 'plaintext',
    value: '%%Recipe · markup\n\nThe Recipe.\n\nNeeds: @course',
  });
  expect((await hover('%%Recipe\n@cou‸rse: a|b\n%')).value).toContain('When it is served.');
  expect((await hover('[{Ti‸mer}]')).value).toContain('The Timer.');
  expect((await hover('%%CIDashboard\n@test: Ri‸pe .* May\n%')).value).toContain('<season> When it is ripe.');
  const help = await (await draft(wiki, '%%CIDashboard\n@test: Ripe .* ‸\n%')).ask('signatureHelp');
  expect(help.signatures[0].parameters[help.activeParameter].label).toBe('<season>');
});

test("a wiki's name stays text in a snippet", async () => {
  const chart = (name: string, node: string) =>
    `%%DiaFlux\n<flowchart name="${name}"><node fcid="a">${node}</node></flowchart>\n%`;
  const wiki = await openWiki({ ...garden, 'Odd.txt': chart('Pay ${1:x} &amp; go', '<start>S</start>') });
  const item = await (await draft(wiki, chart('B', '<action>CALL[Pa‸]</action>'))).item('Pay ${1:x} & go');
  expect([item.insertTextFormat, item.textEdit.newText]).toEqual([2, '"Pay \\${1:x\\} &amp; go"(${0})']);
});
