import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathAfter, RenameRefused, withEdits } from '../../server/symbols/rename/plan';
import { planRename } from '../../server/symbols/rename/rename';
import { tryRename } from '../../server/symbols/rename/trial';
import type { WikiSymbol } from '../../server/symbols/symbol';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';
import { denseWiki } from './dense-wiki';
import { renameable } from './renameable';

const original = memoryWiki(denseWiki);

/** The files afterwards. */
async function rename(symbol: WikiSymbol, name: string) {
  const extension = symbol.kind === 'attachment' ? symbol.name.replace(/.*\./, '.') : '';
  const plan = await original.read((database) => planRename(database, [symbol], name + extension));
  await tryRename(original.database, plan);
  return Object.fromEntries(
    Object.entries(denseWiki).map(([file, text]) => [
      pathAfter(plan.moves, file),
      withEdits(text, plan.edits.get(file) ?? []),
    ]),
  );
}

/** All that is reported, without the names. Hints are left out: they judge how a name is spelt. */
async function reportsOf(wiki: MemoryWiki) {
  const diagnostics = (await wiki.diagnostics()).filter(
    ({ severity }) => severity === 'error' || severity === 'warning',
  );
  const tests = (await wiki.build()).flatMap((build) => build.tests);
  return {
    diagnostics: diagnostics.map(({ code, range }) => `${code} in line ${range.start.line}`).sort(),
    verdicts: tests.map(({ status, findings, objects }) => ({
      status,
      findings: findings.length,
      objects: objects.total,
    })),
  };
}

/** One wiki follows all renames, so that its workers start once. */
const follower = memoryWiki(denseWiki);
async function reportsAfter(files: Record<string, string>) {
  for (const file of [...follower.files.keys()]) if (!(file in files)) follower.remove(file);
  for (const [file, text] of Object.entries(files)) if (follower.files.get(file) !== text) follower.write(file, text);
  return reportsOf(follower);
}

test('the fixture has every kind of symbol, no faults, and tests that pass and that fail', async () => {
  const kinds = new Set((await renameable(original)).map(({ kind }) => kind));
  expect([...kinds].sort().join(' ')).toBe(
    'attachment compiler config dashboard design expected-result heading package page prefix query term test test-case',
  );
  expect((await reportsOf(original)).diagnostics).toEqual([]);
  const tests = (await follower.build()).flatMap((build) => build.tests);
  expect(tests.filter(({ status }) => status !== 'success').map(({ name, status }) => `${name} ${status}`)).toEqual([
    'ArticleContains failure',
    'TestCase failure',
    'Short failure',
    'ArticleContains failure',
  ]);
}, 120_000);

test('every symbol takes a plain name, and no diagnostic or verdict changes', async () => {
  const expected = await reportsAfter(denseWiki);
  for (const symbol of await renameable(original)) {
    const files = await rename(symbol, 'Zebra');
    expect(files, symbol.name).not.toEqual(denseWiki);
    expect(await reportsAfter(files), `${symbol.kind} ${symbol.name}`).toEqual(expected);
  }
}, 300_000);

const PIECES = [
  ...['Zebra', 'Öl', 'x', '7', '🌱', 'AND', 'unknown', 'Fuel', 'rose', 'Garden', 'Notes', ' ', ' ', ' '],
  ...'. - _ + & , = ( ) [ ] { } < > | # @ : ; / // \\ " \' * ? % %% ~ ! __ ]]>'.split(' '),
];

test('any name is either refused, or changes no diagnostic or verdict', async () => {
  const expected = await reportsAfter(denseWiki);
  const names = fc.tuple(
    fc.constantFrom('Zebra', 'Öl', ''),
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }),
  );
  let accepted = 0;
  const numRuns = 80;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...(await renameable(original))), names, async (symbol, [start, rest]) => {
      const name = start + rest.join('');
      // A title is wiki text, and may bring links of its own.
      fc.pre(symbol.kind !== 'heading' || !/\p{Ll}\p{Lu}|\[/u.test(name));
      const files = await rename(symbol, name).catch((error) => {
        if (!(error instanceof RenameRefused)) throw error;
      });
      if (!files) return;
      accepted++;
      expect(await reportsAfter(files)).toEqual(expected);
    }),
    { seed: 20261221, numRuns },
  );
  expect(accepted).toBeGreaterThan(numRuns / 2);
}, 300_000);
