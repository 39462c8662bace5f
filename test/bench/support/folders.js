import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Holds all that a run writes. */
export const scratch = join(realpathSync(tmpdir()), `knowci-bench-${process.pid}`);

/** A new folder with these texts, by file name. */
export function folderWith(files) {
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'wiki-'));
  for (const [file, text] of Object.entries(files)) {
    if (file.includes('/')) mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}
