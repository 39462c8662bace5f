/** Builds one dashboard, again and again, testing only what changed since the time before. */
import type { BuildCause, BuildOutcome, BuildProgress, Finding, TestResult } from '../../protocol/results';
import { unique } from '../runtime/collections';
import { errorMessage } from '../runtime/errors';
import { pacer, untilAborted } from '../runtime/pause';
import { whenReady } from '../wiki/memo/background';
import type { Database, Observer } from '../wiki/memo/database';
import { locate, locateRelated } from '../wiki/places';
import type { Dashboard } from './dashboards/dashboards';
import { argumentsOf, lineOf, type PlannedTest } from './dashboards/planned-test';
import { selectionOf } from './dashboards/selection';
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

  constructor(private readonly database: Database) {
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

    const { shard } = options;
    const tests = dashboard.faults.length > 0 && (shard?.index ?? 1) === 1 ? [this.faultsResult(dashboard)] : [];
    const pause = pacer();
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
      // What concerns the whole line is reported with the first slice alone.
      if (piece && piece.slice > 0 && !options.signal.aborted && parts.every(({ object }) => !object)) continue;
      tests.push({ ...this.result(test, parts, performance.now() - testStarted), ...(piece && { piece }) });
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

  private faultsResult({ faults: findings, declaredAt }: Dashboard): TestResult {
    const test = {
      name: 'CIDashboard',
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
    const unjudged = parts.flatMap(({ verdict }) => verdict.status ?? []);
    const anyJudged = parts.length > unjudged.length;
    // An object that was skipped beside judged ones is told in the note.
    const statuses = [
      ...findings.map(({ status }) => status),
      ...unjudged.filter((status) => status !== 'skipped'),
      anyJudged ? 'success' : 'skipped',
    ] as const;
    const notes = unique(parts.flatMap(({ verdict }) => verdict.note ?? []));
    const objects = parts.filter(({ object }) => object);
    return {
      name: test.name,
      arguments: argumentsOf(test),
      status: worstOf(statuses),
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

  /** A finding without a place of its own is shown on its test line. */
  private locate(
    { message, status = 'failure', place, related }: TestFinding,
    test: PlannedTest,
    object: TestObject | undefined,
  ): Finding {
    const shownAt = place ?? test.declaredAt;
    return {
      message,
      status,
      ...(shownAt && locate(this.database, shownAt)),
      ...(object && { object: object.name }),
      ...locateRelated(this.database, related),
    };
  }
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
