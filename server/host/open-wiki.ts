import { Database } from '../wiki/memo/database';
import type { Registry } from '../wiki/registry';
import { builtIns } from './built-ins';
import { DiskFiles } from './disk-files';

/** The wiki in a folder on disk. Files are read when first needed. */
export function openWiki(root: string, registry: Registry = builtIns): Database {
  return new Database(new DiskFiles(root), registry);
}
