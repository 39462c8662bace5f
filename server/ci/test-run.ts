/** Runs one test line on its objects, and keeps each verdict for as long as what it read holds. */
import { errorMessage } from '../runtime/errors';
import { PatternTooSlow } from '../runtime/pattern';
import { backgroundPacer, SLICE_MS, untilAborted } from '../runtime/pause';
import { TimeLimitExceeded, withTimeLimit } from '../runtime/time-limit';
import { Pending, whenReady } from '../wiki/memo/background';
import type { Database, Observer } from '../wiki/memo/database';
import type { PlannedTest } from './dashboards/planned-test';
import { Arguments } from './parameters';
import { TestStopped, type Outcome, type TestCall, type TestDefinition, type TestObject, type Verdict } from './test';

const DEFAULT_LIMIT_MS = 60_000;

interface Kept {
  readonly object: TestObject;
  readonly observer: Observer;
  verdict?: Verdict;
}

export interface Judged {
  readonly object: TestObject;
  readonly verdict: Verdict;
  readonly rerun: boolean;
}

export class TestRun {
  private readonly kept = new Map<string, Kept>();
  private readonly given: Omit<TestCall, 'signal'>;
  private readonly limitMs: number;
  /** Those of the last run. */
  private objects: readonly TestObject[] = [];

  constructor(
    private readonly database: Database,
    readonly definition: TestDefinition,
    { values, ignores }: PlannedTest,
    dashboard: string,
  ) {
    this.given = {
      arguments: new Arguments(definition.parameters ?? [], values),
      ignores: ignores.map((line) => new Arguments(definition.ignore ?? [], line)),
      dashboard,
      prepare: (read) => whenReady(() => read(database)),
    };
    this.limitMs = definition.timeLimitMs?.(this.given.arguments) ?? DEFAULT_LIMIT_MS;
  }

  /** Whether something that a verdict rests on has changed. */
  isStale(): boolean {
    for (const { observer } of this.kept.values()) if (!observer.isCurrent()) return true;
    return false;
  }

  /** Rejects only when the signal aborts. A time-out ends the run, so the objects after it are missing. */
  async judge(
    objects: readonly TestObject[],
    signal: AbortSignal,
    onProgress: (done: number) => void,
  ): Promise<Judged[]> {
    this.forgetAllBut(objects);
    const judged: Judged[] = [];
    const pause = backgroundPacer(signal);
    for (let object = objects[0]; object; object = objects[judged.length]) {
      await pause();
      const timeUp = new AbortController();
      const call = { ...this.given, signal: AbortSignal.any([signal, timeUp.signal]) };
      try {
        const unfinished = this.guarded(() => this.judgeSlice(objects, judged, call));
        if (unfinished) judged.push(await this.finish(unfinished.entry, unfinished.outcome, call, timeUp));
      } catch (error) {
        signal.throwIfAborted();
        const current = objects[judged.length] ?? object;
        const stop =
          error instanceof TimeLimitExceeded
            ? new TestStopped(`The test was stopped after ${this.limitMs / 1000} s.`)
            : error instanceof TestStopped
              ? error
              : undefined;
        const message = stop?.message ?? `The test could not finish: ${errorMessage(error)}`;
        const findings = [{ message, place: stop?.place, status: 'error' } as const];
        judged.push({ object: current, verdict: { findings }, rerun: true });
        if (stop || error instanceof PatternTooSlow) break;
      }
      onProgress(judged.length);
    }
    return judged;
  }

  dispose(): void {
    this.forgetAllBut([]);
  }

  private forgetAllBut(objects: readonly TestObject[]): void {
    if (objects === this.objects) return;
    this.objects = objects;
    const wanted = new Map(objects.map(({ key, name }) => [key, name]));
    for (const [key, { object, observer }] of this.kept) {
      if (wanted.get(key) === object.name) continue;
      observer.reset();
      this.kept.delete(key);
    }
  }

  private guarded<T>(work: () => T): T {
    try {
      return withTimeLimit(this.limitMs, work);
    } catch (error) {
      if (error instanceof TimeLimitExceeded) this.database.recover();
      throw error;
    }
  }

  /** Judges objects until the slice is used up, or until one has to be waited for. */
  private judgeSlice(
    objects: readonly TestObject[],
    judged: Judged[],
    call: TestCall,
  ): { entry: Kept; outcome: Promise<Outcome> } | undefined {
    const sliceEnd = performance.now() + SLICE_MS;
    for (let object = objects[judged.length]; object; object = objects[judged.length]) {
      const entry = this.kept.get(object.key) ?? { object, observer: this.database.observe() };
      this.kept.set(object.key, entry);
      if (entry.verdict && entry.observer.isCurrent()) judged.push({ object, verdict: entry.verdict, rerun: false });
      else {
        const outcome = this.start(entry, call);
        if (outcome instanceof Promise) return { entry, outcome };
        judged.push(keep(entry, outcome));
      }
      if (performance.now() > sliceEnd) break;
    }
    return undefined;
  }

  private start(entry: Kept, call: TestCall): Outcome | Promise<Outcome> {
    entry.verdict = undefined;
    entry.observer.reset();
    try {
      return this.definition.run(entry.observer, entry.object, call);
    } catch (error) {
      if (error instanceof Pending) return Promise.reject(error);
      throw error;
    }
  }

  private async finish(entry: Kept, first: Promise<Outcome>, call: TestCall, timeUp: AbortController): Promise<Judged> {
    const timer = setTimeout(() => timeUp.abort(new TimeLimitExceeded(this.limitMs)), this.limitMs);
    try {
      for (let outcome: Outcome | Promise<Outcome> = first; ; outcome = this.guarded(() => this.start(entry, call))) {
        try {
          return keep(entry, await untilAborted(Promise.resolve(outcome), call.signal));
        } catch (error) {
          if (!(error instanceof Pending)) throw error;
          await untilAborted(error.ready, call.signal);
        }
      }
    } finally {
      clearTimeout(timer);
    }
  }
}

function keep(entry: Kept, outcome: Outcome): Judged {
  const verdict = 'findings' in outcome ? outcome : { findings: outcome };
  // A test that ran out of time may well finish on another try.
  if (verdict.status !== 'aborted') entry.verdict = verdict;
  return { object: entry.object, verdict, rerun: true };
}
