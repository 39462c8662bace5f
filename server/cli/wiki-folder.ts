/** Which folder a command works on. */
import { opendirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf } from '../host/system-errors';
import { CallError } from './exit';

export function isFolder(path: string): boolean {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) opendirSync(path).closeSync();
    return stats.isDirectory();
  } catch (error) {
    throw new CallError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

/** An absolute path, from the command's argument or its `--wiki`. */
export function wikiFolder(argument: string | undefined, option: string | undefined): string {
  if (argument !== undefined && option !== undefined && resolve(argument) !== resolve(option)) {
    throw new CallError(`Two wiki folders are given: ${argument} and --wiki ${option}.`);
  }
  const folder = argument ?? option ?? '.';
  if (!isFolder(folder)) throw new CallError(`${folder} is a file, but a wiki is a folder.`);
  return resolve(folder);
}
