/** One wiki's builds as the editor sees them: running, stored, and the newest one where it could not be stored. */
import { Emitter } from 'vscode-languageserver';
import type { Build, BuildDetails, BuildProgress, BuildSummary, FileRange, Range } from '../../protocol/results';
import { summarize } from '../ci/build-summary';
import { WikiProject } from '../host/project';
import { LineIndex } from '../markup/text';
import { followEdits } from '../runtime/follow-edits';
import { textOf } from '../wiki/inputs';
import type { Registry } from '../wiki/registry';

const LISTED_BUILDS = 30;

export interface BuildsListener {
  /** The newest build of a dashboard is another one now, whichever process made it. */
  onNewest(build: Build): void;
  onChange(): void;
  onError(error: unknown): void;
}

export class Builds {
  readonly project: WikiProject;
  running: BuildProgress | undefined;
  private readonly built = new Emitter<Build>();
  /** A build of this process has ended, and the saved view is still as it was built. */
  readonly onDidBuild = this.built.event;
  private readonly unstored = new Map<string, Build>();
  private readonly stored = new Map<string, Promise<BuildSummary[]>>();
  private readonly newestDates = new Map<string, string>();

  constructor(
    root: string,
    registry: Registry,
    private readonly listener: BuildsListener,
  ) {
    this.project = new WikiProject(root, {
      registry,
      onProgress: (progress) => this.setRunning(progress),
      onBuild: (build) => this.add(build),
      onIdle: () => this.setRunning(undefined),
      onError: (error) => listener.onError(error),
    });
    this.project.startTriggers();
  }

  /** Another process has written to the history. */
  historyChanged(): void {
    this.stored.clear();
    this.listener.onChange();
  }

  /** Newest first. */
  async summaries(dashboard: string): Promise<BuildSummary[]> {
    const loading = this.stored.get(dashboard) ?? this.load(dashboard);
    this.stored.set(dashboard, loading);
    const stored = await loading;
    const unstored = this.unstored.get(dashboard);
    return unstored && unstored.date >= (stored[0]?.date ?? '')
      ? [summarize(unstored), ...stored].slice(0, LISTED_BUILDS)
      : stored;
  }

  async details(dashboard: string, number: number): Promise<BuildDetails | undefined> {
    if (number !== 0) return this.project.history.details(dashboard, number);
    const build = this.unstored.get(dashboard);
    const tests = build?.tests.map((test) => ({
      ...test,
      findings: test.findings.map((finding) => ({ ...finding, isNew: false })),
      fixed: [],
    }));
    return build && tests && { ...build, tests };
  }

  /** Where a range of that build lies in the file's current text. */
  async follow(dashboard: string, number: number, { file, range }: FileRange, current: () => string): Promise<Range> {
    const built =
      number === 0 ? textOf(this.project.saved, file) : await this.project.history.textAt(dashboard, number, file);
    if (built === undefined) return range;
    const text = current();
    return new LineIndex(text).range(followEdits(built, text)(new LineIndex(built).span(range)));
  }

  private async load(dashboard: string): Promise<BuildSummary[]> {
    const { history } = this.project;
    const summaries = await history.summaries(dashboard, LISTED_BUILDS);
    const [newest] = summaries;
    const build = newest && this.isNewer(newest) ? await history.details(dashboard, newest.number) : undefined;
    if (build) this.announce(build);
    return summaries;
  }

  private isNewer({ dashboard, date }: Pick<Build, 'dashboard' | 'date'>): boolean {
    return date > (this.newestDates.get(dashboard) ?? '');
  }

  private announce(build: Build): void {
    if (!this.isNewer(build)) return;
    this.newestDates.set(build.dashboard, build.date);
    this.listener.onNewest(build);
  }

  private add(build: Build): void {
    if (build.status !== 'aborted') this.announce(build);
    if (build.number === 0) this.unstored.set(build.dashboard, build);
    else this.unstored.delete(build.dashboard);
    this.stored.delete(build.dashboard);
    this.built.fire(build);
    this.setRunning(undefined);
  }

  private setRunning(progress: BuildProgress | undefined): void {
    this.running = progress;
    this.listener.onChange();
  }
}
