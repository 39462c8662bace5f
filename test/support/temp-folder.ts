import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export type FileMap = Record<string, string | Uint8Array>;

export function writeFiles(root: string, files: FileMap) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
}

/** A real folder that goes when the test ends. */
export function tempFolder(files: FileMap = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'knowci-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}
