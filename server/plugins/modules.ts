/** Loads the plugins' code, once and when it is first needed. */
import { errorMessage } from '../runtime/errors';
import { quoted } from '../runtime/words';
import { lazy } from '../wiki/memo/background';
import { PluginFailed, type Extension, type ModuleLoader, type Modules } from './extension';
import { messageOf } from './plugin';
import { builtInPoints } from './points/points';
import { Supervised } from './supervision';

export function moduleLoader(extensions: readonly Extension[], points: ReadonlySet<string>): ModuleLoader {
  let loading: Promise<Modules> | undefined;
  const load = (): Promise<Modules> => (loading ??= loadAll(extensions, points));
  return { load, loaded: lazy(load) };
}

async function loadAll(all: readonly Extension[], points: ReadonlySet<string>): Promise<Modules> {
  const loaded = new Map<Extension, unknown>();
  for (const extension of all) loaded.set(extension, await loadOne(extension));
  const of = (extension: Extension): unknown => {
    const module = loaded.get(extension);
    if (module instanceof PluginFailed) throw module;
    return module;
  };
  return {
    of,
    extensions(point) {
      if (!points.has(point)) throw new Error(`No plugin defines the extension point ${quoted(point)}.`);
      // One that cannot be loaded throws: a test that silently did without it could pass for that reason.
      return all
        .filter(({ entry }) => entry.point === point)
        .map((one) => ({
          plugin: one.plugin.manifest?.id ?? '',
          id: one.entry.id,
          parameters: one.entry,
          module: of(one),
        }));
    },
  };
}

async function loadOne(extension: Extension): Promise<unknown> {
  const { plugin, entry } = extension;
  const failed = (reason: string): PluginFailed => new PluginFailed(messageOf(plugin, reason));
  if (plugin.blockedBy || !('load' in plugin.source)) return failed(plugin.blockedBy?.reason ?? 'It is not loaded.');
  try {
    const { load } = plugin.source;
    const module = await new Supervised(extension).toEnd(() => load?.(entry.module));
    const wanted = builtInPoints.get(entry.point)?.faultIn(module);
    return wanted === undefined ? module : failed(`The default export of ${entry.module} must be ${wanted}.`);
  } catch (error) {
    return failed(`${entry.module} cannot be loaded: ${errorMessage(error).split('\nRequire stack')[0] ?? ''}`);
  }
}
