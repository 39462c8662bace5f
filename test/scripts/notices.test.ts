import { build } from 'esbuild';
import { expect, test } from 'vitest';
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
