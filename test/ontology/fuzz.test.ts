import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockIdsOf, blockOf } from '../../server/wiki/blocks';
import { blockProblemsOf } from '../../server/wiki/diagnostics';
import { termOccurrencesOf } from '../../server/wiki/terms';
import { readingOf } from '../../server/ontology/syntax/read-block';
import { asserted, block, LENIENT, ontologyWiki, turtle } from './ontology-wiki';

const MARKUPS =
  'Turtle Class Individual ObjectProperty Relation Namespace ClassHierarchy OntologyTable HierarchyTable'.split(' ');
const MARKS = [
  ...`[ ] ( ) < > { } " ' """ \\ \\" . , ; : # // ^^ @ ? - | ~ _: a 1 😀 ex: :" (a) %C3`.split(' '),
  ' ',
  '\n',
];
const PIECES = [
  ...MARKS,
  ...[
    ' ',
    ' ',
    '\n',
    ' .\n',
    '\n| ',
    '||',
    '@en',
    'ex:a ',
    'ex:a a ',
    'rdfs:label',
    '<https://example.org/ns#a>',
    '\\u00e4',
    '\ud83d',
  ],
  ...['@prefix ex: <http://o.example/> .', 'BASE <http://o.example/>\n', 'constructor', '__proto__:'],
  ...['type', 'property', 'domain', 'namespace', 'relation', 'typeRelation', 'defaultPredicateObjectSet'].map(
    (name) => `\n@${name}: `,
  ),
];

test.each(MARKUPS)('any text in %%%%%s is read, with every range inside the block', async (markup) => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
  const wiki = ontologyWiki('');
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      wiki.write('Main.txt', block(markup, text));
      expect((await wiki.diagnostics()).filter(({ code }) => code === 'internal/error')).toEqual([]);
      await asserted(wiki);
      const { database } = wiki;
      for (const id of blockIdsOf(database, 'Main.txt')) {
        const { length } = blockOf(database, id).text;
        const places = readingOf(database, id).statements.map(({ at }) => at);
        const spans = [...blockProblemsOf(database, id), ...termOccurrencesOf(database, id), ...places];
        expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= length))).toEqual([]);
      }
    }),
    { seed: 1, numRuns: markup === 'Turtle' ? 1500 : 400 },
  );
});

/** Where each kind of reader meets a run. */
const FRAMES = [
  ['Turtle', 'ex:a ex:p RUN'],
  ['Class', 'RUN'],
  ['Relation', 'ex:a ex:p RUN'],
  ['Namespace', 'o RUN'],
  ['ClassHierarchy', 'A RUN'],
  ['OntologyTable', '|| || rdfs:label || ex:p RUN\n| ex:a | RUN | RUN'],
];

// In quadratic time these would take far longer than a test may. Three of them stay within a page's limits.
test.each(MARKS)('long runs of %j are read to their end', async (mark) => {
  const runs = [mark.repeat(160_000), `${mark} a`.repeat(5000)];
  const blocks = FRAMES.flatMap(([markup, frame]) =>
    runs.map((run) =>
      block(
        markup,
        frame.replaceAll('RUN', () => `${run}x`),
      ),
    ),
  );
  for (const text of [...blocks, turtle(`a b ${mark}c.\n`.repeat(5000))]) {
    const wiki = ontologyWiki(text + block('Individual', 'ex:last'), [LENIENT]);
    expect((await asserted(wiki)).at(-1)).toBe('ex:last rdf:type owl:Thing');
  }
});

test.each(['[ ex:p ', '( '])('deep nesting of %j is refused', async (opener) => {
  const wiki = ontologyWiki(turtle(`ex:a ex:p ${opener.repeat(50_000)} .`), [LENIENT]);
  expect((await wiki.diagnostics()).map(({ message }) => message)).toEqual([
    expect.stringContaining('nested more than'),
  ]);
});

test('a long list and a deep hierarchy are no nesting', async () => {
  const rows = Array.from({ length: 20_000 }, (_, depth) => `| ${depth} | ex:n${depth}`);
  const wiki = ontologyWiki(
    turtle(`ex:a ex:p (${' ex:b'.repeat(20_000)} ) .`) + block('HierarchyTable', '|| ex:in ||', rows.join('\n')),
    [LENIENT],
  );
  expect([(await asserted(wiki)).length, await wiki.squiggles()]).toEqual([60_000, []]);
});
