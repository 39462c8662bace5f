/** The main thread's side of the sandbox. */
import type { TestCall } from '../../ci/test';
import { split, trimmed, type Slice, type Span } from '../../markup/text';
import { errorMessage } from '../../runtime/errors';
import { TimeLimitExceeded } from '../../runtime/time-limit';
import { WorkerClient } from '../../runtime/worker';
import { Pending } from '../../wiki/memo/background';
import type { Resource, Wiki } from '../../wiki/memo/query';
import { answer } from '../api/questions';
import { LIMITS, type ScriptRequest, type ScriptResult } from './protocol';

/** The interpreter ends a script itself. This is for one that hangs inside a single built-in call, or only asks. */
const LAST_RESORT_MS = 10 * LIMITS.timeMs;

export type Sandbox = WorkerClient<ScriptRequest, ScriptResult>;

function sandboxResource(): Resource<Sandbox> {
  return { create: () => new WorkerClient('script.worker.mjs', { graceMs: 200 }), dispose: (one) => one.dispose() };
}

/** Apart, so that a syntax check never waits behind an endless loop. */
export const [compiler, runner] = [sandboxResource(), sandboxResource()];

export function compileScript(sandbox: Sandbox, source: string, signal: AbortSignal): Promise<ScriptResult> {
  return sandbox.request({ source }, LAST_RESORT_MS, signal);
}

export async function runScript(
  wiki: Wiki,
  request: ScriptRequest,
  { signal, prepare }: TestCall,
): Promise<ScriptResult> {
  // A script could catch the error of a question and pass, although it never saw what it was meant to judge.
  let unanswered: string | undefined;
  async function reply(question: string): Promise<string> {
    try {
      const [name, ...given] = JSON.parse(question) as unknown[];
      const value = await prepare((unrecorded) => {
        signal.throwIfAborted();
        return answer(recordingWhenReady(wiki, unrecorded), name, given);
      });
      return JSON.stringify({ value });
    } catch (error) {
      unanswered ??= errorMessage(error);
      return JSON.stringify({ error: errorMessage(error) });
    }
  }
  try {
    const result = await wiki.use(runner).turn((thread) => thread.call(request, LAST_RESORT_MS, reply), signal);
    return result.kind === 'finished' && unanswered !== undefined ? { kind: 'exception', message: unanswered } : result;
  } catch (error) {
    if (error instanceof TimeLimitExceeded && !signal.aborted) return { kind: 'time' };
    throw error;
  }
}

/** A script cannot start over, and a recorded read that was pending would leave its verdict stale at once. */
function recordingWhenReady(recorded: Wiki, unrecorded: Wiki): Wiki {
  return {
    registry: recorded.registry,
    use: (resource) => recorded.use(resource),
    read(definition, key) {
      try {
        unrecorded.read(definition, key);
      } catch (error) {
        if (error instanceof Pending) throw error;
      }
      return recorded.read(definition, key);
    },
  };
}

/** A line past the end is where a parser misses a closing bracket, so it stands for the last. */
export function spanOfLine(script: Slice, line: number): Span {
  const lines = split(script, '\n');
  const { start, end } = trimmed(lines[line - 1] ?? lines.at(-1) ?? script);
  return { start, end };
}
