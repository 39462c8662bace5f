import { accessSync, constants, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../runtime/errors';
import { causeOf } from '../system-errors';
import { formatFile, HistoryError, isOwnFormat, requireFolder } from './folder';

/** Why a build could not be stored in the wiki folder, as far as that shows without writing anything. */
export function historyObstacle(root: string): string | undefined {
  const folder = join(root, '.knowci');
  try {
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    if (stats) requireFolder('.knowci', stats);
    accessSync(stats ? folder : root, constants.W_OK);
    for (const entry of stats ? readdirSync(folder, { withFileTypes: true }) : []) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) accessSync(path, constants.W_OK);
      else if (entry.isFile() && entry.name === formatFile) isOwnFormat(readFileSync(path, 'utf8'));
    }
    return undefined;
  } catch (error) {
    // Another build may be tidying up.
    if (errorCode(error) === 'ENOENT') return undefined;
    return error instanceof HistoryError ? error.message : `.knowci cannot be written: ${causeOf(error)}.`;
  }
}
