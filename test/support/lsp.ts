import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { cliPath } from './cli';
import { tempFolder, type FileMap } from './temp-folder';

/** Retries until the assertions inside hold. */
export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

export interface Options {
  /** Workspace folders, relative to the temporary one. Default: that folder itself. */
  folders?: string[];
  /** Leaves the watching of files to the server. Otherwise `notifyChanged` stands for the editor's watcher. */
  serverWatches?: boolean;
  capabilities?: object;
  initializationOptions?: object;
  /** Is given the function that stops the server. Default: it stops with the test. */
  onEnd?: (stop: () => void) => void;
}

/** The built language server on real files, and an editor's side of the protocol. Files are relative to `root`. */
export async function startEditor(files: FileMap | string, options: Options = {}) {
  const root = typeof files === 'string' ? files : tempFolder(files);
  const child = spawn(process.execPath, [cliPath, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uri = (file = '') => pathToFileURL(join(root, file)).href;
  const fileOf = (address: string) =>
    address.startsWith('file:') ? relative(root, fileURLToPath(address)).replaceAll('\\', '/') : address;
  const diagnostics = new Map();
  const notifications = [];
  const requests = [];
  const errors = [];
  const buffers = new Map();

  connection.onNotification((method, params) => {
    notifications.push({ method, params });
    if (method === 'textDocument/publishDiagnostics') diagnostics.set(fileOf(params.uri), params.diagnostics);
    if (method === 'window/logMessage' && params.type === 1) errors.push(params.message);
  });
  connection.onRequest((method) => {
    requests.push(method);
    return null;
  });
  connection.listen();
  (options.onEnd ?? onTestFinished)(() => {
    connection.dispose();
    child.kill('SIGKILL');
    expect(errors).toEqual([]);
  });

  const { capabilities } = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    workspaceFolders: (options.folders ?? ['']).map((folder) => ({ uri: uri(folder), name: folder })),
    initializationOptions: options.initializationOptions,
    capabilities: {
      ...options.capabilities,
      workspace: {
        workspaceFolders: true,
        didChangeWatchedFiles: { dynamicRegistration: !options.serverWatches },
        ...options.capabilities?.workspace,
      },
    },
  });
  await connection.sendNotification('initialized', {});

  const editor = {
    root,
    uri,
    fileOf,
    child,
    connection,
    capabilities,
    notifications,
    /** The methods that the server has asked for. */
    requests,
    /** Takes a method's name, or a request from protocol/. */
    request: (request, params) => connection.sendRequest(request.method ?? request, params),
    latest: (notification) =>
      notifications.findLast(({ method }) => method === (notification.method ?? notification))?.params,
    wikis: () => editor.latest('knowci/stateChanged')?.wikis,
    diagnostics: (file: string) => diagnostics.get(file) ?? [],
    codes: (file: string) => editor.diagnostics(file).map(({ code }) => code),
    filesWithDiagnostics: () => [...diagnostics].flatMap(([file, list]) => (list.length > 0 ? file : [])).sort(),
    text: (file: string) => buffers.get(file)?.text ?? readFileSync(join(root, file), 'utf8').replace(/^\ufeff/, ''),

    async open(file: string, text = editor.text(file)) {
      buffers.set(file, { text, version: 1 });
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uri(file), languageId: 'knowwe', version: 1, text },
      });
    },
    /** Replaces the first occurrence in the buffer, without saving. */
    async type(file: string, from: string, to: string) {
      if (!buffers.has(file)) await editor.open(file);
      const buffer = buffers.get(file);
      expect(buffer.text).toContain(from);
      buffer.text = buffer.text.replace(from, () => to);
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(file), version: ++buffer.version },
        contentChanges: [{ text: buffer.text }],
      });
    },
    async save(file: string) {
      writeFileSync(join(root, file), editor.text(file));
      await connection.sendNotification('textDocument/didSave', { textDocument: { uri: uri(file) } });
    },
    async close(file: string) {
      buffers.delete(file);
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(file) } });
    },
    notifyChanged: (changed: string[], type = 2) =>
      connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: changed.map((file) => ({ uri: uri(file), type })),
      }),
  };
  await eventually(() => expect(editor.wikis()).toBeDefined());
  return editor;
}
