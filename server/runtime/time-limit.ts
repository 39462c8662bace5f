import { createContext, Script } from 'node:vm';
import { errorCode } from './errors';
import { once } from './once';

export class TimeLimitExceeded extends Error {
  constructor(readonly limitMs: number) {
    super(`Stopped after ${limitMs / 1000} s`);
  }
}

const callWork = new Script('work()');
const sharedContext = once(() => createContext({}));

/**
 * Runs synchronous work and ends it at the limit, even inside a regular expression. Its `finally` blocks do not run
 * then. Each call starts a watchdog thread, so wrap batches rather than single steps.
 */
export function withTimeLimit<T>(limitMs: number, work: () => T): T {
  const context = sharedContext();
  context.work = work;
  try {
    return callWork.runInContext(context, { timeout: Math.max(1, Math.ceil(limitMs)) }) as T;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw new TimeLimitExceeded(limitMs);
    throw error;
  } finally {
    context.work = undefined;
  }
}
