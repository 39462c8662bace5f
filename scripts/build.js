// Bundles the server, the extension and the webviews into dist/.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** @param {string} folder @param {RegExp} pattern */
const find = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));

/** @type {import('esbuild').BuildOptions} */
const common = { absWorkingDir: root, outdir: 'dist', bundle: true, sourcemap: 'linked', logLevel: 'warning' };

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: [
      ...find('server', /cli.main\.ts$/).map((file) => ({ in: file, out: 'cli' })),
      ...find('server', /\.worker\.ts$/).map((file) => ({ in: file, out: basename(file, '.ts') })),
    ],
    platform: 'node',
    target: 'node20',
    format: 'esm',
    mainFields: ['module', 'main'],
    // Each dynamic import becomes a file of its own, so a command loads only the libraries it uses.
    splitting: true,
    banner: {
      js: "import { createRequire as $$require } from 'node:module'; const require = $$require(import.meta.url);",
    },
  }),
  build({
    ...common,
    entryPoints: find('client', /^extension\.ts$/),
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  }),
  build({
    ...common,
    outdir: 'dist/webview',
    entryPoints: find('client/webview', /main\.tsx?$/).map((file) => ({ in: file, out: basename(dirname(file)) })),
    target: 'es2022',
    format: 'iife',
    minify: true,
    loader: { '.ttf': 'file' },
  }),
]);
