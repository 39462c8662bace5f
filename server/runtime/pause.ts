import { setImmediate, setTimeout } from 'node:timers/promises';

/** Work that has held the thread for this long should let keystrokes through. */
export const SLICE_MS = 5;

/** A message takes several turns of the event loop to be read, handled and answered. They cost next to nothing if idle. */
const TURNS_PER_PAUSE = 12;

/** Someone counts as typing for this long after a key. */
const TYPING_MS = 300;
const REST_MS = 4 * SLICE_MS;

let typingUntil = 0;

export function setTyping(isTyping: boolean): void {
  typingUntil = isTyping ? performance.now() + TYPING_MS : 0;
}

/** A function to await between steps of long work: it yields to the event loop once a slice is used up. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  return pacerWith(letMessagesThrough, signal);
}

/**
 * The same for work that no keystroke waits for. While someone types it mostly rests, since the collection of its
 * garbage holds keys up for longer than its slices do. Not for work under a time limit.
 */
export function backgroundPacer(signal?: AbortSignal): () => Promise<void> {
  return pacerWith(() => (performance.now() < typingUntil ? setTimeout(REST_MS) : letMessagesThrough()), signal);
}

async function letMessagesThrough(): Promise<void> {
  for (let turn = 0; turn < TURNS_PER_PAUSE; turn++) await setImmediate();
}

function pacerWith(giveWay: () => Promise<void>, signal: AbortSignal | undefined): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart >= SLICE_MS) {
      await giveWay();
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
