import { readdirSync, readFileSync } from 'node:fs';
import { distFile } from './dist';

/** The contents of the files beside the bundles whose names match, sorted by name. */
export function bundledFiles(names: RegExp): Buffer[] {
  return readdirSync(distFile(''))
    .filter((name) => names.test(name))
    .sort()
    .map((name) => readFileSync(distFile(name)));
}
