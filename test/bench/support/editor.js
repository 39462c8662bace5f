// An editor's side of the protocol, on the built language server.
import { spawn } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { cli } from '../../../scripts/support/bundles.js';
import { env, inProcessorTime, withProbe } from './measure.js';

const PATIENCE_MS = 300_000;

export class Editor {
  #events = new EventEmitter().setMaxListeners(0);
  #buffers = new Map();
  #server = spawn(process.execPath, [...withProbe, cli, 'lsp', '--stdio'], {
    env,
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  #connection = createMessageConnection(
    new StreamMessageReader(this.#server.stdout),
    new StreamMessageWriter(this.#server.stdin),
  );
  #folder;

  /** Gives `use` an editor in which the whole wiki has been checked, and shows this many errors and warnings. */
  static async on(folder, problems, use) {
    const editor = new Editor();
    try {
      await editor.#start(folder, problems);
      return await use(editor);
    } finally {
      editor.#connection.dispose();
      editor.#server.kill('SIGKILL');
    }
  }

  async #start(folder, problems) {
    this.#folder = folder;
    this.#connection.onNotification((method, params) => {
      if (method === 'window/logMessage' && params.type === 1) throw new Error(params.message);
      this.#events.emit(method, params);
    });
    this.#connection.onRequest(() => null);
    this.#connection.listen();
    await this.request('initialize', {
      processId: process.pid,
      rootUri: this.uri(),
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    const checked = this.untilState(({ errors, warnings }) => errors + warnings === problems);
    await this.#connection.sendNotification('initialized', {});
    await checked;
  }

  uri(file = '') {
    return pathToFileURL(join(this.#folder, file)).href;
  }

  request(method, params) {
    return this.#connection.sendRequest(method, params);
  }

  /** In milliseconds, by the clock or by the server's processor time. */
  async now() {
    if (!inProcessorTime) return performance.now();
    this.#server.send('usage');
    return (await once(this.#server, 'message'))[0].processorMs;
  }

  async #until(method, holds) {
    for await (const [params] of on(this.#events, method, { signal: AbortSignal.timeout(PATIENCE_MS) }))
      if (holds(params)) return params;
  }

  async untilState(holds) {
    return (await this.#until('knowci/stateChanged', ({ wikis }) => wikis.some(holds))).wikis[0];
  }

  /** The diagnostics of the buffer's current version, or of a later one. */
  async #diagnostics(file) {
    const [uri, { version }] = [this.uri(file), this.#buffers.get(file)];
    const isAnswer = (published) => published.uri === uri && published.version >= version;
    return (await this.#until('textDocument/publishDiagnostics', isAnswer)).diagnostics;
  }

  /** Resolves to the page's diagnostics, as `change` does. */
  open(file) {
    const text = readFileSync(join(this.#folder, file), 'utf8');
    this.#buffers.set(file, { text, version: 1 });
    void this.#connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: this.uri(file), languageId: 'knowwe', version: 1, text },
    });
    return this.#diagnostics(file);
  }

  change(file, edit) {
    const buffer = this.#buffers.get(file);
    buffer.text = edit(buffer.text);
    void this.#connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri(file), version: ++buffer.version },
      contentChanges: [{ text: buffer.text }],
    });
    return this.#diagnostics(file);
  }

  save(file) {
    writeFileSync(join(this.#folder, file), this.#buffers.get(file).text);
    return this.#connection.sendNotification('textDocument/didSave', { textDocument: { uri: this.uri(file) } });
  }
}
