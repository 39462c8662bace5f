import { afterAll, expect } from 'vitest';
import { pictureBlocksOf, pictureOf } from '../../../server/render/picture';
import { locate } from '../../../server/wiki/places';
import { memoryWiki } from '../../support/memory-wiki';

export const NS = 'https://example.org/farm#';

export const farm = `
f:Animal a owl:Class ; rdfs:label "Animal" ; f:tint "orange" .
f:Goat a owl:Class ; rdfs:subClassOf f:Animal ; f:tint "navy" .
f:Hen a owl:Class ; rdfs:subClassOf f:Animal .
f:Barn a owl:Class .
f:tint a rdf:Property .
f:nick a rdf:Property .
f:age a rdf:Property .
f:knows a rdf:Property .
f:chases a rdf:Property ; rdfs:subPropertyOf f:knows ; f:tint "red" .
f:livesIn a rdf:Property ; rdfs:label "lives in"@en, "wohnt in"@de ; owl:inverseOf f:shelters .
f:shelters a rdf:Property .
f:goat a f:Goat ; rdfs:label "Goat"@en, "Ziege"@de-at ; f:nick "Horns" ; f:age 7 ; f:chases f:hen ; f:livesIn f:barn .
f:hen a f:Hen ; rdfs:label "Hen"@en, "Henne"@de ; f:chases f:worm .
f:worm a f:Animal ; f:tint "pink" ; f:knows f:mole .
f:mole a f:Animal .
f:barn a f:Barn .`;

export const ontologyPage = (turtle = farm, annotations = '') =>
  `%%Ontology\nFarm\n${annotations}\n%\n\n%%Namespace f ${NS}\n\n%%Turtle\n${turtle.trim()}\n%\n`;

export const LINKS = 'SELECT ?x ?y ?z WHERE { ?x ?y ?z FILTER (?y IN (f:chases, f:knows, f:livesIn, f:shelters)) }';
export const VALUES = 'SELECT ?x ?y ?z WHERE { ?x ?y ?z FILTER (?y IN (f:age, f:nick, f:livesIn)) }';

export const sparql = (query: string, ...annotations: string[]) =>
  ['%%SparqlVisualization', query, ...annotations, '%\n'].join('\n');
export const concept = (name: string, ...annotations: string[]) =>
  ['%%ConceptVisualization', `@concept: ${name}`, ...annotations, '%\n'].join('\n');

/** A query that gives exactly these rows. */
export const rows = (...triples: string[]) =>
  `SELECT ?x ?y ?z WHERE { VALUES (?x ?y ?z) { ${triples.map((triple) => `(${triple})`).join(' ')} } }`;

/** One wiki serves a whole test file, since each new one starts two workers. */
export const wiki = memoryWiki({ 'Farm.txt': ontologyPage(), 'Main.txt': '' });
afterAll(() => wiki.database.dispose());

interface Setting {
  ontology?: string;
  files?: Record<string, string | Uint8Array>;
  concept?: string;
}

export function setUp(page: string, { ontology = ontologyPage(), files = {} }: Setting = {}) {
  const wanted = { 'Farm.txt': ontology, 'Main.txt': page, ...files };
  for (const file of [...wiki.files.keys()]) if (!(file in wanted)) wiki.remove(file);
  for (const [file, content] of Object.entries(wanted)) wiki.write(file, content);
}

export const currentPicture = (term?: string) =>
  wiki.read((database) => pictureOf(database, pictureBlocksOf(database, 'Main.txt')[0], term));

export function picture(page: string, setting: Setting = {}) {
  setUp(page, setting);
  return currentPicture(setting.concept);
}

/** With `nodes` and `edges` as short texts: `goat -chases-> hen`. */
export async function draw(page: string, setting?: Setting) {
  const drawing = await picture(page, setting);
  expect(drawing.kind, drawing.advice).toBe('drawing');
  const short = (text: string) => text.replace(NS, '').replaceAll('f:', '');
  return {
    ...drawing,
    nodes: drawing.graph.nodes.map(({ id }) => short(id)),
    labels: Object.fromEntries(drawing.graph.nodes.map(({ id, label }) => [short(id), label])),
    edges: drawing.graph.edges.map(
      ({ source, target, label, bothWays }) =>
        `${short(source)} ${bothWays ? '<' : ''}-${short(label)}-> ${short(target)}`,
    ),
    /** The SVG of the first node or edge with this label. */
    shapeOf(label: string) {
      const index = drawing.elements.findIndex((element) => element.label === label);
      return new RegExp(`<g data-element="${index}"[^]*?</g>`).exec(drawing.svg.text)[0];
    },
    positionOf(label: string) {
      const [, x, y] = /<text [^>]*x="([-\d.]+)" y="([-\d.]+)"/.exec(this.shapeOf(label)).map(Number);
      return { x, y };
    },
  };
}

export const textAt = (place) => wiki.textAt(locate(wiki.database, place));

export async function squiggles(page: string, setting?: Setting) {
  setUp(page, setting);
  return (await wiki.squiggles()).filter((one) => !one.startsWith('portability/'));
}
