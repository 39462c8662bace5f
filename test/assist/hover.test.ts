import { expect, test } from 'vitest';
import { sharedServer } from '../support/fixture';
import { eventually } from '../support/lsp';
import { capabilities, draft, garden } from './garden';

const openWiki = sharedServer({ capabilities });

/** As a reader sees it: without escapes and addresses. */
async function hoverOn(wiki, text: string) {
  const hover = await (await draft(wiki, text)).ask('hover');
  return hover?.contents.value
    .replace(/(?<!\\)\]\(file:\S*\)/g, ']')
    .replace(/\\(.)/g, '$1')
    .split('\n\n');
}

const dashboard = (lines: string) => `%%CIDashboard\n@name: New\n@trigger: onDemand\n${lines}\n%`;

test('pages and chapters show their opening, and images themselves', async () => {
  const wiki = await openWiki(garden);
  expect(await hoverOn(wiki, '[Pu‸mp care]')).toEqual([
    '**Pump care** · page',
    'Check the seal of the pump weekly.  \nThey drip.  \n• Look  \n• Feel',
  ]);
  expect(await hoverOn(wiki, '[Pump care#Se‸als]')).toEqual([
    '**Seals** · heading on Pump care',
    'They drip.  \n• Look  \n• Feel',
  ]);
  const image = await (await draft(wiki, "🌿 [{Image src='pl‸an (new).png'}]")).ask('hover');
  expect(wiki.textAt('Draft.txt', image.range)).toBe('plan (new).png');
  expect(wiki.fileOf(/!\[\]\(([^()]*)\)$/.exec(image.contents.value)[1])).toBe('Draft-att/plan (new).png');
  for (const text of ['Pu‸mp care', '[No‸where]', '!! Ti‸tle']) expect(await hoverOn(wiki, text)).toBeUndefined();
});

test('terms show their type, labels and definition', async () => {
  const wiki = await openWiki(garden);
  expect(await hoverOn(wiki, '%%Sparql\nASK { ?x a plant:He‸rb }\n%')).toEqual([
    '**plant:Herb** · class',
    'A plant without wood.',
    '*Labels:* Herb (en), Kraut (de)',
    '*Type:* owl:Class',
    '*IRI:* https://garden.example/plant#Herb',
    '*Defined on:* [Plants]',
  ]);
  expect(await hoverOn(wiki, '%%Rule\nIF no‸ise = smooth THEN Intake\n%')).toEqual([
    '**Noise** · question, one choice',
    'How does it sound?',
    '*Choices:* smooth, very loud, 2, <odd> & rare',
    '*Below:* Intake',
    '*Defined on:* [Diagnosis]',
  ]);
  const flow = (action: string) =>
    `%%DiaFlux\n<flowchart name="A"><node fcid="a"><action>${action}</action></node></flowchart>\n%`;
  for (const [text, part] of [
    ['%%Rule\nIF Oil l‸evel > 2 THEN Intake\n%', '*Range:* [0 900]'],
    ['%%Rule\nIF Noise = sm‸ooth THEN Intake\n%', '**smooth** · choice of Noise'],
    [flow('Worn b‸earing = P1'), 'The shaft has play.'],
    [flow('CALL[Check s‸eal(Begin)]'), '*Exit nodes:* Tight'],
    [flow('CALL[Check seal(Be‸gin)]'), '**Begin** · start node of Check seal'],
    ['%%Sparql\nASK { ?x a plant:Fr‸uit\\+tree }\n%', '**plant:Fruit tree** · class'],
    ['%%Turtle\npl‸ant:mint a plant:Herb .\n%', 'https://garden.example/plant#'],
    ['%%Ontology\n@uses: more pl‸ants\n%', '**more plants** · package of 1 block'],
    ['%%InlineSparql All h‸erbs /%', expect.stringContaining('SELECT ?herb WHERE')],
    ['%%CIDaemon @name: Ni‸ghtly', '**Nightly** · dashboard of 1 test'],
    ['%%Ru‸le\n%', 'Rules: `IF` condition `THEN` actions.'],
    ['%%Ontology\n@COM‸MIT: onSave\n%', '*Value:* onSave or onDemand'],
    ['[{TableOf‸Contents}]', "The page's headings as links."],
    [dashboard('@test: Short .* 4‸0'), 'The most characters.'],
  ])
    expect.soft(await hoverOn(wiki, text), text).toContainEqual(part);
});

test('a test shows its synopsis, and the last result of its own line', async () => {
  const ci = '%%CIDashboard\n@name: Own\n@trigger: onSave .*\n@test: Sh‸ort Plants 9\n@test: Sh‸ort Plants 9000\n%';
  const wiki = await openWiki({ ...garden, 'Own.txt': ci });
  const shown = async (line: number) => (await wiki.atCursor('hover', {}, wiki.cursors[line])).contents.value;
  expect(await shown(0)).toContain('Short <Article> <limit>');
  await wiki.open('Own.txt');
  await wiki.request('knowci/runBuild', { root: wiki.uri('').replace(/\/$/, ''), dashboard: 'Own' });
  await eventually(async () => expect(await shown(0)).toContain('*Last result:* failure with 1 finding'));
  expect(await shown(1)).toContain('*Last result:* success');
  await wiki.type('Own.txt', '9000', '9001');
  expect(await shown(1)).toContain('*Last result:* this line has not been run');
});

test("a wiki's text cannot become a link, an image or HTML", async () => {
  const wiki = await openWiki({
    ...garden,
    'Odd.txt': '![[x](https://a.example/x.png)\n\n<img src=x> `a` www.a.example $(zap)',
    'Query.txt': '%%Sparql\nASK {}\n# ```\n@name: Fenced\n%',
  });
  const markdown = async (text: string) => (await (await draft(wiki, text)).ask('hover')).contents.value;
  expect(await markdown('[O‸dd]')).toContain('\\<img src\\=x\\> \\`a\\` www\\.a\\.example \\$\\(zap\\)');
  expect(await markdown(dashboard('@test: Sh‸ort .* 1'))).toContain(
    '\\*long\\* pages\\, see \\<b\\>\\[this\\]\\(command\\:x\\)',
  );
  expect(await markdown('%%InlineSparql Fen‸ced /%')).toMatch(/^````knowwe\n.*\n````$/ms);
});

test('signature help follows the arguments of a test line', async () => {
  const wiki = await openWiki(garden);
  const signature = async (lines: string) => {
    const help = await (await draft(wiki, dashboard(lines))).ask('signatureHelp');
    const [{ label, parameters }] = help?.signatures ?? [{}];
    return help && [label, label.slice(...parameters[help.activeParameter].label)];
  };
  expect(await signature('@test: Short ‸')).toEqual(['Short <Article> <limit>', '<Article>']);
  expect(await signature('@test: Short "Pump c‸')).toEqual(['Short <Article> <limit>', '<Article>']);
  expect(await signature('@test: Short "Pump care" ‸')).toEqual(['Short <Article> <limit>', '<limit>']);
  expect((await signature('@test: TestCase .* Pumps sk‸'))[1]).toBe('[skip|set]');
  expect(await signature('@test: Short .* 1\nignore: ‸')).toEqual(['ignore: <name>', '<name>']);
  for (const lines of [
    '@test: Sho‸',
    '@test: Short .* 1 ‸',
    '@test: Unknown ‸',
    '@test: Short .* 1\n‸',
    '@group: Short ‸',
  ])
    expect.soft(await signature(lines), lines).toBeNull();
});
