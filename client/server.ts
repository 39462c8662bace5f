import * as vscode from 'vscode';
import {
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type Middleware,
} from 'vscode-languageclient/node';
import type { Notification, Request } from '../protocol/requests';
import { messageOf } from './wording';

export const languageId = 'knowwe';
export const endpointsSetting = 'knowci.endpoints';

/** The library shows a message for each step of a failure. This one logs them, and leaves the telling to its owner. */
class QuietClient extends LanguageClient {
  onFailure: (() => void) | undefined;

  override error(message: string, data?: unknown, showNotification?: boolean | 'force'): void {
    super.error(message, data, false);
    if (showNotification === 'force') this.onFailure?.();
  }
}

/** The language server's process, and typed messages to and from it. The language client restarts it after a crash. */
export class Server {
  private client: LanguageClient | undefined;
  private readonly methods = new Set<string>();
  private readonly notified = new vscode.EventEmitter<{ method: string; params: unknown }>();
  private readonly phaseChanged = new vscode.EventEmitter<'starting' | 'stopped'>();
  readonly onDidStartOrStop = this.phaseChanged.event;
  private readonly failed = new vscode.EventEmitter<void>();
  /** It did not start, or has crashed too often. Fires once, until it runs again or is started afresh. */
  readonly onDidFail = this.failed.event;
  /** Features put their hooks here before the server starts. */
  readonly middleware: Middleware = {};

  constructor(
    private readonly module: string,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  async send<Params, Result>(
    request: Request<Params, Result>,
    params: Params,
    cancellation?: vscode.CancellationToken,
  ): Promise<Result> {
    if (!this.client) throw new Error('The language server is not running.');
    // The library takes an undefined token for a second parameter.
    return cancellation
      ? this.client.sendRequest(request.method, params, cancellation)
      : this.client.sendRequest(request.method, params);
  }

  /** The listener outlives restarts of the server. */
  on<Params>(notification: Notification<Params>, listener: (params: Params) => void): vscode.Disposable {
    this.subscribe(notification.method);
    return this.notified.event(({ method, params }) => {
      if (method === notification.method) listener(params as Params);
    });
  }

  /** Starts the server afresh. It gets a new language client, since one that failed to start stays failed. */
  async start(): Promise<void> {
    const stopped = this.stop();
    const client = this.createClient();
    this.client = client;
    let hasFailed = false;
    const fail = (): void => {
      if (client === this.client && !hasFailed) this.failed.fire();
      hasFailed = true;
    };
    client.onFailure = fail;
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) hasFailed = false;
      if (client !== this.client || newState === State.Running) return;
      this.phaseChanged.fire(newState === State.Starting ? 'starting' : 'stopped');
    });
    for (const method of this.methods) this.subscribe(method);
    this.phaseChanged.fire('starting');
    await stopped;
    if (client === this.client) await client.start().catch(fail);
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      this.log.warn(`The language server did not stop in good order: ${messageOf(error)}`);
    }
  }

  private subscribe(method: string): void {
    const { client } = this;
    this.methods.add(method);
    client?.onNotification(method, (params: unknown) => {
      if (client === this.client) this.notified.fire({ method, params });
    });
  }

  private createClient(): QuietClient {
    const run = { module: this.module, args: ['lsp'], transport: TransportKind.ipc };
    return new QuietClient(
      'knowci',
      'KnowCI',
      { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
      {
        documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: languageId })),
        initializationOptions: () => ({ trusted: vscode.workspace.isTrusted, endpoints: userEndpoints() }),
        initializationFailedHandler: () => false,
        middleware: this.middleware,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
  }
}

/** Never a workspace's value: a wiki must not choose where its queries go. Nor may a stranger's wiki ask the user's stores. */
function userEndpoints(): unknown {
  return vscode.workspace.isTrusted ? vscode.workspace.getConfiguration().inspect(endpointsSetting)?.globalValue : {};
}
