import { createServer } from 'node:http';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { RDF, RDFS } from '../../server/ontology/rdf';
import { asserted, ontologyWiki, turtle } from './ontology-wiki';

const O = 'http://o.example/';
const TTL = `@prefix o: <${O}> .\no:Bear <${RDFS}label> "Bär"@de .`;
const LINE = `<${O}Bear> <${RDFS}label> "B\\u00E4r"@de`;
const rdfXml = (body: string, doctype = '') =>
  `<?xml version="1.0"?>${doctype}\n<rdf:RDF xmlns:rdf="${RDF}" xmlns:rdfs="${RDFS}" xmlns:o="${O}">\n${body}\n</rdf:RDF>`;
const described = (label: string, about = `${O}Bear`) =>
  `<rdf:Description rdf:about="${about}"><rdfs:label xml:lang="de">${label}</rdfs:label></rdf:Description>`;
const XML = rdfXml(described('Bär'));
const BEAR = 'o:Bear rdfs:label "Bär"@de';

const importing = (name: string, content: string | Uint8Array, page = '') =>
  ontologyWiki(page, [`@import: ${name}`], { [`Zoo-att/${name}`]: content });

test.each([
  ['a.ttl', TTL],
  ['a.TTL', `\uFEFF${TTL.replace('\n', '\r\n')}`],
  ['latin.ttl', Buffer.from(TTL, 'latin1')],
  ['a.n3', TTL],
  ['a.trig', `@prefix o: <${O}> .\no:graph { ${LINE} }`],
  ['a.rdf', XML],
  ['a.owl', XML],
  ['a.unknown', XML],
  ['wide.xml', Buffer.from(`\uFEFF${XML}`, 'utf16le')],
  [
    'entities.owl',
    rdfXml(described('Bär', '&o;Bear'), '<!DOCTYPE rdf:RDF [<!ENTITY host "http://o.example"><!ENTITY o "&host;/">]>'),
  ],
  [
    'a.jsonld',
    JSON.stringify({ [`${RDFS}label`]: { '@value': 'Bär', '@language': 'de' }, '@id': 'o:Bear', '@context': { o: O } }),
  ],
])('%s gives its triples, prefixes and terms', async (name, content) => {
  const wiki = importing(name, content, turtle('ex:a a o:Bear .'));
  expect([await asserted(wiki), await wiki.squiggles()]).toEqual([['ex:a rdf:type o:Bear', BEAR], []]);
});

test.each([
  ['a.nt', `${LINE} .`],
  ['a.nq', `${LINE} <${O}graph> .`],
])('%s gives its triples', async (name, content) => {
  expect(await asserted(importing(name, content))).toEqual([`<${O}Bear> rdfs:label "Bär"@de`]);
});

test.each([
  [`'say "hi"'`, '&e;', 'say "hi"'],
  [`"Bob's"`, '&e;', "Bob's"],
  ['""', 'a&e;', 'a'],
  ['"&#233; &#xe9; &lt; &#38;#38; &amp;lt;"', '&e;', 'é é < & &lt;'],
  ['"x"', '<![CDATA[&e;]]>', '&e;'],
])('with the entity %s, %s is the text %s', async (value, written, text) => {
  const wiki = importing('a.rdf', rdfXml(described(written), `<!DOCTYPE r [<!ENTITY e ${value}>]>`));
  expect(await asserted(wiki)).toEqual([expect.stringContaining(` "${text}"@de`)]);
});

test.each(['', '\n', '# nothing'])('the Turtle file %j is empty', async (content) => {
  const wiki = importing('a.ttl', content);
  expect([await asserted(wiki), await wiki.squiggles()]).toEqual([[], []]);
});

test.each([
  ['"Other/a b.ttl"', { 'Other.txt': '', 'Other-att/a+b.ttl-dir/1.ttl': 'old', 'Other-att/a+b.ttl-dir/2.ttl': TTL }],
  ['a.zip/in/a.ttl', { 'Zoo-att/a.zip': zipSync({ 'in/a.ttl': Buffer.from(TTL) }) }],
  ['https://o.example/zoo/', { 'Zoo-att/o-example-zoo-more.ttl': 'other', 'Zoo-att/o-example-zoo.ttl': TTL }],
])('@import: %s is found', async (address, files) => {
  expect(await asserted(ontologyWiki('', [`@import: ${address}`], files))).toEqual([BEAR]);
});

test('@silentImport gives triples and no terms', async () => {
  const wiki = ontologyWiki(turtle('ex:a a o:Bear .'), ['@silentImport: a.ttl'], { 'Zoo-att/a.ttl': TTL });
  expect(await asserted(wiki)).toContain(BEAR);
  expect(await wiki.squiggles()).toEqual(['term/undefined: o:Bear']);
});

test('the blank nodes of two files stay apart, and a changed file is read again', async () => {
  const text = `_:x <${RDFS}label> "a" .`;
  const wiki = ontologyWiki('', ['@import: a.nt', '@import: b.nt'], { 'Zoo-att/a.nt': text, 'Zoo-att/b.nt': text });
  expect(await asserted(wiki)).toEqual(['_:1 rdfs:label "a"', '_:2 rdfs:label "a"']);
  wiki.edit('Zoo-att/b.nt', '"a"', '"b"');
  wiki.remove('Zoo-att/a.nt');
  expect(await asserted(wiki)).toEqual(['_:1 rdfs:label "b"']);
  expect(await wiki.squiggles()).toEqual(['ontology/missing-import: a.nt']);
});

const laughs = Array.from({ length: 9 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('');

test.each([
  ['broken.ttl', `${TTL}\no:a o:b .`, /line 3/],
  ['cut.ttl', TTL.slice(0, -2), /Read as Turtle/],
  ['turtle.owl', TTL, /Read as RDF\/XML/],
  ['empty.rdf', '', /Read as RDF\/XML/],
  ['cut.rdf', XML.replace('</rdf:RDF>', ''), /Line 4/],
  ['cut.jsonld', '{"@id": ', /Read as JSON-LD/],
  ['plain.jsonld', '{"name": "Bear"}', /no triples.*@context/],
  ['formula.n3', `@prefix o: <${O}> .\n{ o:a o:b o:c } => { o:d o:e o:f } .`, /only plain RDF/],
  ['quoted.ttl', `@prefix o: <${O}> .\no:a o:says <<( o:a o:b o:c )>> .`, /only plain RDF/],
  ['laughs.rdf', rdfXml(described('&e9;'), `<!DOCTYPE r [<!ENTITY e0 "ha">${laughs}]>`), /longer than/],
  [
    'many.rdf',
    rdfXml(described('&e;'.repeat(5000)), `<!DOCTYPE r [<!ENTITY e "${'a'.repeat(2000)}">]>`),
    /times as long/,
  ],
  [
    'file.rdf',
    rdfXml(described('&e;'), `<!DOCTYPE r [<!ENTITY e SYSTEM "${pathToFileURL(import.meta.filename).href}">]>`),
    /entity/,
  ],
  ['inner.rdf', rdfXml(described('&e;'), '<!DOCTYPE r [<!ENTITY e "a &unknown;">]>'), /undefined entity/],
  ['deep.rdf', rdfXml('<o:A><o:p>'.repeat(20_000)), /nested more than/],
  ['deep.jsonld', `${`{"${O}p":`.repeat(20_000)}1${'}'.repeat(20_000)}`, /nested more than/],
])('%s is refused as a whole', async (name, content, reason) => {
  const wiki = importing(name, content);
  expect([await asserted(wiki), await wiki.squiggles()]).toEqual([[], [`ontology/invalid-import: ${name}`]]);
  expect((await wiki.diagnostics())[0].message).toMatch(reason);
});

test('any entities give triples or a refusal', async () => {
  const pieces = [
    '&a;',
    '&b;',
    '&#',
    '38;',
    'x110000;',
    '&amp;',
    '"',
    "'",
    '<',
    '>',
    ']]>',
    '<!--',
    '-->',
    '%',
    '\n',
    'é',
  ];
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(values, values, async (a, b) => {
      const wiki = importing('a.rdf', rdfXml(described('&b;'), `<!DOCTYPE r [<!ENTITY a '${a}'><!ENTITY b "${b}">]>`));
      const outcome = [(await asserted(wiki)).length, await wiki.squiggles()];
      expect([
        [1, []],
        [0, ['ontology/invalid-import: a.rdf']],
      ]).toContainEqual(outcome);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('nothing is fetched: no import, context, DTD or entity', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end('{"@context": {}}')).listen(0, '127.0.0.1');
  server.on('connection', () => connections++);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/a.ttl`;
  const files = {
    'context.jsonld': JSON.stringify({ '@context': url, '@id': `${O}a` }),
    'inner.jsonld': JSON.stringify({ '@context': { '@version': 1.1, '@import': url }, '@id': `${O}a` }),
    'entity.rdf': rdfXml(described('&e;'), `<!DOCTYPE r [<!ENTITY e SYSTEM "${url}">]>`),
    'dtd.rdf': rdfXml(described('Bär'), `<!DOCTYPE r SYSTEM "${url}">`),
    'imports.ttl': `<${O}> <http://www.w3.org/2002/07/owl#imports> <${url}> .`,
  };
  const wiki = ontologyWiki(
    '',
    [url, ...Object.keys(files)].map((name) => `@import: ${name}`),
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`Zoo-att/${name}`, text])),
  );
  expect((await wiki.diagnostics()).map((one) => [wiki.textAt(one), one.message])).toEqual([
    [url, expect.stringContaining(`"127-0-0-1-${port}-a-ttl.ttl"`)],
    ['context.jsonld', expect.stringContaining('never fetches')],
    ['inner.jsonld', expect.stringContaining('never fetches')],
    ['entity.rdf', expect.stringContaining('entity')],
  ]);
  expect(connections).toBe(0);
});
