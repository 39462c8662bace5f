// Where the project lies, and what its manifest says.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '..', '..', '..');

export const exampleWiki = join('examples', 'wiki');

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, license?: string, licenses?: { type: string }[], main?: string,
 *   author?: string | { name: string }, bin?: string | Record<string, string> }}
 */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
