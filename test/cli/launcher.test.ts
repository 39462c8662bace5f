import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cliPath } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

/** A copy of the command line of its own, and a wiki whose report has letters beyond ASCII. */
function installation() {
  const folder = tempFolder({});
  for (const file of ['package.json', 'cli.js', 'knowci.cjs'])
    copyFileSync(join(dirname(cliPath), file), join(folder, file));
  const wiki = tempFolder({ 'Main.txt': '[Öl]' });
  return {
    program: join(folder, 'knowci.cjs'),
    caches: () => readdirSync(folder).flatMap((name) => (name.endsWith('.cache') ? join(folder, name) : [])),
    check: () => execFileSync(process.execPath, [join(folder, 'cli.js'), 'check', wiki], { encoding: 'utf8' }),
  };
}

test('the first run keeps the compiled code, and the next uses it, with no library at hand', () => {
  const { caches, check } = installation();
  const first = check();
  expect(first).toContain('1 │ [Öl]');
  expect(caches()).toHaveLength(1);
  const { ino } = statSync(caches()[0]);
  expect(check()).toBe(first);
  expect(caches().map((file) => statSync(file).ino)).toEqual([ino]);
});

test('damaged code is replaced', () => {
  const { caches, check } = installation();
  const first = check();
  writeFileSync(caches()[0], 'damaged');
  expect(check()).toBe(first);
  expect(statSync(caches()[0]).size).toBeGreaterThan(1000);
});

test('another build of the same length does not run the code of the last', () => {
  const { program, check } = installation();
  check();
  const source = readFileSync(program, 'latin1').replaceAll('There is no page', 'There is no leaf');
  writeFileSync(program, source.slice(0, -16) + '0'.repeat(16));
  expect(check()).toContain('There is no leaf');
});
