import * as vscode from 'vscode';
import type { ServerPhase } from '../protocol/dashboard';
import { stateChanged, type WikiState } from '../protocol/workspace';
import type { Server } from './server';
import { isWithin } from './uris';
import { withDistinctNames } from './wiki-names';
import { count, inert } from './wording';

/** The wikis of the workspace, as the server last described them. */
export class Wikis implements vscode.Disposable {
  all: readonly WikiState[] = [];
  phase: ServerPhase = 'starting';

  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly phaseChanged = new vscode.EventEmitter<void>();
  /** The server has started, is ready or has stopped. A new one knows nothing of what the old one was asked. */
  readonly onDidChangePhase = this.phaseChanged.event;
  private readonly subscriptions: vscode.Disposable;
  private lastUsedRoot: string | undefined;

  constructor(server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.phaseChanged,
      server.on(stateChanged, ({ wikis }) => this.update('ready', wikis)),
      server.onDidStartOrStop((phase) => this.update(phase, [])),
    );
  }

  /** The innermost wiki whose folder holds the file. */
  containing(file: vscode.Uri | undefined): WikiState | undefined {
    const holdsFile = ({ root }: WikiState) => file !== undefined && isWithin(vscode.Uri.parse(root), file);
    return this.all.filter(holdsFile).sort((a, b) => b.root.length - a.root.length)[0];
  }

  /** The wiki that the user is working in, if that is plain. */
  get current(): WikiState | undefined {
    return (
      this.containing(vscode.window.activeTextEditor?.document.uri) ??
      this.all.find(({ root }) => root === this.lastUsedRoot || this.all.length === 1)
    );
  }

  /** Makes a wiki the current one for as long as the active editor is in none. */
  use(root: string): void {
    if (root === this.lastUsedRoot) return;
    this.lastUsedRoot = root;
    this.changed.fire();
  }

  /** The current wiki, or else the one that the user picks. A command may be what started the server, so this waits. */
  async choose(prompt: string): Promise<WikiState | undefined> {
    while (this.phase === 'starting') await this.nextChange();
    if (this.phase === 'stopped') throw new Error('The language server has stopped. Restart it from the dashboard.');
    if (this.all.length === 0) throw new Error('No wiki is open. Open a page folder, or run "New wiki".');
    if (this.current) return this.current;
    const items = this.all.map((wiki) => ({
      wiki,
      label: inert(wiki.name),
      description: count(wiki.pages, 'page'),
      detail: inert(vscode.Uri.parse(wiki.root).fsPath),
    }));
    return (await vscode.window.showQuickPick(items, { placeHolder: prompt }))?.wiki;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const listener = this.onDidChange(() => {
        listener.dispose();
        resolve();
      });
    });
  }

  private update(phase: ServerPhase, wikis: readonly WikiState[]): void {
    const isNewPhase = phase !== this.phase;
    this.phase = phase;
    this.all = withDistinctNames(wikis);
    void vscode.commands.executeCommand('setContext', 'knowci.hasWiki', wikis.length > 0);
    this.changed.fire();
    if (isNewPhase) this.phaseChanged.fire();
  }
}
