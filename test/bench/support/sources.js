import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from '../../../scripts/support/project.js';

/**
 * Loads all that these TypeScript modules export, for work that no command does by itself. Paths count from the
 * project's folder.
 */
export async function importSources(name, modules) {
  // Beside the built workers, which the product looks for in its own folder.
  const outfile = join(root, 'dist', `bench-${name}.mjs`);
  await build({
    stdin: { contents: modules.map((path) => `export * from './${path}';`).join('\n'), resolveDir: root },
    banner: {
      js: "import { createRequire as $$require } from 'node:module'; const require = $$require(import.meta.url);",
    },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
  });
  return import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
}
