/** One wiki that is open in the editor. */
import { basename, join } from 'node:path';
import type { Diagnostic } from 'vscode-languageserver';
import type { Location, WikiState } from '../../protocol/workspace';
import { dashboardsOf } from '../ci/dashboards/dashboards';
import { describeTrigger } from '../ci/dashboards/trigger';
import { setLatestBuild } from '../ci/latest-builds';
import { DiskFiles } from '../host/disk-files';
import { registryWith, type ListedPlugin } from '../host/plugins';
import { mayMatter } from '../host/project';
import { askAgain } from '../ontology/sparql/freshness';
import { backgroundPacer } from '../runtime/pause';
import { contentChanged, pathsChanged, rereadGently } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import { Database } from '../wiki/memo/database';
import { pagesOf } from '../wiki/pages';
import { locate, type Place } from '../wiki/places';
import { BufferedFiles } from './buffered-files';
import { Builds } from './builds';
import { LiveFindings } from './live-findings';
import { Publisher } from './publisher';
import { uriOf } from './uris';

export interface SessionListener {
  publish(uri: string, diagnostics: Diagnostic[]): void;
  /** The wiki's state may have changed: counts, dashboards, builds, progress. */
  onStateChange(): void;
  /** Its live content, or its findings, may have changed. */
  onContentChange(session: Session): void;
  onError(error: unknown): void;
}

export class Session {
  readonly uri: string;
  /** The wiki as the editor shows it, unsaved text included. */
  readonly live: Database;
  readonly builds: Builds;
  readonly findings: LiveFindings;
  private readonly files: BufferedFiles;
  private readonly publisher: Publisher;
  /** Editors spell URIs differently, so an open file keeps the one it came with. */
  private readonly openUris = new Map<string, string>();

  constructor(
    readonly root: string,
    readonly plugins: readonly ListedPlugin[],
    private readonly listener: SessionListener,
  ) {
    const onError = (error: unknown): void => listener.onError(error);
    const registry = registryWith(plugins);
    this.uri = uriOf(root);
    this.files = new BufferedFiles(new DiskFiles(root));
    this.live = new Database(this.files, registry);
    this.findings = new LiveFindings(
      this.live,
      (files) => {
        this.publisher.wake(files);
        listener.onContentChange(this);
      },
      onError,
    );
    this.publisher = new Publisher({
      live: this.live,
      openFiles: this.openUris,
      uriOf: (file) => this.uriOf(file),
      findingsIn: (file) => this.findings.in(file),
      publish: (file, diagnostics) => listener.publish(this.uriOf(file), diagnostics),
      onSettled: () => listener.onStateChange(),
      onError,
    });
    this.builds = new Builds(root, registry, {
      onNewest: (build) => {
        setLatestBuild(this.live, build);
        askAgain(this.live, { failures: build.cause !== 'save' });
        this.findings.setBuild(build);
        listener.onContentChange(this);
      },
      onChange: () => listener.onStateChange(),
      onError,
    });
    this.publisher.wake();
  }

  uriOf(file: string): string {
    return this.openUris.get(file) ?? uriOf(join(this.root, file));
  }

  locationOf(place: Place): Location {
    return { uri: this.uriOf(place.file), range: locate(this.live, place).range };
  }

  setBuffer(file: string, uri: string, text: string): void {
    // The watcher may not have told us of a new file yet.
    if (!this.openUris.has(file)) pathsChanged(this.live, [file]);
    this.openUris.set(file, uri);
    this.files.buffers.set(file, text);
    this.bufferChanged(file);
  }

  /** By its URI, since the file's name on disk may have changed its letter case meanwhile. */
  closeBuffer(uri: string): void {
    for (const [file, open] of this.openUris) {
      if (open !== uri) continue;
      this.openUris.delete(file);
      if (this.files.buffers.delete(file)) this.bufferChanged(file);
    }
  }

  /** Paths are relative to the wiki folder. */
  diskChanged(paths: readonly string[]): void {
    if (paths.some((path) => /^\.knowci(?:\/|$)/.test(path))) this.builds.historyChanged();
    this.builds.project.filesChanged(paths);
    this.refresh(paths.filter(mayMatter));
  }

  /** Has the live view look at these paths on disk again. */
  refresh(paths: readonly string[]): void {
    if (paths.length === 0) return;
    pathsChanged(this.live, paths);
    this.changed([]);
  }

  /** The same for the whole folder, between keystrokes. */
  async refreshGently(): Promise<void> {
    await rereadGently(this.live, backgroundPacer());
    this.changed([]);
  }

  async state(): Promise<WikiState> {
    const dashboards = await whenReady(() => dashboardsOf(this.live));
    const described = dashboards.map(async ({ name, declaredAt, trigger }) => ({
      name,
      definedAt: declaredAt && this.locationOf(declaredAt),
      trigger: describeTrigger(trigger),
      builds: await this.builds.summaries(name),
      running: this.builds.running?.dashboard === name ? this.builds.running : undefined,
    }));
    this.builds.project.followSchedules(dashboards);
    const pages = pagesOf(this.live).length;
    return {
      root: this.uri,
      name: basename(this.root),
      pages,
      ...this.publisher.counts,
      dashboards: await Promise.all(described),
    };
  }

  async dispose(): Promise<void> {
    this.findings.stop();
    this.publisher.dispose();
    await this.builds.project.dispose();
    this.live.dispose();
  }

  private bufferChanged(file: string): void {
    contentChanged(this.live, file);
    this.changed([file]);
  }

  private changed(files: readonly string[]): void {
    this.publisher.wake(files);
    this.findings.recheckSoon();
    this.listener.onContentChange(this);
  }
}
