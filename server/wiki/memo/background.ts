/** Lets synchronous queries depend on asynchronous work: a worker's answer, a stream parser, a library's first load. */
import { query, type Definition, type NoKey, type Query, type Wiki } from './query';

/**
 * Thrown by a query whose value is not there yet, so that no result is ever made from half the facts. It unwinds to a
 * caller that waits and asks again. Code that catches errors around a query must throw this one on.
 */
export class Pending extends Error {
  constructor(readonly ready: Promise<void>) {
    super('The value is still being computed; read it inside whenReady().');
  }
}

/** Runs `read` until all that it needs is there. */
export async function whenReady<T>(read: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.ready;
    }
  }
}

type Outcome<Value> = { readonly value: Value } | { readonly error: unknown };

class Job<Value> {
  outcome?: Outcome<Value>;
  readonly done: Promise<void>;
  private readonly controller = new AbortController();

  constructor(work: (signal: AbortSignal) => Promise<Value>) {
    // Started outside the current computation, which a time limit may end at any point.
    this.done = Promise.resolve()
      .then(() => work(this.controller.signal))
      .then(
        (value) => void (this.outcome = { value }),
        (error: unknown) => void (this.outcome = { error }),
      );
  }

  cancel(): void {
    if (!this.outcome) this.controller.abort();
  }
}

/**
 * A query in two steps: `task` gathers from the wiki all that the work needs, and `work` runs again whenever something
 * that `task` read has changed. The signal aborts when the answer is no longer wanted. Until the work is done,
 * reading throws Pending.
 */
export function background<Task, Value, Key extends string | NoKey = NoKey>(
  task: (wiki: Wiki, key: Key) => Task,
  work: (task: Task, signal: AbortSignal) => Promise<Value>,
  equals: (a: Value, b: Value) => boolean = Object.is,
): Query<Key, Value> {
  const job: Definition<Key, Job<Value>> = {
    compute(wiki, key) {
      const gathered = task(wiki, key);
      return new Job((signal) => work(gathered, signal));
    },
    equals: Object.is,
    eager: false,
    discard: (outdated) => outdated.cancel(),
  };
  const finishedJob: Definition<Key, Outcome<Value>> = {
    compute(wiki, key, outside) {
      const current = wiki.read(job, key);
      if (!current.outcome) throw new Pending(current.done.then(() => outside.invalidate()));
      return current.outcome;
    },
    equals: Object.is,
    eager: false,
  };
  return query((wiki, key: Key) => {
    const outcome = wiki.read(finishedJob, key);
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }, equals);
}

/** A heavy module, loaded on first use: `const n3 = lazy(() => import('n3'))`, then `n3(wiki)` inside a query. */
export function lazy<Module>(load: () => Promise<Module>): (wiki: Wiki) => Module {
  let loaded: { readonly module: Module } | undefined;
  const loading = background(
    () => undefined,
    async () => (loaded = { module: await load() }),
  );
  return (wiki) => (loaded ?? loading(wiki)).module;
}
