// Opens a wiki with the extension: in the user's VS Code, or else in a browser through code-server.
import { randomBytes } from 'node:crypto';
import { mkdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './support/bundles.js';
import { startCodeServer } from './support/code-server.js';
import { announce, findProgram, main, run, ScriptError } from './support/programs.js';
import { exampleWiki, root } from './support/project.js';
import { packExtension } from './support/vsix.js';

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options: { browser: { type: 'boolean' } }, allowPositionals: true });
    // npm runs scripts in the project's folder, and keeps the user's own in INIT_CWD.
    const wiki = positionals[0] ? resolve(process.env.INIT_CWD ?? '.', positionals[0]) : join(root, exampleWiki);
    return { wiki, browser: values.browser };
  } catch {
    throw new ScriptError('Usage: npm run editor -- [--browser] [wiki folder]');
  }
}

function findDesktopEditor() {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, VSCODE_IPC_HOOK_CLI, LOCALAPPDATA = '' } = process.env;
  // The `code` of a remote session cannot load an extension from a folder.
  const remote = WSL_DISTRO_NAME || VSCODE_IPC_HOOK_CLI;
  if (remote || (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)) return undefined;
  return findProgram(
    ['code', 'code-insiders', 'codium'],
    [
      '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
      join(LOCALAPPDATA, 'Programs', 'Microsoft VS Code', 'bin', 'code.cmd'),
    ],
  );
}

/** @param {string} wiki */
async function serve(wiki) {
  const profile = join(root, '.cache', 'editor');
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  announce('Packing the extension');
  const vsix = packExtension(profile);
  const password = randomBytes(12).toString('base64url');
  announce('Starting VS Code for the browser');
  const server = await startCodeServer({ profile, vsix, password });
  if (!findProgram(['rg'])) console.error('Searching in files needs ripgrep (rg) on the PATH.');
  console.log(`
  Open        ${server.urlFor(wiki)}
  Password    ${password}

Only this machine can reach it. Ctrl+C stops it.`);
  await server.ended;
  throw new ScriptError(`code-server has stopped:\n${server.output()}`);
}

await main(async () => {
  const { wiki, browser } = readArguments();
  if (!statSync(wiki, { throwIfNoEntry: false })?.isDirectory()) throw new ScriptError(`${wiki} is not a folder.`);
  await build();
  const editor = browser ? undefined : findDesktopEditor();
  if (!editor) return serve(wiki);
  announce(`Opening ${wiki} in VS Code. The extension is loaded in that window only.`);
  run(editor, ['--new-window', `--extensionDevelopmentPath=${root}`, wiki]);
});
