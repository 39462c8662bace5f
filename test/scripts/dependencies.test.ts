import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needsInstall } from '../../scripts/support/dependencies.js';
import { project } from './project';

const lockfile = {
  'package-lock.json': {
    packages: {
      '': { version: '0.1.0' },
      'node_modules/a': { version: '2.0.0' },
      'node_modules/other-platform': { version: '1.0.0', optional: true },
    },
  },
};
const record = 'node_modules/.package-lock.json';

test.each([
  ['nothing installed', {}, true],
  ['an interrupted install', { 'node_modules/a/index.js': '' }, true],
  ['a damaged record', { [record]: '{"pack' }, true],
  ['a missing package', { [record]: { packages: {} } }, true],
  ['an older version', { [record]: { packages: { 'node_modules/a': { version: '1.0.0' } } } }, true],
  ['what the lockfile asks for', { [record]: { packages: { 'node_modules/a': { version: '2.0.0' } } } }, false],
])('with %s', (_, files, expected) => {
  expect(needsInstall(project({ ...lockfile, ...files }))).toBe(expected);
});

test('a linked node_modules is left alone', () => {
  const folder = project(lockfile);
  symlinkSync(project({}), join(folder, 'node_modules'), 'junction');
  expect(needsInstall(folder)).toBe(false);
});
