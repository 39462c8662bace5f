/** Splits a build across machines, and joins their results. */
import type { BuildOutcome, Piece, TestResult } from '../../protocol/results';
import { groupBy, unique } from '../runtime/collections';
import { frozenLast, ranToEnd } from './baseline';
import { buildStatus, worstOf } from './status';

/** Counted from 1. */
export interface Shard {
  readonly index: number;
  readonly total: number;
}

/**
 * Each test's objects are cut into as many slices as there are shards. The slices go round with the test's number, so
 * that tests with one object spread out too.
 */
export function pieceOf({ index, total }: Shard, test: number): Piece {
  return { test, slice: (index - 1 + total - (test % total)) % total };
}

/** The first slice is never empty. */
export function sliceOf<T>(objects: readonly T[], { slice }: Piece, { total }: Shard): T[] {
  const border = (at: number): number => Math.ceil((at * objects.length) / total);
  return objects.slice(border(slice), border(slice + 1));
}

/** One dashboard's builds, one from each shard that had a part in it. */
export function mergeBuilds([first, ...others]: readonly [BuildOutcome, ...BuildOutcome[]]): BuildOutcome {
  const builds = [first, ...others];
  const pieces = builds
    .flatMap(({ tests }) => tests)
    .map(({ piece = { test: -1, slice: 0 }, ...result }) => ({ ...piece, result }))
    .sort((a, b) => a.test - b.test || a.slice - b.slice);
  const tests = [...groupBy(pieces, ({ test }) => String(test)).values()].map((same) =>
    same.map(({ result }) => result).reduce(mergeTests),
  );
  return {
    dashboard: first.dashboard,
    status: builds.some(({ status }) => status === 'aborted')
      ? worstOf(['aborted', buildStatus(tests)])
      : buildStatus(tests),
    cause: first.cause,
    date: builds.map(({ date }) => date).reduce((a, b) => (a < b ? a : b)),
    durationMs: Math.max(...builds.map(({ durationMs }) => durationMs)),
    tests,
  };
}

function mergeTests(a: TestResult, b: TestResult): TestResult {
  const notes = unique([a, b].flatMap(({ note }) => note?.split('\n') ?? []));
  // Objects that were skipped beside judged ones are told in the note.
  const status = worstOf([a.status, b.status].filter((one) => one !== 'skipped'));
  const sumOf = (count: 'frozen' | 'fixed'): number => (a.baseline?.[count] ?? 0) + (b.baseline?.[count] ?? 0);
  const baseline = { frozen: sumOf('frozen'), fixed: ranToEnd({ status }) ? sumOf('fixed') : 0 };
  const toldOfLine = new Set(a.findings.flatMap(({ object, message }) => (object === undefined ? message : [])));
  const added = b.findings.filter(({ object, message }) => object !== undefined || !toldOfLine.has(message));
  return {
    ...a,
    status,
    baseline: baseline.frozen + baseline.fixed > 0 ? baseline : undefined,
    cached: a.cached && b.cached,
    findings: frozenLast([...a.findings, ...added]),
    totalFindings: a.totalFindings + b.totalFindings - (b.findings.length - added.length),
    ...(notes.length > 0 && { note: notes.join('\n') }),
    objects: { total: a.objects.total + b.objects.total, rerun: a.objects.rerun + b.objects.rerun },
    durationMs: a.durationMs + b.durationMs,
  };
}
