/** The editor's folders and documents, sorted into wikis. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { stateChanged } from '../../protocol/workspace';
import { builtIns } from '../host/built-ins';
import { findWikis, isWikiFolder } from '../host/find-wikis';
import { pathInside, speltAsOnDisk } from '../host/paths';
import { pluginsAreAllowed } from '../host/plugin-permission';
import { listedPlugins, pluginsChanged } from '../host/plugins';
import { mayMatter } from '../host/project';
import { unique } from '../runtime/collections';
import { errorMessage } from '../runtime/errors';
import { setTyping } from '../runtime/pause';
import { SETTINGS_FILE } from '../wiki/settings';
import { checkLoneDocument } from './lone-documents';
import { Session } from './session';
import { Throttle } from './throttle';
import { pathOf } from './uris';

const LANGUAGE_ID = 'knowwe';
const STATE_INTERVAL_MS = 80;
const SEARCH_INTERVAL_MS = 500;

export interface WikiFile {
  readonly session: Session;
  /** Relative to the wiki folder. */
  readonly file: string;
}

export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  private readonly sessionsByRoot = new Map<string, Session>();
  private readonly contentChanged = new Emitter<Session>();
  private readonly rootsChanged = new Emitter<void>();
  /** After each keystroke, file change or build in a wiki. Listeners should only schedule work. */
  readonly onDidChangeContent = this.contentChanged.event;
  readonly onDidChangeRoots = this.rootsChanged.event;
  private folders: readonly string[] = [];
  private readonly loneUris = new Set<string>();
  private lastState = '';
  private readonly stateUpdates = new Throttle(STATE_INTERVAL_MS, () => this.sendState().catch(this.report));
  private readonly searches = new Throttle(SEARCH_INTERVAL_MS, () => this.search());

  constructor(private readonly connection: Connection) {
    this.documents.onDidChangeContent(({ document }) => {
      setTyping(true);
      this.place(document);
    });
    this.documents.onDidClose(({ document }) => this.close(document.uri));
    this.documents.onDidSave(({ document }) => {
      setTyping(false);
      this.diskChanged([pathOf(document.uri) ?? []].flat());
    });
    this.documents.listen(connection);
  }

  get sessions(): Session[] {
    return [...this.sessionsByRoot.values()];
  }

  /** The folders whose changes matter: the editor's, and wikis and plugins outside them. */
  get roots(): string[] {
    const plugins = pluginsAreAllowed()
      ? this.sessions.flatMap(({ plugins }) => plugins).map(({ folder }) => folder)
      : [];
    return unique([
      ...this.folders,
      ...[...this.sessionsByRoot.keys(), ...plugins].filter((root) => !this.isInFolders(root)),
    ]);
  }

  readonly report = (error: unknown): void => {
    this.connection.console.error(error instanceof Error && error.stack ? error.stack : errorMessage(error));
  };

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.search();
  }

  /** The wiki with this root URI. */
  session(root: string): Session {
    const path = pathOf(root);
    const session = this.sessions.find((one) => path !== undefined && pathInside(one.root, path) === '');
    if (!session) throw new Error(`There is no wiki at ${root}.`);
    return session;
  }

  /** The innermost wiki that the URI lies in. */
  find(uri: string): WikiFile | undefined {
    const path = pathOf(uri);
    const around =
      path === undefined
        ? []
        : this.sessions.flatMap((session) => filesIn(session, [path]).map((file) => ({ session, file })));
    return around.sort((a, b) => a.file.length - b.file.length)[0];
  }

  /** Absolute paths of files and folders that are new, changed or gone. */
  diskChanged(paths: readonly string[]): void {
    const outdated = this.sessions.filter(({ root, plugins }) => pluginsChanged(root, plugins, paths));
    for (const session of outdated) this.reopen(session);
    for (const session of this.sessions) session.diskChanged(filesIn(session, paths));
    const mayMakeWiki = (path: string): boolean =>
      this.folders.some((folder) => mayMatter(pathInside(folder, path) ?? '.')) &&
      (path.endsWith(SETTINGS_FILE) ||
        // A watcher may report a new folder without its files.
        existsSync(join(path, SETTINGS_FILE)) ||
        this.sessions.some(({ root }) => pathInside(root, path) === '') ||
        this.sessions.every(({ root }) => pathInside(root, path) === undefined));
    if (paths.some(mayMakeWiki)) this.searches.request();
  }

  async dispose(): Promise<void> {
    this.stateUpdates.stop();
    this.searches.stop();
    const { sessions } = this;
    this.sessionsByRoot.clear();
    await Promise.all(sessions.map((session) => session.dispose()));
  }

  private isInFolders(path: string): boolean {
    return this.folders.some((folder) => pathInside(folder, path) !== undefined);
  }

  private search(): void {
    const found = this.folders.flatMap(findWikis);
    // A page may lie deeper than the search goes, or outside every folder.
    for (const { uri, languageId } of this.documents.all()) {
      const path = pathOf(uri);
      if (
        path === undefined ||
        languageId !== LANGUAGE_ID ||
        found.some((root) => pathInside(root, path) !== undefined)
      )
        continue;
      if (isWikiFolder(dirname(path))) found.push(dirname(path));
    }
    const gone = this.sessions.filter(({ root }) => !found.includes(root));
    const added = unique(found).filter((root) => !this.sessionsByRoot.has(root));
    for (const session of gone) this.drop(session);
    for (const root of added) this.open(root);
    if (gone.length + added.length > 0) for (const document of this.documents.all()) this.assign(document);
    this.rootsChanged.fire();
    this.stateUpdates.request();
  }

  /** What is installed does not change while a wiki is open. */
  private reopen(session: Session): void {
    this.drop(session);
    this.open(session.root).diskChanged([SETTINGS_FILE]);
    for (const document of this.documents.all()) this.assign(document);
    this.rootsChanged.fire();
  }

  private drop(session: Session): void {
    this.sessionsByRoot.delete(session.root);
    session.dispose().catch(this.report);
  }

  private open(root: string): Session {
    const opened = new Session(root, listedPlugins(root), {
      publish: (uri, diagnostics) =>
        void this.connection.sendDiagnostics({ uri, diagnostics, version: this.documents.get(uri)?.version }),
      onStateChange: () => this.stateUpdates.request(),
      onContentChange: (session) => void this.contentChanged.fire(session),
      onError: this.report,
    });
    this.sessionsByRoot.set(root, opened);
    return opened;
  }

  private place(document: TextDocument): void {
    const isNew = !this.find(document.uri) && !this.loneUris.has(document.uri);
    if (isNew && document.languageId === LANGUAGE_ID && pathOf(document.uri) !== undefined) this.search();
    this.assign(document);
  }

  private assign(document: TextDocument): void {
    const { uri, version, languageId } = document;
    const home = this.find(uri);
    if (home) {
      if (this.loneUris.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
      return home.session.setBuffer(home.file, uri, document.getText());
    }
    if (languageId !== LANGUAGE_ID || !/^(?:file|untitled):/.test(uri)) return;
    this.loneUris.add(uri);
    checkLoneDocument(uri, document.getText(), builtIns)
      .then((diagnostics) =>
        this.loneUris.has(uri) && this.documents.get(uri)?.version === version
          ? this.connection.sendDiagnostics({ uri, version, diagnostics })
          : undefined,
      )
      .catch(this.report);
  }

  private close(uri: string): void {
    for (const session of this.sessions) session.closeBuffer(uri);
    if (this.loneUris.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async sendState(): Promise<void> {
    const states = await Promise.allSettled(this.sessions.map((session) => session.state()));
    for (const state of states) if (state.status === 'rejected') this.report(state.reason);
    const wikis = states.flatMap((state) => (state.status === 'fulfilled' ? state.value : []));
    const serialised = JSON.stringify(wikis);
    if (serialised === this.lastState) return;
    this.lastState = serialised;
    await this.connection.sendNotification(stateChanged.method, { wikis });
  }
}

function filesIn({ root }: Session, paths: readonly string[]): string[] {
  return paths.flatMap((path) => pathInside(root, path) ?? []).map((file) => speltAsOnDisk(root, file));
}
