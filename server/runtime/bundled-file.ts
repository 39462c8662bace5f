import { readFileSync } from 'node:fs';
import { distFile } from './dist';
import { errorCode, errorMessage } from './errors';

/** The contents of a file beside the bundles. */
export function bundledFile(name: string): Buffer {
  try {
    return readFileSync(distFile(name));
  } catch (error) {
    const cause = errorCode(error) ?? errorMessage(error);
    throw new Error(`KnowCI's own file ${name} cannot be read (${cause}). Install KnowCI again.`, { cause: error });
  }
}
