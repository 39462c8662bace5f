/** Work that may never end runs in a thread that can be ended. A `*.worker.ts` file calls `serve`; others use a client. */
import { parentPort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';
import { distFile } from './dist';
import { errorCode, errorMessage } from './errors';
import { untilAborted } from './pause';
import { TimeLimitExceeded } from './time-limit';

/** The thread died, or ran out of memory. */
class WorkerCrashed extends Error {}

type Reply<Response> =
  { readonly value: Response } | { readonly error: string; readonly fatal: boolean } | { readonly question: string };

/** Answers what the worker asks with `askClient` in the middle of a call. */
type Answerer = (question: string) => Promise<string>;

export interface WorkerOptions {
  /** The limit of the thread's JavaScript heap. */
  readonly memoryMb?: number;
  /** How long unwanted work may go on, where that is cheaper than a new thread. Default: it is ended at once. */
  readonly graceMs?: number;
}

/** One life of the worker. What was sent to it is gone once a client hands out another. */
export interface Thread<Request, Response> {
  /** Rejects with TimeLimitExceeded, WorkerCrashed, or an Error with the message of what the handler threw. */
  call(request: Request, limitMs: number, answerer?: Answerer): Promise<Response>;
}

/** The longest delay that a timer takes. */
const LONGEST_MS = 2 ** 31 - 1;

class RunningThread<Request, Response> implements Thread<Request, Response> {
  endedBy?: Error;
  private readonly worker: Worker;
  private readonly started: Promise<unknown>;
  private waiting?: { resolve(value: Response): void; reject(error: Error): void };
  private answerer?: Answerer;
  /** Wakes the thread when it waits for an answer. */
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));

  constructor(bundle: string, { memoryMb }: WorkerOptions) {
    // The flags of this process (a debugger's port, a test runner's loader) are not meant for the thread.
    this.worker = new Worker(distFile(bundle), {
      execArgv: [],
      workerData: this.answered,
      resourceLimits: { maxOldGenerationSizeMb: memoryMb },
    });
    this.worker.on('message', (reply: Reply<Response>) => {
      if ('value' in reply) this.waiting?.resolve(reply.value);
      else if ('question' in reply)
        this.answer(reply.question).catch((error: unknown) => this.end(new Error(errorMessage(error))));
      else if (reply.fatal) this.end(new WorkerCrashed(reply.error));
      else this.waiting?.reject(new Error(reply.error));
    });
    this.worker.on('error', (error) => {
      const isFull = errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      this.end(new WorkerCrashed(isFull ? 'It ran out of memory.' : errorMessage(error)));
    });
    this.worker.on('exit', (status) => this.end(new WorkerCrashed(`The worker ended with status ${status}.`)));
    this.started = this.nextReply();
    this.started.catch(() => undefined);
  }

  async call(request: Request, limitMs: number, answerer?: Answerer): Promise<Response> {
    await this.started;
    if (this.endedBy) throw this.endedBy;
    this.answerer = answerer;
    this.worker.postMessage(request);
    const timer = setTimeout(() => this.end(new TimeLimitExceeded(limitMs)), Math.min(limitMs, LONGEST_MS));
    try {
      return await this.nextReply();
    } finally {
      clearTimeout(timer);
    }
  }

  keepProcessAlive(keeps: boolean): void {
    if (keeps) this.worker.ref();
    else this.worker.unref();
  }

  end(cause: Error): void {
    if (this.endedBy) return;
    this.endedBy = cause;
    this.waiting?.reject(cause);
    void this.worker.terminate();
  }

  private async answer(question: string): Promise<void> {
    this.worker.postMessage(await this.answerer?.(question));
    Atomics.store(this.answered, 0, 1);
    Atomics.notify(this.answered, 0);
  }

  private nextReply(): Promise<Response> {
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }
}

/**
 * Runs requests one after the other. The thread starts on first use, and again after a crash or a time limit; while
 * idle it does not keep the process alive. Neither its start nor the wait for a turn counts against a limit.
 */
export class WorkerClient<Request, Response> {
  private thread?: RunningThread<Request, Response>;
  private queue: Promise<unknown> = Promise.resolve();
  private isDisposed = false;

  /** `bundle` is the built file's name, such as `layout.worker.mjs`. */
  constructor(
    private readonly bundle: string,
    private readonly options: WorkerOptions = {},
  ) {}

  request(request: Request, limitMs: number, signal?: AbortSignal): Promise<Response> {
    return this.turn((thread) => thread.call(request, limitMs), signal);
  }

  /**
   * Has the thread to itself for several calls, one at a time: for a worker that keeps state. What earlier work left in
   * the thread may be to blame for a crash, so the work then runs once more on a new one.
   */
  turn<T>(work: (thread: Thread<Request, Response>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const attempt = (): Promise<T> => this.take(work, signal);
    const result = this.queue.then(attempt).catch((error: unknown) => {
      if (error instanceof WorkerCrashed) return attempt();
      throw error;
    });
    this.queue = result.catch(() => undefined);
    return signal ? untilAborted(result, signal) : result;
  }

  dispose(): void {
    this.isDisposed = true;
    this.thread?.end(new Error('The worker was closed.'));
  }

  private async take<T>(work: (thread: Thread<Request, Response>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.isDisposed) throw new Error('The worker was closed.');
    if (!this.thread || this.thread.endedBy) this.thread = new RunningThread(this.bundle, this.options);
    const { thread } = this;
    let grace: NodeJS.Timeout | undefined;
    const abandon = (): void => {
      grace = setTimeout(() => thread.end(new Error('The work was cancelled.')), this.options.graceMs ?? 0);
    };
    signal?.addEventListener('abort', abandon);
    thread.keepProcessAlive(true);
    try {
      return await work(thread);
    } finally {
      signal?.removeEventListener('abort', abandon);
      clearTimeout(grace);
      thread.keepProcessAlive(false);
    }
  }
}

/** For a worker that cannot await, such as an interpreter in the middle of a script. It blocks until the answer. */
export function askClient(question: string): string {
  if (!parentPort) throw new Error('Only a worker can ask its client.');
  const answered = workerData as Int32Array;
  Atomics.store(answered, 0, 0);
  parentPort.postMessage({ question });
  Atomics.wait(answered, 0, 0);
  return String(receiveMessageOnPort(parentPort)?.message);
}

/** The worker's side. Call it once the worker is ready to answer. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- they tie a worker to its client's types
export function serve<Request, Response>(handle: (request: Request) => Response | Promise<Response>): void {
  const port = parentPort;
  if (!port) throw new Error('This file runs only as a worker.');
  const answer = async (request: Request): Promise<void> => {
    try {
      port.postMessage({ value: await handle(request) });
    } catch (error) {
      // After a trap, the memory of a WebAssembly module cannot be trusted.
      port.postMessage({ error: errorMessage(error), fatal: error instanceof Error && error.name === 'RuntimeError' });
    }
  };
  port.on('message', (request: Request) => void answer(request));
  port.postMessage({ value: undefined });
}
