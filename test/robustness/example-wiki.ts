import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '../../examples/wiki');

/** The text of each file of the example wiki. */
export const exampleFiles: Record<string, string> = Object.fromEntries(
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .filter((file) => !file.startsWith('.'))
    .sort()
    .map((file) => [file, readFileSync(join(root, file), 'utf8')]),
);

export const examplePages = Object.keys(exampleFiles).filter((file) => file.endsWith('.txt'));
