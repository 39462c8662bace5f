// Installs code-server, which is real VS Code served to a browser, into .cache/vscode.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { announce, findProgram, npm, ScriptError } from './programs.js';
import { root } from './project.js';

// The last release that runs on Node 20, and the oldest VS Code that the extension supports.
const version = '4.100.3';
const cache = join(root, '.cache', 'vscode');
const home = join(cache, `code-server-${version}`);
const vscodeFolder = join('node_modules', 'code-server', 'lib', 'vscode');

/** Installs code-server unless it is there, and returns its entry script. */
export function installCodeServer() {
  if (!fs.existsSync(home)) install();
  linkHelpers(join(home, vscodeFolder));
  return join(home, 'node_modules', 'code-server', 'out', 'node', 'entry.js');
}

/** The work happens beside its final place and is renamed at the end, so what lies at `home` is always whole. */
function install() {
  announce(`Installing code-server ${version} into .cache/vscode (once; about 300 MB)`);
  fs.mkdirSync(cache, { recursive: true });
  removeAbandonedInstalls();
  const staging = fs.mkdtempSync(join(cache, `partial-${process.pid}-`));
  try {
    // This argon2 ships its binaries, and code-server's own would need a compiler.
    const manifest = { private: true, dependencies: { 'code-server': version }, overrides: { argon2: '0.44.0' } };
    fs.writeFileSync(join(staging, 'package.json'), JSON.stringify(manifest));
    for (const cwd of [staging, join(staging, vscodeFolder)]) {
      npm(['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd });
    }
    compileNativeModules(join(staging, vscodeFolder));
    fs.renameSync(staging, home);
  } catch (error) {
    const anotherRunFinished = fs.existsSync(home);
    if (!anotherRunFinished) throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function removeAbandonedInstalls() {
  for (const name of fs.readdirSync(cache)) {
    const owner = /^partial-(\d+)-/.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) fs.rmSync(join(cache, name), { recursive: true, force: true });
  }
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM';
  }
}

/** VS Code runs without these, but then has no terminal and writes no log files. @param {string} cwd */
function compileNativeModules(cwd) {
  const nodeFolder = dirname(dirname(fs.realpathSync(process.execPath)));
  const hasHeaders = fs.existsSync(join(nodeFolder, 'include', 'node', 'node.h'));
  const env = { ...process.env, JOBS: '2', npm_config_nodedir: nodeFolder };
  try {
    if (!hasHeaders) throw new ScriptError('This Node has no headers.');
    for (const name of ['@vscode/spdlog', 'native-watchdog', 'node-pty']) {
      npm(['explore', name, '--', 'node-gyp', 'rebuild'], { cwd, env, stdio: 'pipe' });
    }
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error("code-server will have no terminal: that needs Python, make, a C++ compiler and Node's headers.");
  }
}

/** Does the part of VS Code's install scripts that is needed. @param {string} vscode */
function linkHelpers(vscode) {
  const archive = join(vscode, 'node_modules.asar');
  if (!fs.existsSync(archive)) {
    fs.rmSync(archive, { force: true });
    fs.symlinkSync('node_modules', archive, 'junction');
  }
  // File search, and with it quick open, needs ripgrep.
  const installed = findProgram(['rg']);
  const name = process.platform === 'win32' ? 'rg.exe' : 'rg';
  const expected = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin', name);
  if (installed && !fs.existsSync(expected)) {
    fs.mkdirSync(dirname(expected), { recursive: true });
    fs.copyFileSync(installed, expected);
  }
}
