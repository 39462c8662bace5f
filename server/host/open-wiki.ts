import { Database } from '../wiki/memo/database';
import { StillWiki } from '../wiki/memo/still-wiki';
import type { Registry } from '../wiki/registry';
import { DiskFiles } from './disk-files';
import { listedPlugins, registryWith } from './plugins';

/** The wiki in a folder on disk, with its plugins. Files are read when first needed. */
export function openWiki(root: string, registry: Registry = registryWith(listedPlugins(root))): Database {
  return new Database(new DiskFiles(root), registry);
}

/** The same for a run that follows no changes. */
export function readWikiOnce(root: string): StillWiki {
  return new StillWiki(new DiskFiles(root), registryWith(listedPlugins(root)));
}
