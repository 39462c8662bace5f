import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { safeCss } from '../../../server/render/graphs/safe-css';
import { pngOf, pngWarningFor, svgOf } from '../../../server/render/picture-files';
import { safeSvg } from '../../../server/render/safe-svg';
import { rendered } from '../rendered';
import { draw, LINKS, rows, setUp, sparql, squiggles, wiki } from './support';

function textsIn(svg: string) {
  const texts = [];
  const parser = new SaxesParser();
  let open;
  parser.on('opentag', ({ name }) => (open = name));
  parser.on('text', (text) => open === 'text' && text.trim() && texts.push(text.trim().replaceAll('\u00a0', ' ')));
  parser.write(svg).close();
  return texts;
}

test.each([
  '<script>alert(1)</script>',
  '"]; a [image="x.png',
  '<IMG SRC="x.png"/>',
  'back\\slash \\N \\l end\\',
  '&amp; &#60; &nbsp; & more',
  '--> ]]> {a|b}',
  'Größe ✓ 水 🌱',
  'node',
])('the label %s stays text, on a node, on an edge and in a table', async (text) => {
  const literal = JSON.stringify(text);
  const { svg, graph } = await draw(
    sparql(rows(`${literal} ${literal} f:mole`, `f:mole ${literal} ${JSON.stringify(`${text}.`)}`)),
  );
  expect(textsIn(svg.text).sort()).toEqual([text, text, text, `${text}.`, 'f:mole'].sort());
  expect(graph.nodes[0]).toEqual({ id: text, label: text });
});

test('a long label is broken into lines and cut short, and control characters do no harm', async () => {
  const { svg } = await draw(sparql(rows(`"${'word '.repeat(5000)}" "\\b" "${'x'.repeat(20_000)}"`)));
  expect(svg.width).toBeLessThan(1200);
  expect(svg.text).toContain('…');
});

test.each([
  'node [image="picture.png"]',
  'node ["ima" + "ge"="picture.png"]',
  'node [shapefile /* */ = "picture.png"]',
  'stylesheet="look.css"',
  'edge [URL="javascript:alert(1)"]',
  'a [label=<<TABLE><TR><TD><IMG SRC="picture.png"/></TD></TR></TABLE>>]',
  '} digraph {',
  'label="open',
  '/* open',
])('@dotAddLine: %s is left out, with a squiggle', async (line) => {
  const page = sparql(LINKS, `@dotAddLine: ${line}`);
  expect(await squiggles(page)).toEqual([`annotation/invalid: ${line}`]);
  expect((await draw(page)).dot).toBe((await draw(sparql(LINKS))).dot);
});

test('@dotAddLine may speak of images, and cannot add markup through a font name', async () => {
  expect(await squiggles(sparql(LINKS, '@dotAddLine: label="image={"; a -> b [color="#ff0000"] // href='))).toEqual([]);
  const { svg } = await draw(sparql(LINKS, '@dotAddLine: node [fontname="x\\" onclick=\\"alert(1)"]'));
  expect(svg.text).not.toMatch(/onclick="/);
});

test('safe SVG holds only shapes and text', () => {
  const { text } = safeSvg(`<svg width="9" height="9" onload="a()"><script>a()</script><style>*{}</style>
    <a href="javascript:a()"><text fill="url(x.svg#a)" stroke="u\\72l(x.svg)" style="x:y">kept &lt;</text></a>
    <image href="x.png"/><use href="x.svg#a"/><foreignObject><text>gone</text></foreignObject><set to="x"/>
    <path marker-end="url(#tip)" transform="rotate(9)"/></svg>`);
  expect(text.replace(/\n */g, '')).toBe(
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text>kept &#60;</text><path marker-end="url(#tip)" transform="rotate(9)"></path></svg>',
  );
});

test('a design only paints, and only its own picture', () => {
  const { scope, text, dropped } = safeCss(`@import "x.css"; @font-face { src: url(x.woff) }
    svg, .edge > path, svg ~ div, + div { stroke: rgb(1, 2, 3); fill: url(x.svg); position: fixed; background: u\\72l(x) }
    text { font-family: "</style><script>"; font-weight: bold; & + * { fill: red } }`);
  expect(text.replaceAll(scope, 'S')).toBe('.S,.S .edge>path{stroke:rgb(1,2,3)}\n.S text{font-weight:bold}');
  expect(dropped).toEqual(expect.arrayContaining(['@import', '@font-face', 'position:fixed', 'svg~div']));
});

test('@design reads attachments only, and says what it leaves out', async () => {
  const files = { 'look.css': 'text { fill: teal }', 'Main-att/own.css': '@import "x.css"; text { fill: teal }' };
  expect(svgOf(await draw(sparql(LINKS, '@design: ../look.css'), { files }))).not.toContain('teal');
  expect(await squiggles(sparql(LINKS, '@design: own.css'), { files })).toEqual(['graph/design: own.css']);
});

test('a PNG file has its text in several scripts and styles, and its design', async () => {
  const png = async (text: string, css?: string) => {
    const svg = safeSvg(
      `<svg width="80" height="30"><text y="20" font-family="Helvetica,Arial,sans-serif">${text}</text></svg>`,
    );
    return Buffer.from(await pngOf(wiki.database, { svg, css })).toString('base64');
  };
  // A glyph that no font has would be drawn as nothing, or as the same box each time.
  const images = await Promise.all([
    ...['', 'a', 'b', 'ł', 'ő', 'ж', 'д', 'λ', 'π'].map((text) => png(text)),
    ...['fill:red', 'font-style:italic', 'font-weight:bold'].map((style) => png('a', `text{${style}}`)),
  ]);
  expect(new Set(images).size).toBe(images.length);
});

// In quadratic time, each of these would outlast the test.
test.each(['<', '/* ', '"\\'])('@dotAddLine may be a long run of %s', async (opener) => {
  const [found] = await squiggles(sparql(LINKS, `@dotAddLine: ${opener.repeat(500_000)}a`));
  expect(found).toMatch(/^annotation\/invalid/);
});

test('a design that is nested very deep gets a squiggle of its own', async () => {
  const design = `%%SparqlVisDesign\n${':is('.repeat(1000)}a${')'.repeat(1000)} { fill: red }\n@name: deep\n%\n`;
  expect(
    (await squiggles(sparql(LINKS, '@design: deep') + design)).filter((one) => one.startsWith('internal')),
  ).toEqual([]);
});

test('a PNG file names the characters that its font lacks', async () => {
  expect(pngWarningFor(await draw(sparql(rows('"Größe Ωμέγα" "Щука" "水 → 🌱"'))))).toContain('lacks 水 → 🌱,');
  expect(pngWarningFor(await draw(sparql(rows('"Größe Ωμέγα" "Щука" "€ … łódź"'))))).toBeUndefined();
});

test('in a page, a graph that fails is an error and one without rows is not', async () => {
  setUp(sparql('SELECT ?x ?y ?z { ?x ?y }') + sparql('SELECT ?x ?y ?z { ?x ?y ?z FILTER(false) }'));
  expect((await rendered(wiki)).faults).toEqual([expect.stringContaining('The query is not valid')]);
});

test('in a page, a title is shown once', async () => {
  setUp(sparql(rows('"a" "b" "c"'), '@title: Kinship'));
  const { html, text } = await rendered(wiki);
  expect([html.match(/>Kinship/g).length, text]).toEqual([1, 'Kinship\na –b→ c']);
});
