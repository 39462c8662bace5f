/** Builds one dashboard, again and again, testing only what changed since the time before. */
import type { BuildCause, BuildOutcome, BuildProgress, Finding, Status, TestResult } from '../../protocol/results';
import { unique } from '../runtime/collections';
import { errorMessage } from '../runtime/errors';
import { backgroundPacer, untilAborted } from '../runtime/pause';
import { whenReady } from '../wiki/memo/background';
import type { Database, Observer } from '../wiki/memo/database';
import { locate, locateRelated, type Place } from '../wiki/places';
import { entriesFor, markFrozen, ranToEnd } from './baseline';
import { baselineOf, type BaselineEntry } from './baseline-file';
import type { Dashboard } from './dashboards/dashboards';
import { argumentsOf, lineOf, type PlannedTest } from './dashboards/planned-test';
import { selectionOf } from './dashboards/selection';
import { writeIgnoreLine } from './ignore-lines';
import { installedTests } from './installed-tests';
import { pieceOf, sliceOf, type Shard } from './shards';
import { buildStatus, worstOf } from './status';
import type { TestFinding, TestObject, Verdict } from './test';
import { TestRun } from './test-run';

export interface RunOptions {
  readonly cause: BuildCause;
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: BuildProgress) => void;
  /** Narrows a test's objects to these. */
  readonly objectNames?: (test: PlannedTest) => ReadonlySet<string> | undefined;
  /** Runs this share alone, and leaves out the tests in which it has no part. */
  readonly shard?: Shard;
  /** Whether the findings that the baseline accepts are frozen. Default: true. */
  readonly baseline?: boolean;
}

interface Part {
  readonly object?: TestObject;
  readonly verdict: Verdict;
  readonly rerun: boolean;
}

export class Runner {
  private readonly runs = new Map<string, TestRun>();
  /** Reads the selections of objects. */
  private readonly observer: Observer;
  private finishedPlan: string | undefined;

  /** With `ignoreLines`, each finding says which line would leave it out. */
  constructor(
    private readonly database: Database,
    private readonly gives: { readonly ignoreLines?: boolean } = {},
  ) {
    this.observer = database.observe();
  }

  /** Whether a build now could come out differently from the last one that finished. */
  isStale(dashboard: Dashboard): boolean {
    return (
      this.finishedPlan !== planKey(dashboard) ||
      !this.observer.isCurrent() ||
      [...this.runs.values()].some((run) => run.isStale())
    );
  }

  /** Never rejects: a cancelled build is `aborted`. */
  async run(dashboard: Dashboard, options: RunOptions): Promise<BuildOutcome> {
    const date = new Date().toISOString();
    const started = performance.now();
    this.finishedPlan = undefined;
    this.observer.reset();
    this.forgetAllBut(dashboard.tests);

    const { shard, baseline = true } = options;
    const damage = baseline ? baselineOf(this.observer).fault : undefined;
    const tests = [
      this.faultsResult('Baseline', damage ? [{ ...damage, status: 'error' }] : []),
      this.faultsResult('CIDashboard', dashboard.faults, dashboard.declaredAt),
    ].filter(({ findings }) => findings.length > 0 && (shard?.index ?? 1) === 1);
    const pause = backgroundPacer();
    for (const [index, test] of dashboard.tests.entries()) {
      await pause();
      const testStarted = performance.now();
      const report = (share: number): void =>
        options.onProgress?.({
          dashboard: dashboard.name,
          test: lineOf(test),
          done: index + share,
          total: dashboard.tests.length,
        });
      const piece = shard && pieceOf(shard, index);
      const narrow = (objects: readonly TestObject[]): readonly TestObject[] => {
        const wanted = options.objectNames?.(test);
        if (piece) return sliceOf(objects, piece, shard);
        return wanted ? objects.filter(({ name }) => wanted.has(name)) : objects;
      };
      const parts = await this.judge(dashboard, test, options.signal, narrow, report).catch((error: unknown) =>
        options.signal.aborted
          ? only({ findings: [], status: 'aborted', note: 'The build was cancelled.' })
          : faults(test, [`The test could not finish: ${errorMessage(error)}`]),
      );
      // A fault of the whole line is told by each shard that meets it, since the others may not.
      const hasNoPart = parts.every(({ object, verdict }) => !object && verdict.findings.length === 0);
      if (piece && piece.slice > 0 && !options.signal.aborted && hasNoPart) continue;
      const result = { ...this.result(test, parts, performance.now() - testStarted), ...(piece && { piece }) };
      tests.push(baseline ? this.withBaseline(dashboard.name, result, parts) : result);
    }

    const status = options.signal.aborted ? 'aborted' : buildStatus(tests);
    if (!options.signal.aborted) this.finishedPlan = planKey(dashboard);
    return {
      dashboard: dashboard.name,
      status,
      cause: options.cause,
      date,
      durationMs: Math.round(performance.now() - started),
      tests,
    };
  }

  dispose(): void {
    this.observer.reset();
    this.forgetAllBut([]);
  }

  private forgetAllBut(tests: readonly PlannedTest[]): void {
    const wanted = new Set(tests.map(testKey));
    for (const [key, run] of this.runs) {
      if (wanted.has(key)) continue;
      run.dispose();
      this.runs.delete(key);
    }
  }

  private async judge(
    dashboard: Dashboard,
    test: PlannedTest,
    signal: AbortSignal,
    narrow: (objects: readonly TestObject[]) => readonly TestObject[],
    report: (share: number) => void,
  ): Promise<Part[]> {
    signal.throwIfAborted();
    report(0);
    if (test.faults.length > 0) return faults(test, test.faults);
    // Waited for first, so that the observer records the value and not its absence.
    await untilAborted(
      whenReady(() => selectionOf(this.database, test)),
      signal,
    );
    const selection = selectionOf(this.observer, test);
    const definition = installedTests(this.observer).get(test.name);
    const key = testKey(test);
    if (selection.kind !== 'objects' || this.runs.get(key)?.definition !== definition) {
      this.runs.get(key)?.dispose();
      this.runs.delete(key);
    }
    if (selection.kind === 'no-match') return only({ findings: [], status: 'skipped', note: selection.message });
    if (selection.kind !== 'objects') return faults(test, [selection.message]);
    if (!definition) return faults(test, [`There is no test "${test.name}".`]);

    const run = this.runs.get(key) ?? new TestRun(this.database, definition, test, dashboard.name);
    this.runs.set(key, run);
    const objects = narrow(selection.objects);
    return run.judge(objects, signal, (done) => report(done / objects.length));
  }

  private faultsResult(name: string, findings: readonly TestFinding[], declaredAt?: Place): TestResult {
    const test = {
      name,
      selector: '',
      literal: true,
      values: [],
      ignores: [],
      mode: 'normal',
      declaredAt,
      faults: [],
    } as const;
    return this.result(test, only({ findings }), 0);
  }

  private result(test: PlannedTest, parts: readonly Part[], durationMs: number): TestResult {
    const findings = parts.flatMap(({ object, verdict }) =>
      verdict.findings.map((finding) => this.locate(finding, test, object)),
    );
    const notes = unique(parts.flatMap(({ verdict }) => verdict.note ?? []));
    const objects = parts.filter(({ object }) => object);
    return {
      name: test.name,
      arguments: argumentsOf(test),
      status: statusOf(parts, findings),
      cached: parts.every(({ rerun }) => !rerun),
      findings,
      totalFindings: findings.length,
      ...(notes.length > 0 && { note: notes.join('\n') }),
      ...(test.group !== undefined && { group: test.group }),
      mode: test.mode,
      objects: { total: objects.length, rerun: objects.filter(({ rerun }) => rerun).length },
      durationMs: Math.round(durationMs),
      ...(test.declaredAt && { declaredAt: locate(this.database, test.declaredAt) }),
    };
  }

  private withBaseline(dashboard: string, result: TestResult, parts: readonly Part[]): TestResult {
    const address = { ...result, dashboard };
    const known = entriesFor(this.observer, address);
    const { findings, unused } = markFrozen(this.database, address, result.findings, known);
    const frozen = findings.filter((finding) => finding.frozen).length;
    const fixed = unused.length > 0 && ranToEnd(result) ? this.fixedAmong(unused, result, parts) : 0;
    if (frozen + fixed === 0) return result;
    return { ...result, findings, status: statusOf(parts, findings), baseline: { frozen, fixed } };
  }

  /** An entry that no finding took is fixed if its object was judged here, or is gone. */
  private fixedAmong(unused: readonly BaselineEntry[], { name, piece }: TestResult, parts: readonly Part[]): number {
    const judged = new Set(parts.flatMap(({ object, verdict }) => (object && !verdict.status ? object.name : [])));
    const kind = installedTests(this.observer).get(name)?.object;
    const existing = new Set(kind?.list(this.observer).map((object) => object.name));
    return unused.filter(({ object }) => judged.has(object) || (!piece?.slice && !existing.has(object))).length;
  }

  /** A finding without a place of its own is shown on its test line. */
  private locate(
    { message, status = 'failure', place, related, ignore }: TestFinding,
    test: PlannedTest,
    object: TestObject | undefined,
  ): Finding {
    const shownAt = place ?? test.declaredAt;
    const ignoreLine = ignore && this.gives.ignoreLines ? writeIgnoreLine(ignore) : undefined;
    return {
      message,
      status,
      ...(shownAt && locate(this.database, shownAt)),
      ...(object && { object: object.name }),
      ...locateRelated(this.database, related),
      ...(ignoreLine !== undefined && { ignore: ignoreLine }),
    };
  }
}

function statusOf(parts: readonly Part[], findings: readonly Finding[]): Status {
  const unjudged = parts.flatMap(({ verdict }) => verdict.status ?? []);
  // An object that was skipped beside judged ones is told in the note.
  return worstOf([
    ...findings.flatMap(({ status, frozen }) => (frozen ? [] : status)),
    ...unjudged.filter((status) => status !== 'skipped'),
    parts.length > unjudged.length ? 'success' : 'skipped',
  ]);
}

function only(verdict: Verdict): Part[] {
  return [{ verdict, rerun: true }];
}

function faults(test: PlannedTest, messages: readonly string[]): Part[] {
  return only({ findings: messages.map((message) => ({ message, status: 'error', place: test.declaredAt })) });
}

function testKey({ name, selector, literal, values, ignores }: PlannedTest): string {
  return JSON.stringify([name, selector, literal, values, ignores]);
}

function planKey({ tests, faults: found }: Dashboard): string {
  return JSON.stringify([
    tests.map((test) => [testKey(test), test.mode, test.group, test.faults]),
    found.map(({ message }) => message),
  ]);
}
