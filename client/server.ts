import * as vscode from 'vscode';
import { LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import type { Notification, Request } from '../protocol/requests';

export const languageId = 'knowwe';

/** The language server's process, and typed messages to and from it. The language client restarts it after a crash. */
export class Server {
  private readonly client: LanguageClient;

  constructor(extension: vscode.ExtensionContext, log: vscode.LogOutputChannel) {
    const run = { module: extension.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.ipc };
    this.client = new LanguageClient(
      'knowci',
      'KnowCI',
      { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
      {
        documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: languageId })),
        initializationOptions: () => ({ trusted: vscode.workspace.isTrusted }),
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
  }

  send<Params, Result>(
    request: Request<Params, Result>,
    params: Params,
    cancellation?: vscode.CancellationToken,
  ): Promise<Result> {
    // The library takes an undefined token for a second parameter.
    return cancellation
      ? this.client.sendRequest(request.method, params, cancellation)
      : this.client.sendRequest(request.method, params);
  }

  /** A notification has one listener: a second takes the place of the first. It outlives restarts. */
  on<Params>(notification: Notification<Params>, listener: (params: Params) => void): vscode.Disposable {
    return vscode.Disposable.from(this.client.onNotification(notification.method, listener));
  }

  onDidStartOrStop(listener: (phase: 'starting' | 'stopped') => void): vscode.Disposable {
    return this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) listener(newState === State.Starting ? 'starting' : 'stopped');
    });
  }

  /** Starts the server, afresh if it is running. */
  async start(): Promise<void> {
    await this.stop();
    await this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.state === State.Starting) await this.client.start();
    if (this.client.isRunning()) await this.client.stop();
  }
}
