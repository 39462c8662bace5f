import { describe, expect, test, vi } from 'vitest';
import { OVERLAPS, parseGraphTimeout } from '../../../server/render/graphs/options';
import { svgOf } from '../../../server/render/picture-files';
import { concept, draw, farm, LINKS, NS, ontologyPage, rows, sparql, squiggles, VALUES } from './support';

const links = (...annotations: string[]) => draw(sparql(LINKS, ...annotations));
const ALL_LINKS = ['goat -lives in-> barn', 'goat -chases-> hen', 'hen -chases-> worm', 'worm -knows-> mole'];

describe('what is drawn', () => {
  test('each row is an edge, and a node is called by its IRI', async () => {
    const { graph, edges } = await links();
    expect(edges).toEqual(ALL_LINKS);
    expect(graph.nodes).toContainEqual({ id: `${NS}goat`, label: 'Goat' });
    expect(graph.edges).toContainEqual({
      source: `${NS}goat`,
      target: `${NS}barn`,
      label: 'lives in',
      bothWays: false,
    });
  });

  test('the order of the variables counts, not their names', async () => {
    const query = 'SELECT ?who ?does ?other WHERE { ?who ?does ?other FILTER (?does = f:livesIn) }';
    expect((await draw(sparql(query))).edges).toEqual(['goat -lives in-> barn']);
  });

  test('@excludeNodes, also by the text of a literal', async () => {
    expect((await links('@excludeNodes: f:hen, f:barn')).edges).toEqual(['worm -knows-> mole']);
    const labelled = rows('"a, b" "p" "c"', '"c" "p" "d"');
    expect((await draw(sparql(labelled, '@excludeNodes: "a, b"'))).edges).toEqual(['c -p-> d']);
  });

  test('@excludeRelations', async () => {
    expect((await links('@excludeRelations: f:chases, f:knows')).edges).toEqual(['goat -lives in-> barn']);
    expect((await draw(concept('f:goat', '@excludeRelations: f:chases'))).nodes).toEqual(['barn', 'goat']);
  });

  test('@filterRelations, which leaves a concept its values', async () => {
    expect((await links('@filterRelations: f:chases')).edges).toEqual(['goat -chases-> hen', 'hen -chases-> worm']);
    expect((await draw(sparql(VALUES, '@filterRelations: f:livesIn'))).svg.text).not.toContain('Horns');
    const around = await draw(concept('f:goat', '@filterRelations: f:livesIn'));
    expect(around.nodes).toEqual(['barn', 'goat']);
    expect(around.shapeOf('Goat')).toContain('Horns');
  });

  test('@successors and @predecessors count steps from the concept', async () => {
    expect((await draw(concept('f:hen'))).nodes).toEqual(['goat', 'hen', 'worm']);
    expect((await draw(concept('f:hen', '@successors: 2', '@predecessors: 0'))).nodes).toEqual(['hen', 'mole', 'worm']);
    expect((await draw(concept('f:mole', '@predecessors: 3'))).nodes).toEqual(['goat', 'hen', 'mole', 'worm']);
    const centred = await links('@templateDefaultConcept: f:hen', '@successors: 0');
    expect(centred.edges).toEqual(['goat -chases-> hen']);
  });

  test('without a concept they count from the ends of the graph, and reach cycles too', async () => {
    expect((await links('@successors: 1')).nodes).toEqual(['barn', 'goat', 'hen']);
    expect((await links('@predecessors: 1')).edges).toEqual(['goat -lives in-> barn', 'worm -knows-> mole']);
    const ring = rows('"a" "p" "b"', '"b" "p" "c"', '"c" "p" "a"');
    expect((await draw(sparql(ring, '@successors: 1'))).edges).toEqual(['a -p-> b']);
  });

  test('@showOutgoingEdges adds dashed stubs, and no nodes', async () => {
    for (const page of [
      (...more) => concept('f:hen', ...more),
      (...more) => sparql(rows('f:goat f:chases f:hen', 'f:hen f:chases f:worm'), ...more),
    ]) {
      expect((await draw(page())).svg.text).not.toContain('stroke-dasharray');
      const { svg, nodes } = await draw(page('@showOutgoingEdges: TRUE'));
      const stubs = svg.text.match(/<g class="edge stub">[^]*?<\/g>/g);
      expect(stubs).toEqual([expect.stringContaining('lives in'), expect.stringContaining('f:knows')]);
      expect(stubs[0]).toContain('stroke-dasharray');
      expect(nodes).toEqual(['goat', 'hen', 'worm']);
    }
  });

  test('@showProperties and @showClasses', async () => {
    const mixed = rows('f:chases "p" f:knows', 'f:Goat "p" f:Animal', 'f:goat "p" f:hen');
    const nodes = async (...annotations) => (await draw(sparql(mixed, ...annotations))).nodes;
    expect(await nodes()).toEqual(['Animal', 'Goat', 'chases', 'goat', 'hen', 'knows']);
    expect(await nodes('@showProperties: false')).toEqual(['Animal', 'Goat', 'goat', 'hen']);
    expect(await nodes('@showClasses: false')).toEqual(['chases', 'goat', 'hen', 'knows']);
  });

  test('a concept is stressed and tells its class, and the walk does not end on a blank node', async () => {
    const ontology = ontologyPage(`${farm}\nf:barn f:knows [ f:knows f:mole ] .`, '@ruleset: OWL2_RL');
    const barn = await draw(concept('f:barn', '@predecessors: 0'), { ontology });
    expect(barn.nodes).toContain('mole');
    expect(barn.shapeOf('f:barn')).toMatch(/font-weight="bold"[^>]*underline/);
    expect(barn.shapeOf('Goat')).toContain('>f:Goat<');
    expect(barn.shapeOf('Goat')).not.toContain('Animal');
  });

  test("a class's inferred ancestors are not its neighbours", async () => {
    const ontology = ontologyPage(`${farm}\nf:Kid rdfs:subClassOf f:Goat .`, '@ruleset: RDFS');
    expect((await draw(concept('f:Kid'), { ontology })).nodes).toEqual(['Goat', 'Kid']);
  });
});

describe('@literals', () => {
  test('TABLE is the default, and puts values into their node', async () => {
    const table = await draw(sparql(VALUES));
    expect(table.nodes).toEqual(['barn', 'goat']);
    expect(table.shapeOf('Goat')).toMatch(/f:age[^]*7 \(integer\)[^]*f:nick[^]*Horns/);
    expect((await draw(sparql(VALUES, '@literals: TABLE'))).svg).toEqual(table.svg);
  });

  test('NODES', async () => {
    const { edges, labels } = await draw(sparql(VALUES, '@literals: NODES'));
    expect(edges).toEqual(['goat -age-> 7', 'goat -nick-> Horns', 'goat -lives in-> barn']);
    expect(labels[7]).toBe('7 (integer)');
    expect((await draw(concept('f:goat', '@literals: nodes'))).nodes).toContain('Horns');
  });

  test('OFF', async () => {
    for (const page of [sparql(VALUES, '@literals: OFF'), concept('f:goat', '@literals: OFF')])
      expect((await draw(page)).svg.text).not.toContain('Horns');
  });

  test.each(['OFF', 'TABLE', 'NODES'])(
    'with %s, literals that stand for things are nodes, one to a text',
    async (mode) => {
      const { edges } = await draw(sparql(rows('"a"@en "p" "b"', '"b"@de " " "c"'), `@literals: ${mode}`));
      expect(edges).toEqual(['a -p-> b', 'b --> c']);
    },
  );
});

describe('labels', () => {
  test('@language picks the language, or the closest, or any', async () => {
    const german = await links('@language: de');
    expect(german.labels).toMatchObject({ goat: 'Ziege', hen: 'Henne', worm: 'f:worm' });
    expect(german.edges).toContain('goat -wohnt in-> barn');
    expect((await links('@language: fr', '@language: de')).labels.hen).toBe('Henne');
    expect((await links('@language: fr')).labels.hen).toBe('Hen');
  });

  test('@language picks among the translations of a value', async () => {
    const names = 'SELECT ?x ?y ?z WHERE { BIND (f:hen AS ?x) BIND (rdfs:label AS ?y) ?x ?y ?z }';
    expect((await draw(sparql(names, '@literals: NODES'))).nodes).toEqual(['Hen', 'Henne', 'hen']);
    expect((await draw(sparql(names, '@literals: NODES', '@language: de'))).nodes).toEqual(['Henne', 'hen']);
  });

  test('a node is wide enough for its label in any script, and Graphviz has no complaint', async () => {
    const widthOf = async (label: string) => {
      const { svg, notes } = await draw(sparql(rows(`"${label}" "" "${label}"`)));
      expect(notes).toEqual([]);
      return svg.width - 2 * 14.4;
    };
    // At 13 pixels, less the picture's margins. Times, which Graphviz falls back on, has a narrower "a".
    expect(await widthOf('a'.repeat(90))).toBeGreaterThan(90 * 13 * 0.556);
    expect(await widthOf('水'.repeat(30))).toBeGreaterThan(30 * 13);
  });

  test('@showLabels', async () => {
    expect((await links('@showLabels: false')).labels.goat).toBe('f:goat');
    expect((await links('@showLabels: f:nick, fragment')).labels).toMatchObject({ goat: 'Horns', hen: 'hen' });
  });

  test('a preferred label comes first, unless the other is in the right language', async () => {
    const ontology = ontologyPage(`${farm}\nf:hen skos:prefLabel "Layer"@en .`);
    expect((await draw(sparql(LINKS), { ontology })).labels.hen).toBe('Layer');
    expect((await draw(sparql(LINKS, '@language: de'), { ontology })).labels.hen).toBe('Henne');
  });
});

describe('looks', () => {
  test('@colors: its own, else that of the most specific class, with legible text', async () => {
    const colored = await links('@colors: f:tint');
    expect(colored.shapeOf('Goat')).toMatch(/<path fill="navy"[^]*<text [^>]*fill="#ffffff"/);
    expect(colored.shapeOf('Hen')).toMatch(/<path fill="orange"[^]*<text [^>]*fill="#111111"/);
    expect(colored.shapeOf('f:worm')).toContain('fill="pink"');
    expect(colored.shapeOf('f:chases')).toContain('stroke="red"');
    expect(colored.shapeOf('f:barn')).toContain('fill-blueTint');
    expect((await links()).svg.text).not.toContain('navy');
  });

  test('each @layout places the nodes differently', async () => {
    const places = new Set();
    for (const layout of ['DOT', 'NEATO', 'FDP', 'CIRCO', 'TWOPI']) {
      const drawn = await links(`@layout: ${layout}`);
      expect(drawn.dot).toContain(`layout="${layout.toLowerCase()}"`);
      expect(drawn.notes).toEqual([]);
      places.add(JSON.stringify([drawn.positionOf('Goat'), drawn.positionOf('f:mole')]));
    }
    expect(places.size).toBe(5);
  });

  test('@overlap', async () => {
    const sizes = new Map();
    for (const overlap of OVERLAPS) {
      const { dot, svg, notes } = await links('@layout: NEATO', `@overlap: ${overlap}`);
      expect(dot).toContain(`overlap="${overlap.toLowerCase()}"`);
      expect(notes).toEqual([]);
      sizes.set(overlap, svg.width * svg.height);
    }
    expect(sizes.get('SCALE')).toBeGreaterThan(sizes.get('TRUE'));
  });

  test.each([
    ['', 'x', 1],
    ['@rankDir: LR', 'x', 1],
    ['@rankDir: RL', 'x', -1],
    ['@rankDir: TB', 'y', 1],
    ['@rankDir: BT', 'y', -1],
  ])('%j runs along %s', async (annotation, axis, sign) => {
    const drawn = await links(annotation);
    expect(sign * (drawn.positionOf('f:mole')[axis] - drawn.positionOf('Goat')[axis])).toBeGreaterThan(200);
  });

  test('@rankSame', async () => {
    const drawn = await links('@rankDir: TB', '@rankSame: f:goat, f:worm');
    expect(drawn.positionOf('f:worm').y).toBe(drawn.positionOf('Goat').y);
  });

  test('@size, @width and @height are limits, and keep the proportions', async () => {
    const { width, height } = (await links()).svg;
    const sized = await links('@size: 200px');
    expect(sized.svg).toMatchObject({ width: 200, height: Math.round((200 * height) / width) });
    expect(sized.svg.text).toMatch(/^<svg [^>]*width="200"/);
    expect(sized.dot).toContain('size="2.778,2.778"');
    expect((await links('@width: 150', '@size: 100')).svg.width).toBe(150);
    expect((await links('@height: 40')).svg.height).toBe(40);
    expect((await links('@size: 5000')).svg.width).toBe(width);
  });

  test('@title, with the date and time', async () => {
    expect((await links('@title: Who chases whom')).svg.text).toMatch(/Who chases whom · 2\d{3}-\d\d-\d\d \d\d:\d\d</);
    vi.stubEnv('SOURCE_DATE_EPOCH', '86400');
    expect((await links('@title: Fixed')).svg.text).toContain('Fixed · 1970-01-02 00:00');
    vi.unstubAllEnvs();
  });

  test('@dotAddLine sets defaults, and addresses nodes by their names', async () => {
    const drawn = await links('@dotAddLine: node [shape=ellipse]', '@dotAddLine: "f:hen" [color=purple];');
    expect(drawn.shapeOf('Goat')).toContain('<ellipse');
    expect(drawn.shapeOf('Hen')).toContain('stroke="purple"');
  });

  test('node styles', async () => {
    const drawn = await links('@addInstanceNodeStyle: shape="ellipse" fillcolor="yellow" fontstyle="italic"');
    expect(drawn.shapeOf('Goat')).toMatch(/<ellipse fill="yellow"[^]*font-style="italic"/);
  });

  test('@design takes an attachment or a named block', async () => {
    const css = '.node text { fill: teal }';
    const attached = await draw(sparql(LINKS, '@design: look.css'), { files: { 'Main-att/look.css': css } });
    expect(svgOf(attached)).toMatch(
      /^<svg [^>]*class="(design-\w+)"[^>]*><style>\.\1 \.node text\{fill:teal\}<\/style>/,
    );
    expect(attached.keepsColors).toBe(true);
    const named = await draw(`${sparql(LINKS, '@design: Look')}\n%%SparqlVisDesign\n${css}\n@name: Look\n%\n`);
    expect(svgOf(named)).toBe(svgOf(attached));
  });

  test('@format', async () => {
    expect((await links('@format: PNG')).format).toBe('png');
  });

  test('@linkMode is deprecated, and changes nothing', async () => {
    expect((await links('@linkMode: JUMP')).svg).toEqual((await links()).svg);
    expect(await squiggles(sparql(LINKS, '@linkMode: JUMP'))).toEqual(['annotation/deprecated: linkMode']);
  });
});

test("@config: the block's own values win, and lists add up", async () => {
  const config = '%%VisualizationConfig\n@name: Plain\n@language: de\n@rankDir: TB\n@excludeNodes: f:barn\n%\n';
  const page = sparql(LINKS, '@config: Plain', '@rankDir: RL', '@excludeNodes: f:mole');
  const { labels, dot } = await draw(page, { files: { 'Looks.txt': config } });
  expect(labels).toEqual({ goat: 'Ziege', hen: 'Henne', worm: 'f:worm' });
  expect(dot).toContain('rankdir="RL"');
});

test('@timeout counts milliseconds from 1000 on', () => {
  expect(['30', '999', '1000', '300000', '2 min', 'soon'].map(parseGraphTimeout)).toEqual([
    30_000,
    999_000,
    1000,
    300_000,
    120_000,
    undefined,
  ]);
});
