import { Database } from '../wiki/memo/database';
import type { Registry } from '../wiki/registry';
import { DiskFiles } from './disk-files';
import { listedPlugins, registryWith } from './plugins';

/** The wiki in a folder on disk, with its plugins. Files are read when first needed. */
export function openWiki(root: string, registry: Registry = registryWith(listedPlugins(root))): Database {
  return new Database(new DiskFiles(root), registry);
}
