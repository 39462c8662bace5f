import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  fileForPage,
  previewsChanged,
  releasePreview,
  renderPreview,
  type FromPreview,
  type PreviewLink,
  type PreviewPosition,
  type PreviewState,
  type ToPreview,
} from '../../../protocol/preview';
import type { Context } from '../../context';
import { reveal } from '../../reveal';
import { languageId } from '../../server';
import { WebviewPage } from '../../webview-page';
import { inert, messageOf } from '../../wording';
import { ScrollSync } from './scroll-sync';

/** Keeps a tab's page true to the text in the editors. */
export class PreviewPanel {
  uri: vscode.Uri;
  isLocked: boolean;
  private readonly view = randomUUID();
  private readonly page: WebviewPage<ToPreview, FromPreview>;
  private readonly sync = new ScrollSync();
  private name = '';
  /** What the webview has. Each is renewed with the page, so that an answer for an earlier one is told by it. */
  private shown: { digest?: string; images: readonly string[]; position?: PreviewPosition } = { images: [] };
  private line = 0;
  private loadsWebImages = false;
  private work: 'idle' | 'rendering' | 'outdated' = 'idle';

  constructor(
    private readonly context: Context,
    readonly panel: vscode.WebviewPanel,
    state: PreviewState,
  ) {
    this.uri = vscode.Uri.parse(state.uri);
    this.isLocked = state.isLocked;
    this.line = this.editorLine() ?? 0;
    panel.iconPath = context.asset('media/icon.png');
    this.page = new WebviewPage(context, panel, {
      name: 'preview',
      showsImages: true,
      onReady: () => this.load({ line: this.line }),
      handlers: {
        follow: ({ link }) => this.follow(link),
        edit: ({ line }) => this.edit(line),
        scrolled: ({ line }) => {
          this.line = line;
          if (this.sync.isOn) for (const editor of this.editors()) this.sync.move(editor, line);
        },
        loadImages: () => {
          this.loadsWebImages = true;
          return this.refresh();
        },
      },
    });
    this.followEditors();
    this.followWiki();
  }

  go(uri: vscode.Uri, position?: PreviewPosition): void {
    if (this.shows(uri)) {
      if (position) this.page.post({ kind: 'scroll', position });
      return;
    }
    this.uri = uri;
    this.loadsWebImages = false;
    this.line = this.editorLine() ?? 0;
    this.load(position ?? { line: this.line });
  }

  toggleLock(): void {
    this.isLocked = !this.isLocked;
    this.showState();
  }

  async showSource(): Promise<void> {
    const [showing] = this.editors();
    const editor = await vscode.window.showTextDocument(this.uri, {
      viewColumn: showing?.viewColumn ?? this.panel.viewColumn,
    });
    if (!showing) this.sync.move(editor, this.line);
  }

  private followEditors(): void {
    const follow = (document: vscode.TextDocument): void => {
      if (!this.isLocked && document.languageId === languageId && document.uri.scheme === 'file') this.go(document.uri);
    };
    this.page.keep(
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.viewColumn !== undefined) follow(editor.document);
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (!this.shows(textEditor.document.uri) || !this.sync.isOn || this.sync.isEcho) return;
        this.line = this.sync.topLine(textEditor);
        this.page.post({ kind: 'scroll', position: { line: this.line } });
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) => {
        if (this.shows(document.uri)) this.page.post({ kind: 'cursor', line: selection.active.line });
      }),
      // A .txt file gets its language after it was opened.
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (vscode.window.activeTextEditor?.document.uri.toString() === document.uri.toString()) follow(document);
      }),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        const renamed = files.find(({ oldUri }) => this.shows(oldUri));
        if (renamed) this.go(renamed.newUri);
      }),
    );
  }

  private followWiki(): void {
    const { server, wikis, log } = this.context;
    const refresh = (): void => void this.refresh();
    const stateNow = (): string => {
      const wiki = wikis.containing(this.uri);
      return `${wikis.phase} ${wiki?.root ?? ''} ${wiki?.pages ?? 0}`;
    };
    let state = stateNow();
    this.page.keep(
      server.on(previewsChanged, ({ views }) => views.includes(this.view) && refresh()),
      wikis.onDidChange(() => {
        if (state !== stateNow()) refresh();
        state = stateNow();
      }),
      // Without a digest the server looks at the pages' dates again.
      vscode.workspace.onDidSaveTextDocument(() => {
        this.shown.digest = undefined;
        refresh();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('knowci.preview') && refresh()),
      new vscode.Disposable(() => {
        this.work = 'idle';
        this.shown = { images: [] };
        server.send(releasePreview, { view: this.view }).catch((error: unknown) => log.debug(messageOf(error)));
      }),
    );
  }

  private shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  private editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(({ document }) => this.shows(document.uri));
  }

  private editorLine(): number | undefined {
    const [editor] = this.editors();
    return editor && this.sync.isOn ? this.sync.topLine(editor) : undefined;
  }

  private load(position: PreviewPosition): void {
    this.shown = { images: [], position };
    this.showState();
    void this.refresh();
  }

  private showState(): void {
    this.panel.title = `${this.isLocked ? '[Preview]' : 'Preview'} ${this.name}`.trim();
    this.page.post({ kind: 'state', state: { uri: this.uri.toString(), isLocked: this.isLocked } });
  }

  /** One request at a time: however fast the typing, each answer is shown, and the last is for the last text. */
  private async refresh(): Promise<void> {
    if (this.work !== 'idle') this.work = 'outdated';
    if (this.work !== 'idle' || !this.page.isVisible || this.context.wikis.phase === 'starting') return;
    this.work = 'rendering';
    try {
      await this.render();
    } catch (error) {
      this.tell(`The page could not be rendered: ${messageOf(error)}`);
    }
    const isOutdated = (this.work as string) === 'outdated';
    this.work = 'idle';
    if (isOutdated) await this.refresh();
  }

  private async render(): Promise<void> {
    const { shown, view } = this;
    const webImages =
      this.loadsWebImages || vscode.workspace.getConfiguration('knowci.preview').get('externalImages', false);
    const request = { view, uri: this.uri.toString(), webImages, known: shown.digest, knownImages: shown.images };
    const answer = await this.context.server.send(renderPreview, request);
    if (shown !== this.shown || answer.kind === 'unchanged') return;
    if (answer.kind === 'no-page') {
      this.tell('This file is no page of a wiki in the workspace.');
      return;
    }
    const { page, digest } = answer;
    this.page.post({ kind: 'show', page, position: shown.position });
    Object.assign(shown, { digest, images: Object.keys(page.images), position: undefined });
    if (this.name === page.name) return;
    this.name = page.name;
    this.showState();
  }

  private tell(text: string): void {
    this.shown.digest = undefined;
    this.shown.images = [];
    this.page.post({ kind: 'message', text });
  }

  private edit(line: number, uri = this.uri.toString()): Promise<void> {
    const start = { line, character: 0 };
    return reveal({ uri, range: { start, end: start } }, this.panel);
  }

  private async follow(link: PreviewLink): Promise<void> {
    switch (link.kind) {
      case 'page':
        this.go(vscode.Uri.parse(link.uri), link.id === undefined ? { line: 0 } : { id: link.id });
        return;
      case 'source':
        return reveal(link.location, this.panel);
      case 'file':
        return this.edit(0, link.uri);
      case 'missing':
        return this.offerToCreate(link.name);
    }
  }

  private async offerToCreate(name: string): Promise<void> {
    const uri = await this.context.server.send(fileForPage, { from: this.uri.toString(), name });
    const choices = uri === null ? [] : ['Create page'];
    const choice = await vscode.window.showInformationMessage(inert(`There is no page "${name}".`), ...choices);
    if (uri === null || choice === undefined) return;
    const edit = new vscode.WorkspaceEdit();
    edit.createFile(vscode.Uri.parse(uri), { ignoreIfExists: true });
    await vscode.workspace.applyEdit(edit);
    await this.edit(0, uri);
  }
}
