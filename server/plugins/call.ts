/** Calls a plugin's code, so that what goes wrong there names the plugin and can never pass for a result. */
import { errorMessage } from '../runtime/errors';
import { Pending } from '../wiki/memo/background';
import type { Wiki } from '../wiki/memo/query';
import { createObjects, type ApiObjects } from './api/objects';
import { answer, type Ask } from './api/questions';
import { PluginFailed, type Extension } from './extension';
import { messageOf } from './plugin';
import { Supervised, unsupervised } from './supervision';

export function failureOf({ plugin, entry }: Extension, error: unknown): Error {
  if (error instanceof Pending || error instanceof PluginFailed) return error;
  const file = entry.module.replace(/^.*\//, '');
  const frame = error instanceof Error ? error.stack?.split(`${file}:`)[1] : undefined;
  const line = frame === undefined ? '' : `:${parseInt(frame)}`;
  return new PluginFailed(messageOf(plugin, `${entry.name} failed (${entry.module}${line}): ${errorMessage(error)}`));
}

export class PluginCall {
  readonly objects: ApiObjects;
  readonly supervised: Supervised;
  /** The plugin may have caught it, and gone on without the answer. */
  private unanswered?: { readonly error: unknown };

  constructor(
    wiki: Wiki,
    private readonly extension: Extension,
  ) {
    const ask = (name: string, ...given: unknown[]): unknown => {
      try {
        return unsupervised(() => answer(wiki, name, given));
      } catch (error) {
        this.unanswered ??= { error };
        throw error;
      }
    };
    this.supervised = new Supervised(extension);
    this.objects = createObjects(ask as Ask, () => this.supervised.requireRunning());
  }

  /** Throws Pending or PluginFailed. */
  run<T>(work: () => T): T {
    try {
      const result = this.supervised.now(work);
      if (this.unanswered) throw this.unanswered.error;
      return result;
    } catch (error) {
      throw this.failure(error);
    }
  }

  failure(error: unknown): Error {
    return failureOf(this.extension, this.unanswered ? this.unanswered.error : error);
  }
}

/** For the calls that nothing can wait for. */
export function refusePromise(result: unknown): unknown {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error('This function cannot be async.');
}
