import { setImmediate } from 'node:timers/promises';

/** Work that has held the thread for this long should let keystrokes through. */
export const SLICE_MS = 5;

/** A message takes several turns of the event loop to be read, handled and answered. They cost next to nothing if idle. */
const TURNS_PER_PAUSE = 12;

/** A function to await between steps of long work: it yields to the event loop once a slice is used up. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart >= SLICE_MS) {
      for (let turn = 0; turn < TURNS_PER_PAUSE; turn++) await setImmediate();
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** The promise's outcome, or a rejection as soon as the signal aborts. */
export function untilAborted<T>(promise: PromiseLike<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    void Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}
