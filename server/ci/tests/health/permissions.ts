import { quoted } from '../../../runtime/words';
import { permissionsOf } from '../../../wiki/inputs';
import type { Wiki } from '../../../wiki/memo/query';
import { wholeFile } from '../../../wiki/places';
import type { TestFinding } from '../../test';

/** A folder's findings need a file to be shown on. */
export function checkPermissions(wiki: Wiki, path: string, shownOn = path): TestFinding[] {
  const permissions = permissionsOf(wiki, path);
  const place = wholeFile(shownOn);
  if (permissions?.readable === false) return [{ place, message: `${quoted(path)} lacks the permission to be read.` }];
  if (!permissions?.worldWritable) return [];
  const message = `${quoted(path)} is world-writable: every user of this computer may change it.`;
  return [{ place, message, status: 'warning' }];
}
