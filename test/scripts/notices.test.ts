import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { embedded } from '../../scripts/support/embedded.js';
import { thirdPartyNotices } from '../../scripts/support/notices.js';
import { project } from './project';

async function noticesOf(files: Parameters<typeof project>[0]) {
  const absWorkingDir = project(files);
  const result = await build({
    absWorkingDir,
    entryPoints: ['main.js'],
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return thirdPartyNotices(absWorkingDir, [result.metafile]);
}

test('names each bundled package with its licence text, and no other', async () => {
  const notices = await noticesOf({
    'main.js': 'import "@scope/outer"; import "unused";',
    'node_modules/@scope/outer/package.json': { name: '@scope/outer', version: '1.0.0', license: 'MIT' },
    'node_modules/@scope/outer/index.js': 'import "inner"; console.log(1);',
    'node_modules/@scope/outer/LICENSE.md': 'Outer terms',
    'node_modules/@scope/outer/node_modules/inner/package.json': { name: 'inner', version: '2.0.0', license: 'ISC' },
    'node_modules/@scope/outer/node_modules/inner/index.js': 'console.log(2);',
    'node_modules/unused/package.json': { name: 'unused', version: '1.0.0', license: 'MIT', sideEffects: false },
    'node_modules/unused/index.js': 'export const unused = 1;',
  });
  expect(notices).toContain('@scope/outer 1.0.0 (MIT)\n\nOuter terms');
  expect(notices).toContain('inner 2.0.0 (ISC)');
  expect(notices).not.toContain('unused');
});

test('refuses a package without a licence', async () => {
  const files = {
    'main.js': 'import "bare";',
    'node_modules/bare/package.json': { name: 'bare', version: '1.0.0' },
    'node_modules/bare/index.js': 'console.log(1);',
  };
  await expect(noticesOf(files)).rejects.toThrow('bare 1.0.0 is bundled, but names no licence.');
});

const bundling = (manifest: { name: string; [key: string]: unknown }) => ({
  'main.js': `import "${manifest.name}";`,
  [`node_modules/${manifest.name}/package.json`]: { version: '1.0.0', ...manifest },
  [`node_modules/${manifest.name}/index.js`]: 'console.log(1);',
});

test('a package that only names its licences gets their standard texts', async () => {
  const notices = await noticesOf(bundling({ name: 'terse', license: '(MIT OR Apache-2.0)', author: 'Team <a@b.c>' }));
  expect(notices).toContain('terse 1.0.0 ((MIT OR Apache-2.0)), copyright Team\n');
  expect(notices).toContain('Permission is hereby granted');
  expect(notices).toContain('Grant of Patent License');
  await expect(noticesOf(bundling({ name: 'odd', license: 'Home-made' }))).rejects.toThrow('no text for its licence');
});

test('a new version of a package with code of others inside stops the build', async () => {
  await expect(noticesOf(bundling({ name: 'jiti', license: 'MIT' }))).rejects.toThrow('Check the list for 1.0.0.');
});

// Rust leaves the paths of its sources in a program, for its panics, and webpack those of its modules.
const crate = /(?:registry\/src\/[^/]+|checkouts|rust\/deps)\/([\w-]+?)-(?:\d+\.\d|[\da-f]{16})/g;
const module = /node_modules\/(@[a-z-]+|[a-z][\w-]*(?=\/))/g;

test.each([
  ['oxigraph', 'web_bg.wasm', crate],
  ['@resvg/resvg-wasm', 'index_bg.wasm', crate],
  ['jiti', 'dist/babel.cjs', module],
  ['jiti', 'dist/jiti.cjs', module],
  ['@traqula/chevrotain', 'dist/esm/lib/index.js', module],
  ['vscode-uri', 'lib/esm/index.mjs.map', module],
  ['docx', 'dist/index.mjs', module],
])('all that has left its name in %s/%s is listed', (name, file, trace) => {
  const found = [...readFileSync(`node_modules/${name}/${file}`, 'latin1').matchAll(trace)].map((match) => match[1]);
  const listed = embedded[name].holds.flatMap(({ parts }) => parts.split(/[\s()]+/));
  expect(found).not.toEqual([]);
  expect([...new Set(found)].filter((part) => !listed.includes(part))).toEqual([]);
});
