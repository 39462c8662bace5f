export const exitStatus = { passed: 0, problems: 1, wrongCall: 2 } as const;

/** A wrong call or unreadable input. The message is all that the user sees. */
export class CallError extends Error {}

/** Runs work that Ctrl-C or a termination request winds down through the signal. A second one ends it at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(exitStatus.problems);
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
