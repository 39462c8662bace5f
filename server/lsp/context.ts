/** What a feature of the language server is given. */
import {
  Emitter,
  type CancellationToken,
  type ClientCapabilities,
  type CodeLens,
  type Connection,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Notification, Request } from '../../protocol/requests';
import { articleAt } from '../wiki/articles';
import { linesOf } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { WikiFile, Workspace } from './workspace';

/** Registers its handlers, and returns the capabilities that it adds, if any. */
export type Feature = (context: Context) => ServerCapabilities | undefined;

export type LensProvider = (page: WikiFile) => readonly CodeLens[];
export type CommandHandler = (given: readonly unknown[]) => unknown;

export class Context {
  /** Several features offer lenses and commands, but the protocol has one request for each. */
  readonly lensProviders: LensProvider[] = [];
  readonly commands = new Map<string, CommandHandler>();
  readonly initialized = new Emitter<void>();
  readonly shuttingDown = new Emitter<void>();

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
    readonly client: ClientCapabilities,
  ) {}

  /** The handler is run again if it meets a Pending value, so it should read before it acts. */
  on<Params, Result>(
    request: Request<Params, Result>,
    handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): void {
    this.connection.onRequest(request.method, (params: Params, token: CancellationToken): Promise<unknown> =>
      whenReady(() => handler(params, token)),
    );
  }

  notify<Params>(notification: Notification<Params>, params: Params): void {
    this.connection.sendNotification(notification.method, params).catch(this.workspace.report);
  }

  /** Undefined for a document that is no article of any wiki. */
  article(uri: string): WikiFile | undefined {
    const found = this.workspace.find(uri);
    return found && articleAt(found.session.live, found.file) ? found : undefined;
  }

  offsetIn({ session, file }: WikiFile, position: Position): number {
    return linesOf(session.live, file).offset(position);
  }
}
