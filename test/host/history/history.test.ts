import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { History } from '../../../server/host/history/history';
import { findingOf, outcomeOf, pagesOf, testOf } from '../../support/results';
import { tempFolder } from '../../support/temp-folder';

function usage(root: string) {
  const folder = join(root, '.knowci');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => statSync(join(folder, file)))
    .filter((stats) => stats.isFile());
  return { files: files.length, bytes: files.reduce((sum, stats) => sum + stats.size, 0) };
}

const numbers = async (history: History, dashboard = 'Checks') =>
  (await history.summaries(dashboard, 1000)).map((build) => build.number);

describe('recording', () => {
  test('a first build has no changes, and the folder has a version and ignores itself', async () => {
    const root = tempFolder();
    const build = await new History(root).record(outcomeOf(), pagesOf({ Main: 'text' }));
    expect(build).toMatchObject({ number: 1, forecast: 100, changes: [], authors: [] });
    expect(JSON.parse(readFileSync(join(root, '.knowci/format.json'), 'utf8'))).toEqual({ version: 1 });
    expect(readFileSync(join(root, '.knowci/.gitignore'), 'utf8')).toBe('*\n');
  });

  test('reading makes no folder', async () => {
    const root = tempFolder();
    const history = new History(root);
    expect([await history.dashboards(), await history.details('Checks', 1)]).toEqual([[], undefined]);
    expect(readdirSync(root)).toEqual([]);
  });

  test('changes come with line counts and both texts, also for another process', async () => {
    const root = tempFolder();
    await new History(root).record(outcomeOf(), pagesOf({ Main: 'a\nb\n', Old: 'x\ny\n', Same: 's' }));
    const pages = pagesOf({ Main: 'a\nB\nc\n', New: 'n', Same: 's' });
    const { changes } = await new History(root).record(outcomeOf(), pages);
    expect(changes).toMatchObject([
      { page: 'Main', kind: 'changed', addedLines: 2, removedLines: 1 },
      { page: 'New', kind: 'added', addedLines: 1, removedLines: 0 },
      { page: 'Old', kind: 'removed', addedLines: 0, removedLines: 2 },
    ]);
    const history = new History(root);
    expect(await history.text(changes[0].before)).toBe('a\nb\n');
    expect(await history.text(changes[0].after)).toBe('a\nB\nc\n');
    expect(await history.textAt('Checks', 1, 'Old.txt')).toBe('x\ny\n');
    expect(await history.textAt('Checks', 2, 'Old.txt')).toBeUndefined();
  });

  test('each dashboard has its own numbers and changes, whatever its name', async () => {
    const root = tempFolder();
    const history = new History(root);
    const names = ['Checks', 'checks', '../../x', 'CON', '', '検査', 'a'.repeat(500), '__proto__'];
    for (const dashboard of names) {
      const build = await history.record(outcomeOf('success', { dashboard }), pagesOf({ Main: dashboard }));
      expect(build).toMatchObject({ number: 1, changes: [] });
    }
    expect(await history.dashboards()).toEqual(names.sort());
    expect(readdirSync(root)).toEqual(['.knowci']);
  });

  test('an aborted build is not stored', async () => {
    const history = new History(tempFolder());
    expect((await history.record(outcomeOf('aborted'), [])).number).toBe(0);
    expect(await numbers(history)).toEqual([]);
  });

  test('the forecast is the share of good builds among the last ten', async () => {
    const history = new History(tempFolder());
    const forecasts = [];
    for (const status of ['failure', 'skipped', 'warning', ...Array(10).fill('success')]) {
      forecasts.push((await history.record(outcomeOf(status), [])).forecast);
    }
    expect(forecasts).toEqual([0, 50, 33, 50, 60, 66, 71, 75, 77, 80, 90, 90, 100]);
  });

  test('"broken since" names the first red build of the row, even when that is gone', async () => {
    const history = new History(tempFolder());
    for (const status of ['failure', 'warning', 'failure', 'error', 'failure'] as const) {
      await history.record(outcomeOf(status), [], { maxBuilds: 2 });
    }
    expect(await history.details('Checks', 5)).toMatchObject({ previousNumber: 4, brokenSince: { number: 3 } });
    await history.record(outcomeOf(), []);
    expect((await history.details('Checks', 6)).brokenSince).toBeUndefined();
  });
});

describe('new and fixed findings', () => {
  async function compare(before, after, texts = ['', '']) {
    const history = new History(tempFolder());
    await history.record(outcomeOf('failure', { tests: [before] }), pagesOf({ Main: texts[0] }));
    await history.record(outcomeOf('failure', { tests: [after] }), pagesOf({ Main: texts[1] }));
    const { findings, fixed } = (await history.details('Checks', 2)).tests[0];
    const label = (finding) => `${finding.message}@${finding.range?.start.line}`;
    return { added: findings.filter((finding) => finding.isNew).map(label), fixed: fixed.map(label) };
  }

  test('a finding that moved is neither', async () => {
    const [before, after] = [
      testOf([findingOf('a', 1), findingOf('b', 2)]),
      testOf([findingOf('a', 7), findingOf('c', 8)]),
    ];
    expect(await compare(before, after)).toEqual({ added: ['c@8'], fixed: ['b@2'] });
  });

  test('among equal findings, the text of the line tells which came or went', async () => {
    const [one, two] = [testOf([findingOf('a', 0)]), testOf([findingOf('a', 0), findingOf('a', 1)])];
    const texts = ['TODO old', 'TODO new\nTODO old'];
    expect(await compare(one, two, texts)).toEqual({ added: ['a@0'], fixed: [] });
    expect(await compare(two, one, texts.toReversed())).toEqual({ added: [], fixed: ['a@0'] });
  });

  test('a test that broke down has fixed nothing', async () => {
    const crash = testOf([{ message: 'Timed out', status: 'error' }]);
    expect((await compare(testOf([findingOf('a')]), crash)).fixed).toEqual([]);
  });
});

describe('size', () => {
  test('a large wiki takes few files, and a one-page edit adds about that page', async () => {
    const root = tempFolder();
    const texts = Array.from({ length: 10_000 }, (_, index) => [`Page ${index}`, randomBytes(60).toString('hex')]);
    const pages = pagesOf(Object.fromEntries(texts));
    await new History(root).record(outcomeOf(), pages);
    const first = usage(root);
    expect(first.files).toBe(4);
    const build = await new History(root).record(outcomeOf(), pages.with(7, pagesOf({ 'Page 7': 'edited' })[0]));
    expect(build.changes).toHaveLength(1);
    expect(usage(root).bytes - first.bytes).toBeLessThan(1000);
  });

  test('old builds and their texts go, and the files do not pile up', async () => {
    const root = tempFolder();
    const history = new History(root);
    let second;
    for (let number = 1; number <= 80; number++) {
      const build = await history.record(outcomeOf(), pagesOf({ Main: `v${number}`, Same: 's' }), { maxBuilds: 3 });
      if (number === 2) second = build;
    }
    const fresh = new History(root);
    expect(await numbers(fresh)).toEqual([80, 79, 78]);
    expect(await fresh.text(second.changes[0].after)).toBeUndefined();
    expect(await fresh.textAt('Checks', 78, 'Same.txt')).toBe('s');
    expect(usage(root).files).toBeLessThan(30);
  });

  test('the size limit holds, and a busy dashboard crowds out no quiet one', async () => {
    const root = tempFolder();
    const history = new History(root);
    await history.record(outcomeOf('success', { dashboard: 'Quiet' }), pagesOf({ Main: 'quiet' }));
    for (let round = 0; round < 20; round++) {
      await history.record(outcomeOf(), pagesOf({ Main: randomBytes(20_000).toString('hex') }), { maxMegabytes: 0.2 });
      expect(usage(root).bytes).toBeLessThan(0.2 * 2 ** 20);
    }
    expect((await numbers(history)).slice(0, 3)).toEqual([20, 19, 18]);
    expect(await history.textAt('Quiet', 1, 'Main.txt')).toBe('quiet');
  });

  test('a wiki that is larger than the limit still has its changes listed', async () => {
    const root = tempFolder();
    const limits = { maxMegabytes: 0.05 };
    await new History(root).record(outcomeOf(), pagesOf({ Main: randomBytes(100_000).toString('hex') }), limits);
    const build = await new History(root).record(outcomeOf(), pagesOf({ Main: 'short' }), limits);
    expect(build.changes).toMatchObject([{ page: 'Main', kind: 'changed' }]);
    expect(usage(root).bytes).toBeLessThan(0.05 * 2 ** 20);
  });

  test('after any edits, every build that is kept gives back its pages', async () => {
    const wiki = fc.dictionary(fc.nat(60).map(String), fc.nat(3), { size: 'medium' });
    const steps = fc.array(fc.tuple(fc.constantFrom('A', 'B'), wiki), { minLength: 8, maxLength: 14 });
    const property = fc.asyncProperty(steps, async (builds) => {
      const root = tempFolder();
      const writers = [new History(root), new History(root)];
      const expected = new Map();
      for (const [index, [dashboard, versions]] of builds.entries()) {
        const pages = pagesOf(Object.fromEntries(Object.entries(versions).map(([page, v]) => [page, `${page} ${v}`])));
        const limits = { maxBuilds: 4, maxMegabytes: 0.02 };
        const { number } = await writers[index % 2].record(outcomeOf('success', { dashboard }), pages, limits);
        expected.set(dashboard + number, pages.slice(0, 4));
      }
      for (const dashboard of new Set(builds.map(([name]) => name))) {
        const kept = await numbers(writers[0], dashboard);
        expect(kept).not.toEqual([]);
        for (const number of kept) {
          for (const { file, content } of expected.get(dashboard + number)) {
            expect(await writers[0].textAt(dashboard, number, file)).toBe(content.text);
          }
        }
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 3, endOnFailure: true });
  });
});
