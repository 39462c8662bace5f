import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { renderPage } from '../../server/render/document/page';
import { htmlFile } from '../../server/render/formats/html';
import { plainText } from '../../server/render/formats/text';
import { occurrencesOf } from '../../server/symbols/occurrences';
import { unratedProblemsOf } from '../../server/wiki/diagnostics';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';
import { damage, PIECES, ROUNDS, SEED } from './damage';
import { exampleFiles } from './example-wiki';
import { SLOTS, SURROUNDINGS } from './slots';

/** Checks, tests and renderers catch what is thrown, so a fault of ours shows only in its wording. */
const CRASH =
  /could not be checked|Cannot (?:read|convert|destructure)|is not (?:a function|iterable)|call stack|Invalid (?:\w+ length|time|count|regular)|URI malformed|\[object /;

/** Checks, builds and renders the page, and says what went wrong on our side. */
async function faultsWith(wiki: MemoryWiki, file: string, text: string) {
  wiki.write(file, text);
  const spans = await wiki.read((db) => [...unratedProblemsOf(db, file), ...occurrencesOf(db, file)]);
  const messages = [...(await wiki.diagnostics())].map(({ message }) => message);
  for (const { tests } of await wiki.build())
    for (const { findings } of tests) for (const { message } of findings) messages.push(message);
  if (file.endsWith('.txt')) {
    const page = await wiki.read((db) => renderPage(db, file));
    messages.push(htmlFile(wiki.database, page), plainText(page));
  }
  return [
    ...spans
      .filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))
      .map(({ start, end }) => `${start}..${end}`),
    ...messages.flatMap((message) => new RegExp(`(?:${CRASH.source}).{0,80}`).exec(message)?.[0] ?? []),
  ];
}

function open(files: Record<string, string>) {
  const wiki = memoryWiki(files);
  onTestFinished(() => wiki.database.dispose());
  return wiki;
}

test(
  'every annotation, plugin parameter and test argument takes any value',
  { timeout: 120_000 * ROUNDS },
  async () => {
    const wiki = open(SURROUNDINGS);
    const piece = fc.noBias(
      fc.constantFrom(...PIECES.filter((one) => !one.includes('\n')), 'e:a', 'Model', 'Runs', 'true'),
    );
    const values = fc.sample(fc.array(piece, { minLength: 1, maxLength: 3 }), {
      seed: SEED,
      numRuns: 2 * ROUNDS * SLOTS.length,
    });
    const faults = [];
    for (const [index, value] of values.entries()) {
      const text = SLOTS[index % SLOTS.length][1](value.join(''));
      for (const fault of await faultsWith(wiki, 'Main.txt', text)) faults.push({ text, fault });
    }
    expect(SLOTS.length).toBeGreaterThan(300);
    expect(faults).toEqual([]);
  },
);

test('a damaged file of the example wiki is checked, built and rendered', { timeout: 120_000 * ROUNDS }, async () => {
  const wiki = open(exampleFiles);
  const files = Object.keys(exampleFiles);
  const faults = [];
  for (const [index, damaged] of fc.sample(damage, { seed: SEED, numRuns: 2 * ROUNDS * files.length }).entries()) {
    const file = files[index % files.length];
    for (const fault of await faultsWith(wiki, file, damaged(exampleFiles[file]).text))
      faults.push({ index, file, fault });
    wiki.write(file, exampleFiles[file]);
  }
  expect(faults).toEqual([]);
});
