// Packs what is in dist/ now as a VS Code extension.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, tool } from './programs.js';
import { readManifest, root } from './project.js';

/** The files that npm would publish. The .vsix holds the same, which vsce's own reading of "files" would not give. */
export function publishedFiles() {
  /** @type {[{ files: { path: string }[] }]} */
  const [{ files }] = JSON.parse(npm(['pack', '--dry-run', '--json', '--ignore-scripts'], { stdio: 'pipe' }));
  return files.map((file) => file.path);
}

/** Returns the full path of the .vsix. @param {string} [folder] */
export function packExtension(folder = root) {
  const manifest = readManifest(root);
  const vsix = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const staging = mkdtempSync(join(tmpdir(), 'knowci-pack-'));
  try {
    for (const file of publishedFiles()) cpSync(join(root, file), join(staging, file));
    const shipped = { ...manifest, files: undefined, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(staging, 'package.json'), JSON.stringify(shipped, null, 2));
    mkdirSync(folder, { recursive: true });
    const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    tool('@vscode/vsce', ['package', ...flags, '--out', vsix], { cwd: staging, stdio: 'pipe' });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return vsix;
}
