/** Recognises the findings that the baseline accepts, and works out what a freeze puts into it. */
import type { BuildOutcome, Finding, TestResult } from '../../protocol/results';
import { groupBy } from '../runtime/collections';
import { linesOf, textOf } from '../wiki/inputs';
import { query, type Wiki } from '../wiki/memo/query';
import { SETTINGS_FILE } from '../wiki/settings';
import { baselineOf, type BaselineEntry } from './baseline-file';
import { META_CHECK } from './dashboards/dashboards';
import { gistOf } from './gist';

const MAX_LINE_LENGTH = 120;

/** A test line in its dashboard. */
export interface TestAddress extends Pick<TestResult, 'name' | 'arguments'> {
  readonly dashboard: string;
}

const testKeyOf = ({ dashboard, test, arguments: given = [] }: BaselineEntry): string =>
  JSON.stringify([dashboard, test, given]);
const testKeyAt = ({ dashboard, name, arguments: given }: TestAddress): string =>
  JSON.stringify([dashboard, name, given.slice(1)]);
const faultKey = ({ file, object, status, message }: BaselineEntry): string =>
  JSON.stringify([file, object, status, message]);
const placedKey = (entry: BaselineEntry): string => faultKey(entry) + (entry.line ?? '');

const entriesByTest = query((wiki) => groupBy(baselineOf(wiki).entries, testKeyOf));

export function entriesFor(wiki: Wiki, test: TestAddress): readonly BaselineEntry[] {
  return entriesByTest(wiki).get(testKeyAt(test)) ?? [];
}

/**
 * Undefined for what is never frozen, since it may hide any other failure: an error, a broken setting, and the verdict
 * on another dashboard.
 */
export function entryOf(wiki: Wiki, test: TestAddress, finding: Finding): BaselineEntry | undefined {
  const { file, object, status, message } = finding;
  if (status === 'error' || object === undefined || test.name === META_CHECK) return undefined;
  if (file === SETTINGS_FILE && status === 'failure') return undefined;
  const line = lineTextOf(wiki, finding);
  return {
    dashboard: test.dashboard,
    ...(file !== undefined && { file: file.normalize() }),
    test: test.name,
    ...(test.arguments.length > 1 && { arguments: test.arguments.slice(1) }),
    object,
    status,
    message: gistOf(message),
    ...(line !== '' && { line }),
  };
}

/** Of a long line, the part around the finding. */
function lineTextOf(wiki: Wiki, { file, range }: Finding): string {
  if (file === undefined || !range || range.end.line + range.end.character === 0) return '';
  const start = linesOf(wiki, file).offset(range.start);
  const from = start - Math.min(range.start.character, MAX_LINE_LENGTH / 2);
  const [line = ''] = textOf(wiki, file)
    .slice(from, from + MAX_LINE_LENGTH)
    .split('\n');
  return line.trim();
}

/** Gives each known entry to at most one found one, and first to one on a line with the same text. */
function pairUp(
  found: readonly BaselineEntry[],
  known: readonly BaselineEntry[],
): { partnerOf: Map<BaselineEntry, BaselineEntry>; unused: Set<BaselineEntry> } {
  const partnerOf = new Map<BaselineEntry, BaselineEntry>();
  const unused = new Set(known);
  for (const keyOf of [placedKey, faultKey]) {
    const candidates = groupBy([...unused].reverse(), keyOf);
    for (const entry of found) {
      const partner = partnerOf.has(entry) ? undefined : candidates.get(keyOf(entry))?.pop();
      if (!partner) continue;
      partnerOf.set(entry, partner);
      unused.delete(partner);
    }
  }
  return { partnerOf, unused };
}

/** The findings with the known ones marked, and the entries that no finding took. */
export function markFrozen(
  wiki: Wiki,
  test: TestAddress,
  findings: readonly Finding[],
  known: readonly BaselineEntry[],
): { findings: readonly Finding[]; unused: readonly BaselineEntry[] } {
  if (known.length === 0) return { findings, unused: [] };
  const entries = findings.map((finding) => entryOf(wiki, test, finding));
  const { partnerOf, unused } = pairUp(
    entries.filter((entry) => entry !== undefined),
    known,
  );
  const marked = findings.map((finding, index): Finding => {
    const entry = entries[index];
    return entry && partnerOf.has(entry) ? { ...finding, frozen: true } : finding;
  });
  return { findings: frozenLast(marked), unused: [...unused] };
}

/** Reports and the history cut long lists short, which must not cost the findings that fail the build. */
export function frozenLast(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => Number(a.frozen ?? false) - Number(b.frozen ?? false));
}

export function ranToEnd({ status }: Pick<TestResult, 'status'>): boolean {
  return status !== 'error' && status !== 'aborted';
}

export interface Revision {
  readonly entries: readonly BaselineEntry[];
  readonly added: number;
  readonly dropped: number;
}

/**
 * The baseline after these builds: without what they no longer find, and, unless it only `prunes`, with all that they
 * do. If they `areAll` of the wiki's dashboards, the entries of any other go too.
 */
export function revisedBaseline(
  wiki: Wiki,
  builds: readonly BuildOutcome[],
  { prunes, areAll }: { readonly prunes: boolean; readonly areAll: boolean },
): Revision {
  const known = baselineOf(wiki).entries;
  const results = builds.flatMap(({ dashboard, tests }) => tests.map((test) => ({ ...test, dashboard })));
  const resultsByTest = groupBy(results, testKeyAt);
  const entries: BaselineEntry[][] = [];
  let added = 0;
  for (const [key, same] of resultsByTest) {
    const before = entriesByTest(wiki).get(key) ?? [];
    const found = foundBy(wiki, same, prunes);
    const { partnerOf, unused } = pairUp(found, before);
    added += prunes ? 0 : found.length - partnerOf.size;
    entries.push(prunes ? [...partnerOf.values()] : found, same.every(ranToEnd) ? [] : [...unused]);
  }
  // A test that seems gone may only be lost through a mistake in its dashboard.
  const isSound = new Map(builds.map(({ dashboard, tests }) => [dashboard, tests.every(ranToEnd)]));
  const isGone = ({ dashboard }: BaselineEntry): boolean => isSound.get(dashboard) ?? areAll;
  entries.push(known.filter((entry) => !resultsByTest.has(testKeyOf(entry)) && !isGone(entry)));
  const all = entries.flat();
  return { entries: all, added, dropped: known.length + added - all.length };
}

/** Lines of one test may select the same object, whose findings then count once. Soft tests add none. */
function foundBy(wiki: Wiki, lines: readonly (TestResult & TestAddress)[], onlyFrozen: boolean): BaselineEntry[] {
  return lines.reduce<BaselineEntry[]>((earlier, test) => {
    const own = test.findings
      .filter(({ frozen }) => frozen ?? (!onlyFrozen && test.mode === 'normal'))
      .flatMap((finding) => entryOf(wiki, test, finding) ?? []);
    const { partnerOf } = pairUp(own, earlier);
    return [...earlier, ...own.filter((entry) => !partnerOf.has(entry))];
  }, []);
}
