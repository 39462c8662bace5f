// Bundles the server, the extension and the webviews into dist/. Entry points are found by their names.
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { assets, copyAssets } from './assets.js';
import { installDependencies } from './dependencies.js';
import { thirdPartyNotices } from './notices.js';
import { ScriptError } from './programs.js';
import { root } from './project.js';

const dist = join(root, 'dist');

export const cli = join(dist, 'cli.js');

/** @param {string} folder @param {RegExp} pattern */
const find = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));

/** @type {import('esbuild').Plugin} */
const executableCli = {
  name: 'executable-cli',
  setup: (bundle) => bundle.onEnd(() => (existsSync(cli) ? chmodSync(cli, 0o755) : undefined)),
};

/** @returns {import('esbuild').BuildOptions[]} */
const bundles = () => [
  {
    entryPoints: [
      ...find('server', /^cli.main\.ts$/).map((file) => ({ in: file, out: 'cli' })),
      ...find('server', /\.worker\.ts$/).map((file) => ({ in: file, out: basename(file, '.ts') })),
    ],
    platform: 'node',
    target: 'node20',
    format: 'esm',
    mainFields: ['module', 'main'],
    // Comunica's entries for Node bring a command line and a web server, which look for files beside their source.
    alias: {
      '@comunica/query-sparql-rdfjs': './node_modules/@comunica/query-sparql-rdfjs/lib/index-browser.js',
      '@comunica/actor-init-query': './node_modules/@comunica/actor-init-query/lib/index-browser.js',
    },
    // Each dynamic import becomes a file of its own, so a command loads only the libraries it uses.
    splitting: true,
    banner: {
      js: [
        '#!/usr/bin/env node',
        "import { createRequire as $$require } from 'node:module'; const require = $$require(import.meta.url);",
      ].join('\n'),
    },
    plugins: [executableCli],
  },
  {
    entryPoints: find('client', /^extension\.ts$/),
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  },
  {
    outdir: 'dist/webview',
    entryPoints: find('client/webview', /main\.tsx?$/).map((file) => ({ in: file, out: basename(dirname(file)) })),
    target: 'es2022',
    format: 'iife',
    minify: true,
    loader: { '.ttf': 'file' },
  },
];

const common = /** @type {const} */ ({ absWorkingDir: root, outdir: 'dist', bundle: true, sourcemap: 'linked' });

function prepare() {
  installDependencies();
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  copyAssets(dist);
  return import('esbuild');
}

export async function build() {
  const esbuild = await prepare();
  const results = await Promise.all(
    bundles().map((bundle) => esbuild.build({ ...common, ...bundle, logLevel: 'warning', metafile: true })),
  ).catch((error) => {
    // esbuild has printed the errors in the source.
    throw error instanceof Error && 'errors' in error ? new ScriptError('The build failed.') : error;
  });
  const metafiles = results.map((result) => result.metafile);
  writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root, metafiles, assets));
}

/** Builds now, and again after each change, until the process ends. */
export async function watch() {
  const esbuild = await prepare();
  for (const bundle of bundles()) await (await esbuild.context({ ...common, ...bundle, logLevel: 'info' })).watch();
}
