/** Turns the plugins that a host found into contributions. Only manifests are read here; code is loaded on first use. */
import { problem, type Problem } from '../markup/problem';
import { settingsChecksPoint } from '../wiki/diagnostics';
import type { Wiki } from '../wiki/memo/query';
import { contribute, type Contribution, type Registry } from '../wiki/registry';
import { spanOfSetting, settingsOf } from '../wiki/settings';
import { extensionCodes } from './codes';
import { PluginFailed, type Extension, type ModuleLoader } from './extension';
import { gatherExtensions } from './extensions';
import { moduleLoader } from './modules';
import { messageOf, type Plugin, type PluginSource } from './plugin';
import { builtInPoints } from './points/points';
import { resolvePlugins } from './requirements';

export function installPlugins(sources: readonly PluginSource[], builtIns: Registry): Contribution[] {
  const plugins = resolvePlugins(sources);
  const extensions = gatherExtensions(plugins, builtIns);
  const ownPoints = plugins.flatMap(
    ({ manifest }) => manifest?.extensionPoints?.map(({ id }) => `${manifest.id}/${id}`) ?? [],
  );
  const loader = moduleLoader(extensions, new Set(ownPoints));
  return [
    ...extensions.flatMap((one) => builtInPoints.get(one.entry.point)?.contribute(one, loader) ?? []),
    contribute(
      settingsChecksPoint,
      plugins.map((plugin) => (wiki) => problemsOf(wiki, plugin, extensions, loader)),
    ),
  ];
}

/** They stand on the plugin's entry in knowci.json. */
function problemsOf(wiki: Wiki, plugin: Plugin, extensions: readonly Extension[], loader: ModuleLoader): Problem[] {
  const index = settingsOf(wiki).plugins?.indexOf(plugin.source.entry) ?? -1;
  if (index < 0) return [];
  const span = spanOfSetting(wiki, ['plugins', index]);
  const problems = plugin.faults.map(({ code, reason }) => problem(code, span, messageOf(plugin, reason)));
  for (const extension of plugin.blockedBy ? [] : extensions.filter((one) => one.plugin === plugin)) {
    try {
      loader.loaded(wiki).of(extension);
    } catch (error) {
      if (!(error instanceof PluginFailed)) throw error;
      if (problems.every(({ message }) => message !== error.message))
        problems.push(problem(extensionCodes.failed, span, error.message));
    }
  }
  return problems;
}
