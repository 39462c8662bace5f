// Bundles the server, the extension and the webviews into dist/. Entry points are found by their names.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** Libraries that many runs do without. Each is a file of its own, loaded when one of its named exports is first used. */
const LIBRARIES = [
  '@traqula/parser-sparql-1-2',
  'croner',
  'diff',
  'docx',
  'docx/layout',
  'entities/decode',
  'fflate',
  'image-size',
  'jiti/static',
  'jsonld-streaming-parser',
  'n3',
  'rdfxml-streaming-parser',
  'saxes',
  'semver',
  'vscode-languageserver/node',
];

/** @param {string} library */
const nameOf = (library) => `lib-${library.replace('docx/', 'docx-').replace(/^@|\/.*/g, '')}`;

/** @type {import('esbuild').Plugin} */
const separateLibraries = {
  name: 'separate-libraries',
  setup: (bundle) =>
    bundle.onResolve({ filter: new RegExp(`^(${LIBRARIES.join('|')}|vscode-languageserver)$`) }, ({ path }) => ({
      path: `./${nameOf(path)}.cjs`,
      external: true,
    })),
};

/** Gives the program the form that server/cli/launcher.ts reads. @type {import('esbuild').Plugin} */
const forLauncher = {
  name: 'for-launcher',
  setup: (bundle) =>
    bundle.onEnd(({ errors }) => {
      if (errors.length > 0) return;
      const file = join(dist, 'knowci.cjs');
      // esbuild escapes all but regular expressions, comments and tagged templates.
      const ascii = readFileSync(file, 'utf8').replace(
        /[\x80-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
      writeFileSync(file, `${ascii}// ${createHash('sha256').update(ascii).digest('hex')}`);
    }),
};

/** @type {import('esbuild').BuildOptions} */
const forNode = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

/** @type {import('esbuild').BuildOptions} */
const asCommonJs = {
  ...forNode,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': '$$url' },
};

/** @returns {import('esbuild').BuildOptions[]} */
const bundles = () => [
  {
    ...forNode,
    entryPoints: { cli: 'server/cli/launcher.ts' },
    format: 'cjs',
    banner: { js: '#!/usr/bin/env node' },
    plugins: [executableCli],
  },
  {
    ...asCommonJs,
    // What is behind a dynamic import does not run until it is asked for.
    entryPoints: { knowci: 'server/cli/main.ts' },
    banner: { js: "(function (require, $$url) { 'use strict';" },
    footer: { js: '})' },
    // Names stay, for the stack trace in a bug report.
    minifyWhitespace: true,
    lineLimit: 500,
    // The launcher's script cannot import, and the raw text of a template would not survive being escaped.
    supported: { 'dynamic-import': false, 'template-literal': false },
    plugins: [separateLibraries, forLauncher],
  },
  {
    ...asCommonJs,
    entryPoints: LIBRARIES.map((library) => ({ in: library, out: nameOf(library) })),
    banner: { js: `'use strict'; const $$url = require('node:url').pathToFileURL(__filename).href;` },
  },
  {
    ...forNode,
    entryPoints: find('server', /\.worker\.ts$/).map((file) => ({ in: file, out: basename(file, '.ts') })),
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    // Comunica's entries for Node bring a command line and a web server, which look for files beside their source.
    alias: {
      '@comunica/query-sparql-rdfjs': './node_modules/@comunica/query-sparql-rdfjs/lib/index-browser.js',
      '@comunica/actor-init-query': './node_modules/@comunica/actor-init-query/lib/index-browser.js',
    },
    splitting: true,
    banner: {
      js: "import { createRequire as $$require } from 'node:module'; const require = $$require(import.meta.url);",
    },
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
  // As an ES module, cli.js would spend 7% of a short command on starting Node's loader for those.
  writeFileSync(join(dist, 'package.json'), '{ "type": "commonjs" }\n');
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
