import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cliPath } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

test('a missing WebAssembly file is named, and does not just make queries slow', () => {
  const folder = tempFolder({
    'wiki/Main.txt': '%%Ontology\n%\n%%Class Pump\n',
  });
  cpSync(dirname(cliPath), join(folder, 'dist'), {
    recursive: true,
    filter: (file) => !/\.(?:map|cache|wasm)$/.test(file),
  });
  const words = ['dist/cli.js', 'query', 'SELECT * { ?s ?p ?o }', '--wiki', 'wiki'];
  const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('web_bg.wasm cannot be read')]);
});
