/** Finds a wiki's plugins on disk, and runs their code where that is allowed. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { installPlugins } from '../plugins/install';
import type { PluginSource } from '../plugins/plugin';
import { unique } from '../runtime/collections';
import { Database } from '../wiki/memo/database';
import { sameData } from '../wiki/memo/query';
import { Registry } from '../wiki/registry';
import { SETTINGS_FILE, settingsOf } from '../wiki/settings';
import { decode } from '../wiki/encoding';
import { builtInContributions, builtIns } from './built-ins';
import { DiskFiles } from './disk-files';
import { pathInside } from './paths';
import { pluginsAreAllowed } from './plugin-permission';
import { causeOf } from './system-errors';

const MAX_MANIFEST_BYTES = 2 ** 20;
const PLUGIN_FILE = /\.[cm]?[jt]s$|^package\.json$/;

export interface ListedPlugin {
  readonly entry: string;
  readonly folder: string;
}

/** As the saved knowci.json has them. */
export function listedPlugins(root: string): ListedPlugin[] {
  const { plugins = [] } = settingsOf(new Database(new DiskFiles(root), builtIns));
  return unique(plugins).map((entry) => ({ entry, folder: folderOf(root, entry) }));
}

/** What is built in, and what the plugins add. */
export function registryWith(plugins: readonly ListedPlugin[]): Registry {
  if (plugins.length === 0) return builtIns;
  return new Registry([...builtInContributions, ...installPlugins(plugins.map(sourceOf), builtIns)]);
}

/** Whether changes to these absolute paths call for other plugins than those that were listed. */
export function pluginsChanged(root: string, plugins: readonly ListedPlugin[], paths: readonly string[]): boolean {
  const settingsChanged = paths.some((path) => pathInside(root, path) === SETTINGS_FILE);
  if (settingsChanged && !sameData(plugins, listedPlugins(root))) return true;
  return plugins.some(({ folder }) =>
    paths
      .flatMap((path) => pathInside(folder, path) ?? [])
      .some((file) => (file === '' ? folder !== root : PLUGIN_FILE.test(file))),
  );
}

/** A folder from the wiki's own, else a package in the nearest node_modules that has it. */
function folderOf(root: string, entry: string): string {
  const own = resolve(root, entry);
  if (entry.startsWith('.') || isAbsolute(entry) || existsSync(join(own, 'package.json'))) return own;
  for (let folder = root; ; folder = dirname(folder)) {
    const installed = join(folder, 'node_modules', entry);
    if (existsSync(installed)) return installed;
    if (folder === dirname(folder)) return own;
  }
}

function sourceOf({ entry, folder }: ListedPlugin): PluginSource {
  const file = join(folder, 'package.json');
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile())
      return { entry, fault: 'No folder or installed npm package of this name has a package.json.' };
    if (stats.size > MAX_MANIFEST_BYTES) return { entry, fault: 'Its package.json is larger than 1 MB.' };
    const packageJson: unknown = JSON.parse(decode(readFileSync(file)).text);
    return { entry, packageJson, ...(pluginsAreAllowed() && { load: loaderFor(folder) }) };
  } catch (error) {
    // The parser's message quotes the file, which may lie outside the wiki.
    const position = error instanceof SyntaxError && (/ at position \d+/.exec(error.message)?.[0] ?? '');
    const cause = position === false ? `cannot be read: ${causeOf(error)}` : `is not valid JSON${position}`;
    return { entry, fault: `Its package.json ${cause}.` };
  }
}

/** Node's own `import` takes no TypeScript and never forgets a module, so an edited plugin could not be loaded again. */
function loaderFor(folder: string): (module: string) => Promise<unknown> {
  const cache = {};
  return async (module) => {
    const { createJiti } = await import('jiti/static');
    const filename = resolve(folder, module);
    if (!existsSync(filename)) throw new Error('There is no such file.');
    const jiti = createJiti(filename, { fsCache: false, moduleCache: false });
    const { text } = decode(readFileSync(filename));
    const exported = jiti.evalModule(text, { filename, cache, async: false, forceTranspile: true });
    return typeof exported === 'object' && exported !== null && 'default' in exported ? exported.default : exported;
  };
}
