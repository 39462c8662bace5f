// Keeps node_modules in step with the lockfile. Nothing here may import a package: none may be installed yet.
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { announce, npm, ScriptError } from './programs.js';
import { root } from './project.js';

/** @param {string} file @returns {Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

/** @param {string} project */
export function needsInstall(project) {
  const modules = join(project, 'node_modules');
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  const wanted = Object.entries(packagesIn(join(project, 'package-lock.json')));
  try {
    // npm writes this record last, so an interrupted install has none.
    const installed = packagesIn(join(modules, '.package-lock.json'));
    return wanted.some(
      ([path, { version, optional }]) =>
        path !== '' && (installed[path] ? installed[path].version !== version : !optional),
    );
  } catch {
    return true;
  }
}

export function installDependencies() {
  if (parseInt(process.versions.node) < 20) {
    throw new ScriptError(`KnowCI needs Node 20 or later, and this is Node ${process.versions.node}.`);
  }
  if (!needsInstall(root)) return;
  announce('Installing packages');
  npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
