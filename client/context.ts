import * as vscode from 'vscode';
import { Server } from './server';
import { Wikis } from './wikis';
import { inert, messageOf } from './wording';

/** One part of the extension. It registers itself, before the server starts. */
export type Feature = (context: Context) => void;

/** What the features share. */
export class Context {
  readonly log = vscode.window.createOutputChannel('KnowCI', { log: true });
  readonly server: Server;
  readonly wikis: Wikis;

  constructor(private readonly extension: vscode.ExtensionContext) {
    this.server = new Server(this.asset('dist/cli.js').fsPath, this.log);
    this.wikis = new Wikis(this.server);
    this.keep(this.log, this.wikis);
  }

  /** Small values that all windows share, and that outlive them. */
  get memory(): vscode.Memento {
    return this.extension.globalState;
  }

  /** A file that ships with the extension. */
  asset(path: string): vscode.Uri {
    return vscode.Uri.joinPath(this.extension.extensionUri, path);
  }

  /** Disposes of these when the extension ends. */
  keep(...disposables: { dispose(): unknown }[]): void {
    this.extension.subscriptions.push(...disposables);
  }

  /** Registers the command `knowci.<name>`. */
  command(name: string, run: (...args: never[]) => unknown): void {
    this.keep(
      vscode.commands.registerCommand(`knowci.${name}`, (...args: never[]) => this.attempt(() => run(...args))),
    );
  }

  /** Does what the user asked for, and tells them if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.log.error(error instanceof Error ? error : String(error));
      void vscode.window.showErrorMessage(inert(messageOf(error)));
    }
  }
}
