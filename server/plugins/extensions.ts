/** Matches each plugin's extensions with their points. */
import type * as z from 'zod/mini';
import { didYouMean, nearest } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import type { Registry } from '../wiki/registry';
import { extensionCodes } from './codes';
import type { Extension } from './extension';
import { commonParameters, parsed, schemaOfPoint, type ExtensionEntry } from './manifest';
import type { Fault, Plugin } from './plugin';
import { builtInPoints } from './points/points';
import { CORE_ID } from './requirements';

type Points = ReadonlyMap<string, z.ZodMiniType<ExtensionEntry>>;

const invalid = (reason: string): Fault => ({ code: extensionCodes.invalidManifest, reason });
const duplicate = (reason: string): Fault => ({ code: extensionCodes.duplicate, reason });

/** Lowest priority number first. What is wrong with the others is added to their plugins' faults. */
export function gatherExtensions(plugins: readonly Plugin[], builtIns: Registry): Extension[] {
  const points = pointsOf(plugins);
  const extensions = plugins.flatMap((plugin) => extensionsOf(plugin, points));
  return withoutNameClashes(
    extensions.sort((a, b) => a.entry.priority - b.entry.priority),
    builtIns,
  );
}

function pointsOf(plugins: readonly Plugin[]): Points {
  const points = new Map([...builtInPoints].map(([id, { schema }]) => [id, schema]));
  for (const { manifest, faults } of plugins) {
    for (const point of manifest?.extensionPoints ?? []) {
      const id = `${manifest?.id ?? ''}/${point.id}`;
      const common = Object.keys(point.parameters ?? {}).find((name) => name in commonParameters);
      if (common !== undefined)
        faults.push(invalid(`Its point ${quoted(point.id)} defines ${quoted(common)}, which every point has already.`));
      if (points.has(id)) faults.push(duplicate(`It defines the point ${quoted(point.id)} twice.`));
      else points.set(id, schemaOfPoint(point));
    }
  }
  return points;
}

function extensionsOf(plugin: Plugin, points: Points): Extension[] {
  const extensions: Extension[] = [];
  for (const [index, written] of (plugin.manifest?.extensions ?? []).entries()) {
    const path = `knowci.extensions[${index}]`;
    const point = parsed(commonParameters.point, written.point, `${path}.point`);
    const schema = 'value' in point ? schemaFor(plugin, point.value, points) : undefined;
    const entry = schema ? parsed(schema, written, path) : 'faults' in point ? point : { faults: [] };
    if ('faults' in entry) plugin.faults.push(...entry.faults.map(invalid));
    else if (extensions.some((other) => other.entry.id === entry.value.id))
      plugin.faults.push(duplicate(`It has two extensions with the id ${quoted(entry.value.id)}.`));
    else extensions.push({ plugin, entry: entry.value });
  }
  return extensions;
}

function schemaFor(plugin: Plugin, point: string, points: Points): z.ZodMiniType<ExtensionEntry> | undefined {
  const { manifest, faults, blockedBy } = plugin;
  const owner = point.slice(0, point.lastIndexOf('/'));
  const isRequired = Object.hasOwn(manifest?.requires ?? {}, owner);
  const schema = points.get(point);
  if (schema && (isRequired || owner === CORE_ID || owner === manifest?.id)) return schema;
  if (schema) faults.push(invalid(`It extends ${quoted(point)}, so it must list ${quoted(owner)} under "requires".`));
  // A required plugin that is missing has been reported, and explains why its points are.
  else if (!isRequired || blockedBy?.code !== extensionCodes.missingRequirement)
    faults.push(invalid(`There is no extension point ${quoted(point)}.${didYouMean(nearest(point, points.keys()))}`));
  return undefined;
}

/** On KnowCI's own points a name is what users call, so only the first extension to have it keeps it. */
function withoutNameClashes(extensions: readonly Extension[], builtIns: Registry): Extension[] {
  const owners = new Map<string, string>();
  const keyOf = (point: string, name: string): string => `${point} ${name.toLowerCase()}`;
  for (const [id, point] of builtInPoints)
    for (const name of point.takenNames(builtIns)) owners.set(keyOf(id, name), 'KnowCI itself');
  return extensions.filter(({ plugin, entry: { point, name } }) => {
    if (!builtInPoints.has(point)) return true;
    const owner = owners.get(keyOf(point, name));
    if (owner === undefined) owners.set(keyOf(point, name), `the plugin ${quoted(plugin.manifest?.id ?? '')}`);
    else plugin.faults.push(duplicate(`The name ${quoted(name)} on ${point} is taken by ${owner}.`));
    return owner === undefined;
  });
}
