/** Plugins share our process. This keeps what they print, throw or leave running from harming it, or going unnoticed. */
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { errorMessage } from '../runtime/errors';
import { reserveStandardOutput } from '../runtime/standard-output';
import type { Extension } from './extension';
import { messageOf } from './plugin';

/** How long work that a plugin started, but did not await, is waited for. */
const GRACE_MS = 1000;
const POLL_MS = 2;
/** The kinds of Node's asynchronous resources that call back once. */
const WORK = new Set(['PROMISE', 'Timeout', 'Immediate', 'FSREQCALLBACK', 'PROCESSWRAP']);

const current = new AsyncLocalStorage<Supervised | undefined>();
const awaited = new Set<Supervised>();
const lateFaults = new Set<string>();
/** Their work outlasted the grace once, as a timer's may, so it is not waited for on every page. */
const everBusy = new WeakSet<Extension>();
let isGuarded = false;

const strike = (id: number): void => awaited.forEach(({ unfinished }) => unfinished.delete(id));
const workTracker = createHook({
  init(id, type) {
    const call = current.getStore();
    if (!call || !awaited.has(call) || !WORK.has(type)) return;
    call.unfinished.add(id);
    call.isAsynchronous = true;
  },
  after: strike,
  destroy: strike,
  promiseResolve: strike,
});

/** One call of a plugin's code, with all that it sets off. */
export class Supervised {
  readonly unfinished = new Set<number>();
  isAsynchronous = false;
  private isOver = false;
  private hasThrown = false;
  private interrupt?: (error: unknown) => void;

  constructor(private readonly extension: Extension) {
    if (!isGuarded) guardProcess();
  }

  now<T>(work: () => T): T {
    try {
      return current.run(this, work);
    } catch (error) {
      this.hasThrown = true;
      throw error;
    } finally {
      this.isOver = true;
    }
  }

  /** Also rejects with what a callback of the work throws. */
  async toEnd<T>(work: () => T): Promise<Awaited<T>> {
    const interrupted = new Promise<never>((_, reject) => (this.interrupt = reject));
    awaited.add(this);
    workTracker.enable();
    try {
      return await Promise.race([interrupted, this.withLeftovers(work)]);
    } catch (error) {
      this.hasThrown = true;
      throw error;
    } finally {
      this.isOver = true;
      awaited.delete(this);
      if (awaited.size === 0) workTracker.disable();
    }
  }

  /** For a finding, which would be lost by then. */
  requireRunning(): void {
    if (this.isOver) this.fault(new Error('It reported a finding. Await all work before returning.'));
  }

  fault(error: unknown): void {
    if (!this.isOver) return this.interrupt?.(error);
    // A call that threw is an error already, or is made again once its answer is there.
    if (this.hasThrown) return;
    const { plugin, entry } = this.extension;
    const message = messageOf(plugin, `${entry.name} failed after it had returned: ${errorMessage(error)}`);
    if (!lateFaults.has(message)) process.stderr.write(`knowci: ${message}\n`);
    lateFaults.add(message);
  }

  private async withLeftovers<T>(work: () => T): Promise<Awaited<T>> {
    const result = await current.run(this, work);
    if (!this.isAsynchronous) return result;
    // Node tells of a rejection that nobody handles only at the end of a turn.
    await setImmediate();
    const deadline = performance.now() + GRACE_MS;
    while (this.unfinished.size > 0 && !this.isOver && !everBusy.has(this.extension)) {
      if (performance.now() > deadline) everBusy.add(this.extension);
      await setTimeout(POLL_MS);
    }
    return result;
  }
}

/** For our own work on a plugin's behalf. */
export function unsupervised<T>(work: () => T): T {
  return current.run(undefined, work);
}

/** Whether the code that runs now, or has just failed, was set off by a plugin. */
export function isPluginWork(): boolean {
  return current.getStore() !== undefined;
}

/** Undefined if no plugin's code has run. */
export function pluginConduct(): { readonly failedLate: boolean } | undefined {
  return isGuarded ? { failedLate: lateFaults.size > 0 } : undefined;
}

function guardProcess(): void {
  isGuarded = true;
  reserveStandardOutput();
  const blame = (error: unknown, isHandledElsewhere: boolean): void => {
    const call = current.getStore();
    if (call) call.fault(error);
    else if (!isHandledElsewhere) throw error;
  };
  process.on('uncaughtException', (error) => blame(error, false));
  process.on('unhandledRejection', (error) => blame(error, process.listenerCount('unhandledRejection') > 1));
  // With nothing left to wait for, Node would end with status 0.
  process.on('beforeExit', () => awaited.forEach((call) => call.fault(new Error('Its promise never settles.'))));
  const exit = process.exit.bind(process);
  process.exit = (...status) => {
    if (isPluginWork()) throw new Error('A plugin cannot call process.exit.');
    return exit(...status);
  };
}
