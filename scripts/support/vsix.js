// Packs what is in dist/ now as a VS Code extension.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, tool } from './programs.js';
import { readManifest, root } from './project.js';

const forDevelopment = ['files', 'scripts', 'allowScripts', 'prettier', 'devDependencies'];

/** The files that npm would publish. The .vsix holds the same, which vsce's own reading of "files" would not give. */
function publishedFiles() {
  // npm 10 runs "prepare" all the same, and would print that amid the JSON.
  const quietly = ['--ignore-scripts', '--foreground-scripts=false'];
  /** @type {[{ files: { path: string }[] }]} */
  const [{ files }] = JSON.parse(npm(['pack', '--dry-run', '--json', ...quietly], { stdio: 'pipe' }));
  return files.map((file) => file.path);
}

/** Returns the full path of the .vsix. @param {string} [folder] */
export function packExtension(folder = root) {
  const manifest = readManifest(root);
  const vsix = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const staging = mkdtempSync(join(tmpdir(), 'knowci-pack-'));
  try {
    for (const file of publishedFiles()) cpSync(join(root, file), join(staging, file));
    const shipped = Object.entries(manifest).filter(([key]) => !forDevelopment.includes(key));
    writeFileSync(join(staging, 'package.json'), JSON.stringify(Object.fromEntries(shipped), null, 2));
    mkdirSync(folder, { recursive: true });
    const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    tool('@vscode/vsce', ['package', ...flags, '--out', vsix], { cwd: staging, stdio: 'pipe' });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return vsix;
}
