/** Reads the manifests, and decides which plugins can run. */
import { satisfies, validRange } from 'semver';
import { version } from '../../package.json';
import { didYouMean, nearest } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import { extensionCodes } from './codes';
import { readManifest } from './manifest';
import { block, type Fault, type Plugin, type PluginSource } from './plugin';

/** The id under which KnowCI's own points are found, and its version can be required. */
export const CORE_ID = 'knowci';

const NOT_ALLOWED =
  'It is not run, because plugins are code. Trust the workspace in the editor, or pass --allow-plugins on the command line.';

export function resolvePlugins(sources: readonly PluginSource[]): Plugin[] {
  const byId = new Map<string, Plugin>();
  const plugins = sources.map((source) => {
    const plugin = read(source, byId);
    if (plugin.manifest) byId.set(plugin.manifest.id, plugin);
    return plugin;
  });
  const visited = new Set<Plugin>();
  for (const plugin of plugins) checkRequirements(plugin, byId, visited, []);
  for (const plugin of byId.values())
    if ('packageJson' in plugin.source && !plugin.source.load)
      block(plugin, { code: extensionCodes.notAllowed, reason: NOT_ALLOWED });
  return plugins;
}

function read(source: PluginSource, earlier: ReadonlyMap<string, Plugin>): Plugin {
  if ('fault' in source) return { source, faults: [{ code: extensionCodes.notFound, reason: source.fault }] };
  // First, since a manifest for a newer KnowCI may well hold what this one takes for mistakes.
  const tooNew = coreFault(source.packageJson);
  const manifest = readManifest(source.packageJson);
  if ('faults' in manifest) {
    const faults = manifest.faults.map((reason) => ({ code: extensionCodes.invalidManifest, reason }));
    return { source, faults: tooNew ? [tooNew] : faults };
  }
  const { id } = manifest.value;
  const owner = id === CORE_ID ? 'KnowCI itself' : earlier.get(id)?.source.entry;
  if (owner !== undefined)
    return {
      source,
      faults: [{ code: extensionCodes.duplicate, reason: `The id ${quoted(id)} is taken by ${owner}.` }],
    };
  const plugin = { source, manifest: manifest.value, faults: [] };
  if (tooNew) block(plugin, tooNew);
  return plugin;
}

function coreFault(packageJson: unknown): Fault | undefined {
  const range = ['knowci', 'requires', CORE_ID].reduce<unknown>(
    (data, key) => Reflect.get(Object(data) as object, key),
    packageJson,
  );
  if (typeof range !== 'string' || validRange(range) === null || satisfies(version, range)) return undefined;
  return { code: extensionCodes.incompatible, reason: `It needs KnowCI ${range}, and this is ${version}.` };
}

function checkRequirements(
  plugin: Plugin,
  byId: ReadonlyMap<string, Plugin>,
  visited: Set<Plugin>,
  path: readonly Plugin[],
): void {
  if (path.includes(plugin)) {
    const cycle = path.slice(path.indexOf(plugin));
    const ids = [...cycle, plugin].map(({ manifest }) => manifest?.id).join(' -> ');
    for (const member of cycle) block(member, { code: extensionCodes.cycle, reason: `It requires itself: ${ids}.` });
  }
  if (visited.has(plugin)) return;
  visited.add(plugin);
  for (const [id, range] of Object.entries(plugin.manifest?.requires ?? {})) {
    const required = byId.get(id);
    if (required) checkRequirements(required, byId, visited, [...path, plugin]);
    const reason = unmet(id, range, byId);
    if (reason !== undefined && plugin.blockedBy?.code !== extensionCodes.cycle)
      block(plugin, { code: extensionCodes.missingRequirement, reason });
  }
}

function unmet(id: string, range: string, byId: ReadonlyMap<string, Plugin>): string | undefined {
  if (validRange(range) === null) return `It requires ${quoted(id)} in ${quoted(range)}, which is no version range.`;
  if (id === CORE_ID) return undefined;
  const required = byId.get(id);
  if (!required?.manifest)
    return `It requires the plugin ${quoted(id)}, which is not among "plugins" in knowci.json.${didYouMean(nearest(id, byId.keys()))}`;
  if (!satisfies(required.manifest.version, range, { includePrerelease: true }))
    return `It requires ${quoted(id)} ${range}, which has version ${required.manifest.version}.`;
  return required.blockedBy && `It requires the plugin ${quoted(id)}, which cannot be used.`;
}
