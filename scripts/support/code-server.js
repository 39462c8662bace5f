// Starts code-server on loopback with the extension installed, apart from the user's own settings.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installCodeServer } from './install-code-server.js';
import { node, ScriptError } from './programs.js';

/** Turns off all that would reach out to the network, and the welcome page. */
export const quietSettings = {
  'workbench.startupEditor': 'none',
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'remote.autoForwardPorts': false,
  // In a browser the default is to save while typing, and each save would start a build.
  'files.autoSave': 'off',
};

/** These would move the server to another address, change its password, or hand over to a running editor. */
const interfering = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|CS_.*|VSCODE_.*)$/;

/**
 * @typedef {object} CodeServer
 * @property {(path: string) => string} urlFor The address that opens a folder or a .code-workspace file.
 * @property {() => string} output All that the server has printed.
 * @property {Promise<unknown>} ended
 * @property {() => Promise<void>} stop
 */

/**
 * @param {object} options
 * @param {string} options.profile The folder for settings, extensions and logs.
 * @param {string} options.vsix
 * @param {string} options.password
 * @param {Record<string, unknown>} [options.settings] Used unless the profile has settings already.
 * @param {boolean} [options.restricted] Leaves workspace trust on, so that a new folder opens in Restricted Mode.
 * @returns {Promise<CodeServer>}
 */
export async function startCodeServer({ profile, vsix, password, settings = quietSettings, restricted = false }) {
  mkdirSync(join(profile, 'User'), { recursive: true });
  const settingsFile = join(profile, 'User', 'settings.json');
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify(settings, null, 2));

  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !interfering.test(name))),
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile,
    PASSWORD: password,
  };
  const command = [
    installCodeServer(),
    ...['--config', join(profile, 'config.yaml'), '--user-data-dir', profile],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  node([...command, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const tether = fileURLToPath(new URL('tether.js', import.meta.url));
  const serve = ['--bind-addr', '127.0.0.1:0', '--auth', 'password', '--disable-proxy'];
  if (!restricted) serve.push('--disable-workspace-trust');
  const server = spawn(process.execPath, [tether, ...command, ...serve], {
    env,
    detached: process.platform !== 'win32',
  });
  const ended = once(server, 'exit');

  let output = '';
  /** @type {string} */
  const address = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const listening = /listening on (http:\S+)\s/.exec(output)?.[1];
        if (listening) resolve(listening);
      });
    }
    ended.then(() => reject(new ScriptError(`code-server did not start:\n${output}`)), reject);
  });

  return {
    urlFor(path) {
      const uriPath = process.platform === 'win32' ? `/${path.replaceAll('\\', '/')}` : path;
      return `${address}?${path.endsWith('.code-workspace') ? 'workspace' : 'folder'}=${encodeURIComponent(uriPath)}`;
    },
    output: () => output,
    ended,
    async stop() {
      server.stdin.destroy();
      await ended;
    },
  };
}
