// Finds and runs other programs, the same way on every platform.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { readManifest, root } from './project.js';

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

const windows = process.platform === 'win32';

/** A failure that its message explains in full, so a stack trace would only be noise. */
export class ScriptError extends Error {}

/** Runs a script's work, and turns a `ScriptError` into a message and exit status 1. @param {() => unknown} work */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

/** @param {string} title */
export const announce = (title) => console.error(`\n> ${title}`);

/** @param {string} file */
function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The first program that exists, out of names on the PATH and then of full paths.
 * @param {string[]} names
 * @param {string[]} [paths]
 * @returns {string | undefined}
 */
export function findProgram(names, paths = []) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = windows ? ['.exe', '.cmd', '.bat'] : [''];
  const files = names.flatMap((name) => endings.map((ending) => name + ending));
  return [...files.flatMap((file) => folders.map((folder) => join(folder, file))), ...paths].find(isProgram);
}

/**
 * Runs a program to its end, in the project's folder unless told otherwise. Returns its output, if that is piped.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options = {}) {
  const settings = /** @type {Options} */ ({ cwd: root, stdio: 'inherit', ...options });
  // Windows runs a batch file only through its shell.
  const result =
    windows && /\.(cmd|bat)$/i.test(program)
      ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
      : spawnSync(program, args, settings);
  if (result.status === 0) return String(result.stdout ?? '');
  const cause = result.error?.message ?? result.signal ?? `exit status ${result.status}`;
  const output = [result.stdout, result.stderr].join('');
  throw new ScriptError(`${output}Failed (${cause}): ${[basename(program), ...args].join(' ')}`);
}

/** @param {string[]} args @param {Options} [options] */
export const node = (args, options) => run(process.execPath, args, options);

/** @param {string[]} args @param {Options} [options] */
export function npm(args, options) {
  const calling = process.env.npm_execpath;
  if (calling?.endsWith('npm-cli.js')) return node([calling, ...args], options);
  return run(findProgram(['npm']) ?? 'npm', args, options);
}

/**
 * Runs the command of an installed package.
 * @param {string} packageName
 * @param {string[]} args
 * @param {Options} [options]
 */
export function tool(packageName, args, options) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = readManifest(folder);
  const script = typeof bin === 'string' ? bin : bin?.[basename(packageName)];
  if (!script) throw new ScriptError(`The package ${packageName} has no command.`);
  node([join(folder, script), ...args], options);
}
