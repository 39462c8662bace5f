import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compiledBlockOf } from '../../../server/knowledge/compile/block';
import { flowchartAt } from '../../../server/knowledge/flowchart';
import { blockIdsOf, blockOf } from '../../../server/wiki/blocks';
import { piecesFor, runsIn, SAMPLES } from './damage';
import { block, knowledgeOf, squigglesOf, wikiWith } from './sample';

/** Compiles the block; every span in what comes of it must lie within it. Gives how many there were. */
function spansChecked(wiki): number {
  const { compiler } = knowledgeOf(wiki);
  let count = 0;
  for (const id of blockIdsOf(wiki.database, 'Main.txt')) {
    const { length } = blockOf(wiki.database, id).text;
    const waiting: object[] = [compiledBlockOf(wiki.database, compiler, id), flowchartAt(wiki.database, id) ?? {}];
    for (let part; (part = waiting.pop());) {
      if (typeof part.end === 'number') {
        count++;
        if (!(part.start >= 0 && part.start <= part.end && part.end <= length))
          expect.fail(`${part.start}..${part.end} leaves 0..${length}`);
      }
      for (const value of Object.values(part)) if (typeof value === 'object' && value) waiting.push(value);
    }
  }
  return count;
}

describe.each(SAMPLES)('%s', (markup, sample) => {
  const sound = sample.replaceAll('@@', '');
  const pieces = piecesFor(markup);

  test('compiles after any damage, with every range inside the block', async () => {
    expect(await squigglesOf(block(markup, sound))).toEqual([]);
    const wiki = wikiWith('');
    const damage = fc.tuple(fc.nat(sound.length), fc.nat(4), fc.array(fc.constantFrom(...pieces), { maxLength: 5 }));
    let spans = 0;
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 5 }), (edits) => {
        const text = edits.reduce(
          (old, [at, cut, put]) => old.slice(0, at) + put.join('') + old.slice(at + cut),
          sound,
        );
        wiki.write('Main.txt', block(markup, text));
        spans += spansChecked(wiki);
      }),
      { seed: 3, numRuns: 600 },
    );
    expect(spans).toBeGreaterThan(600);
  });

  // The benchmark shows that the time is linear.
  test('reads a long run of any opener', () => {
    const wiki = wikiWith('');
    for (const { name, text } of runsIn(markup, sample)) {
      wiki.write('Main.txt', text(5000));
      expect(knowledgeOf(wiki).questions.has('Runs'), name).toBe(true);
    }
  });
});

describe.each([
  ['parentheses', (n: number) => `IF ${'('.repeat(n)}Runs = Yes${')'.repeat(n)} THEN Details`],
  [
    'junctions',
    (n: number) => `IF ${'Wear > 1 OR Wear < 0 AND NOT ('.repeat(n)}Runs = Yes${')'.repeat(n)} THEN Details`,
  ],
  ['negations', (n: number) => `IF ${'NOT '.repeat(n)}Runs = Yes THEN Details`],
  ['a formula', (n: number) => `IF Runs = Yes THEN Wear = ${'(1 + '.repeat(n)}1${')'.repeat(n)}`],
  ['a chain of operators', (n: number) => `IF Runs = Yes THEN Wear = eval(1${' + 1'.repeat(n)})`],
  [
    'chains in chains',
    (n: number) =>
      `IF Runs = Yes THEN Wear = eval(${'('.repeat(100)}1${`${' + 1'.repeat(Math.min(90, Math.ceil(n / 100)))})`.repeat(100)})`,
  ],
])('nesting of %s', (_, rule) => {
  test('compiles 200 deep', () => {
    expect(knowledgeOf(wikiWith(block('Rule', rule(200))))).toMatchObject({ rules: [{}], errors: [] });
  });

  test.each([201, 20_000])('is refused %i deep', (depth) => {
    const { rules, errors } = knowledgeOf(wikiWith(block('Rule', rule(depth))));
    expect(rules).toEqual([]);
    expect(errors[0].message).toContain('more than 200 levels');
  });
});

test('a hierarchy may be as deep as it has terms', () => {
  const pairs = Array.from({ length: 10_000 }, (_, index) => `S${index}\n- S${index + 1}`);
  expect(knowledgeOf(wikiWith(block('Solution', pairs.join('\n')))).solutions.get('S10000').parents).toEqual(['S9999']);
});
