import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageSize } from 'image-size';
import { expect, test } from 'vitest';
import { palette } from '../../protocol/picture';
import { concept, LINKS, NS, ontologyPage, sparql } from '../render/graphs/support';
import { knowci, knowciJson } from '../support/cli';
import { flowchart, knowledgePage } from '../support/flowcharts';
import { tempFolder } from '../support/temp-folder';

const folder = () =>
  tempFolder({
    'Farm.txt': ontologyPage(),
    'My+graphs.txt': [
      sparql(LINKS),
      concept('f:mole', '@format: png', '@width: 120'),
      sparql('SELECT ?x WHERE { ?x ?y ?z }'),
    ].join('\n'),
  });

test('draws the first picture as SVG, and as DOT', async () => {
  const cwd = folder();
  expect(await knowci(['graph', 'My graphs'], { cwd })).toEqual({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^<svg [^]*>Goat<[^]*<\/svg>\n$/),
  });
  expect((await knowci(['graph', 'My+graphs.txt', '--format', 'dot'], { cwd })).stdout).toContain(
    '"f:goat" -> "f:hen"',
  );
});

test('--index and --concept choose what the JSON holds', async () => {
  const { result } = await knowciJson([
    'graph',
    'My graphs',
    '--wiki',
    folder(),
    '--index',
    '2',
    '--concept',
    'f:mole',
  ]);
  expect(result).toEqual({
    nodes: [
      { id: `${NS}mole`, label: 'f:mole' },
      { id: `${NS}worm`, label: 'f:worm', literals: [{ property: 'f:tint', value: 'pink' }] },
    ],
    edges: [{ source: `${NS}worm`, target: `${NS}mole`, label: 'f:knows', bothWays: false }],
  });
});

test("the format comes from the file's name, or else from the block", async () => {
  const cwd = folder();
  await knowci(['graph', 'My graphs', '--out', 'out/first.png'], { cwd });
  expect(imageSize(readFileSync(join(cwd, 'out/first.png'))).type).toBe('png');
  await knowci(['graph', 'My graphs', '--index', '2', '--out', 'second'], { cwd });
  expect(imageSize(readFileSync(join(cwd, 'second')))).toMatchObject({ type: 'png', width: 120 });
});

test.each([
  [['My graphs', '--index', '3'], 1, /My\+graphs\.txt:\d+:1: .*three variables/],
  [['My graphs', '--index', '4'], 2, /has 3 pictures/],
  [['My graphs', '--index', '0'], 2, /whole number from 1/],
  [['My graphs', '--format', 'pdf'], 2, /svg, png, dot, json/],
  [['My grpahs'], 2, /Did you mean "My graphs"/],
  [['Farm'], 2, /no visualization and no flowchart/],
])('%j gives status %i and a message', async (words, status, message) => {
  expect(await knowci(['graph', ...words], { cwd: folder() })).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test("a flowchart shows its problems, and the dashboards' findings with their paths", async () => {
  const nodes = { s: 'start Start', ask: 'Runs', leak: 'Leak = P7', typo: 'Jam = P9' };
  const cwd = tempFolder({
    'Model.txt': knowledgePage(flowchart('Main', nodes, ['s>ask', 'ask>leak Runs = Yes', 'ask>typo Runs = No'])),
    'Checks.txt': '%%CIDashboard\n@name: Checks\n@trigger: onDemand\n@softTest: DiaFlux:Abnormality Model Fine\n%',
  });
  const drawn = async (...flags) => (await knowci(['graph', 'Model', ...flags], { cwd })).stdout;
  const marked = (await drawn('--format', 'dot')).split('\n').filter((line) => line.includes('penwidth'));
  expect(marked.map((line) => /^ *(.*?) \[.*\bcolor="(#\w+)"/.exec(line).slice(1))).toEqual([
    ['"s"', palette.blue],
    ['"ask"', palette.blue],
    ['"leak"', palette.amber],
    ['"typo"', palette.red],
    ['"s" -> "ask"', palette.blue],
    ['"ask" -> "leak"', palette.blue],
  ]);
  expect(await drawn()).toMatch(/stroke="#cf3b3b" stroke-width="2.75"[^]*is reached without/);
  expect(await drawn('--no-marks')).not.toMatch(/stroke-width="2.75"|is reached without/);
  expect(existsSync(join(cwd, '.knowci'))).toBe(false);
});
