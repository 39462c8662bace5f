/** A wiki folder's builds: what is saved on disk, when to build it, and the history. */
import type { Build, BuildCause, BuildProgress } from '../../protocol/results';
import { BASELINE_FILE } from '../ci/baseline-file';
import { unstoredBuild } from '../ci/build-summary';
import { dashboardsOf, looseDashboard, META_CHECK, wikiHealth, type Dashboard } from '../ci/dashboards/dashboards';
import { WIKI_HEALTH } from '../ci/dashboards/wiki-health';
import { setLatestBuild } from '../ci/latest-builds';
import { askAgain } from '../ontology/sparql/freshness';
import { dashboardsForMetaChecks } from '../ci/tests/dashboard-meta-check';
import type { Shard } from '../ci/shards';
import { didYouMean, nearest } from '../runtime/nearest';
import { backgroundPacer } from '../runtime/pause';
import { listed, quoted } from '../runtime/words';
import { articlesOf } from '../wiki/articles';
import { blockIdsOf } from '../wiki/blocks';
import { contentOf, pathsChanged } from '../wiki/inputs';
import { whenReady } from '../wiki/memo/background';
import type { Database } from '../wiki/memo/database';
import { pagesOf, type Page } from '../wiki/pages';
import type { Registry } from '../wiki/registry';
import { SETTINGS_FILE, settingsOf } from '../wiki/settings';
import { DashboardBuilder } from './dashboard-builder';
import { History, type SnapshotFile } from './history/history';
import { openWiki } from './open-wiki';
import { Schedules } from './schedules';

/** Saving several files, or switching a branch, should give one build. */
const QUIET_MS = 50;

const LOOSE_TESTS = 'Command line';

export class UnknownDashboard extends Error {}

/** Which dashboards are meant: one by name, the given `@test` lines alone, or else all. */
export interface BuildScope {
  readonly dashboard?: string;
  /** Their builds are not stored. */
  readonly testLines?: readonly string[];
  /** Nor are those of a shard. */
  readonly shard?: Shard;
  /** Nor those that disregard the baseline, through `false` here. */
  readonly baseline?: boolean;
  /** Only the caller learns of these builds. */
  readonly isTrial?: boolean;
}

export interface ProjectOptions {
  readonly registry?: Registry;
  /** Default: true. Earlier builds are read either way. */
  readonly keepsHistory?: boolean;
  readonly onProgress?: (progress: BuildProgress) => void;
  /** Called for each build that ends, unless a newer one took its place. */
  readonly onBuild?: (build: Build) => void;
  /** Called when nothing runs any more. */
  readonly onIdle?: () => void;
  /** A failure in a build that nobody asked for by hand, and so nobody awaits. */
  readonly onError?: (error: unknown) => void;
}

interface Job {
  readonly cause: BuildCause;
  readonly scope: BuildScope;
  readonly controller: AbortController;
  superseded?: boolean;
}

export class WikiProject {
  /** What is on disk. It changes only between builds, so each build sees one state. */
  readonly saved: Database;
  readonly history: History;
  private readonly builders = new Map<string, DashboardBuilder>();
  private readonly schedules: Schedules;
  private readonly jobs = new Set<Job>();
  private readonly changedPaths = new Set<string>();
  private readonly latestDates = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();
  private pagesRead: readonly Page[] | undefined;
  private quietTimer: NodeJS.Timeout | undefined;
  /** Set once triggers are on. */
  private triggered: BuildScope | undefined;

  constructor(
    readonly root: string,
    private readonly options: ProjectOptions = {},
  ) {
    this.saved = openWiki(root, options.registry);
    this.history = new History(root);
    this.schedules = new Schedules((dashboard) => this.buildUnasked('schedule', { dashboard }));
  }

  /** Reads the folder afresh first, in case a change went unnoticed. Rejects with UnknownDashboard. */
  build(scope: BuildScope, cause: 'demand' | 'command-line'): Promise<Build[]> {
    // This build has the changes of a save that is about to be built; any other dashboards follow it.
    const saveWasDue = this.supersedeSaveBuilds();
    this.changedPaths.add('');
    const builds = this.enqueue(cause, scope);
    if (saveWasDue) this.buildForSave();
    return builds;
  }

  /** From now on, changes and schedules start builds. A dashboard that the scope names builds on any change that concerns it. */
  startTriggers(scope: BuildScope = {}): void {
    this.triggered = scope;
  }

  /** Starts the schedules of dashboards that the caller has already read, which spares reading the wiki a second time. */
  followSchedules(dashboards: readonly Dashboard[]): void {
    const scope = this.triggered;
    if (scope && !scope.testLines) this.schedules.follow(named(dashboards, scope.dashboard));
  }

  /** Paths are relative to the folder; each may be a file or a folder, new, changed or gone. */
  filesChanged(paths: readonly string[]): void {
    const relevant = paths.filter(mayMatter);
    if (relevant.length === 0) return;
    for (const path of relevant) this.changedPaths.add(path);
    if (!this.triggered) return;
    clearTimeout(this.quietTimer);
    this.quietTimer = setTimeout(() => {
      this.supersedeSaveBuilds();
      this.buildForSave();
    }, QUIET_MS);
  }

  /** Without a name, also the builds that are waiting. */
  cancel(dashboard?: string): void {
    for (const job of this.jobs)
      if (dashboard === undefined || dashboard === (job.scope.dashboard ?? dashboard)) job.controller.abort();
  }

  async dispose(): Promise<void> {
    this.triggered = undefined;
    clearTimeout(this.quietTimer);
    this.schedules.follow([]);
    this.cancel();
    await this.queue;
    this.saved.dispose();
  }

  private buildForSave(): void {
    if (this.triggered) void this.buildUnasked('save', this.triggered);
  }

  private async buildUnasked(cause: BuildCause, scope: BuildScope): Promise<void> {
    await this.enqueue(cause, scope).catch((error: unknown) => this.options.onError?.(error));
  }

  private supersedeSaveBuilds(): boolean {
    let any = this.quietTimer !== undefined;
    clearTimeout(this.quietTimer);
    this.quietTimer = undefined;
    for (const job of this.jobs) {
      if (job.cause !== 'save') continue;
      any = job.superseded = true;
      job.controller.abort();
    }
    return any;
  }

  private enqueue(cause: BuildCause, scope: BuildScope): Promise<Build[]> {
    const job: Job = { cause, scope, controller: new AbortController() };
    this.jobs.add(job);
    const builds = this.queue
      .then(() => this.run(job))
      .finally(() => {
        this.jobs.delete(job);
        if (this.jobs.size > 0) return;
        this.saved.collect();
        this.options.onIdle?.();
      });
    this.queue = builds.catch(() => undefined);
    return builds;
  }

  private async run(job: Job): Promise<Build[]> {
    const { cause, scope, controller } = job;
    pathsChanged(this.saved, [...this.changedPaths]);
    this.changedPaths.clear();
    askAgain(this.saved, { failures: cause !== 'save' });
    await this.readPages();
    const all = await whenReady(() => dashboardsOf(this.saved));
    this.followSchedules(all);
    const chosen = await whenReady(() => this.choose(all, scope));
    this.forgetBuildersBut([...all, ...chosen]);
    if (chosen.some(({ tests }) => tests.some(({ name }) => name === META_CHECK))) await this.readLatestBuilds(all);

    const unsplit = scope.shard && (await whenReady(() => dashboardsForMetaChecks(this.saved, chosen)));
    const builds: Build[] = [];
    for (const dashboard of chosen) {
      const builder = this.builders.get(dashboard.name) ?? new DashboardBuilder(this.saved);
      this.builders.set(dashboard.name, builder);
      const buildsOnSave = dashboard.trigger.kind === 'save' || scope.dashboard !== undefined;
      if (cause === 'save' && (controller.signal.aborted || !buildsOnSave || !builder.isDue(dashboard))) continue;
      // A meta check reads whole builds, so the first shard has all that it reads, and the others none of it.
      const isUnsplit = unsplit?.has(dashboard.name) ?? false;
      const share = isUnsplit && scope.shard?.index !== 1 ? { ...dashboard, tests: [], faults: [] } : dashboard;
      const outcome = await builder.run(share, {
        shard: isUnsplit ? { index: 1, total: 1 } : scope.shard,
        baseline: scope.baseline,
        cause,
        signal: controller.signal,
        onProgress: this.options.onProgress,
      });
      if (job.superseded && outcome.status === 'aborted') break;
      const stores =
        this.options.keepsHistory !== false &&
        !scope.testLines &&
        !scope.shard &&
        scope.baseline !== false &&
        !scope.isTrial;
      const build = stores
        ? await this.history.record(outcome, this.snapshot(), settingsOf(this.saved).history)
        : unstoredBuild(outcome);
      if (build.status !== 'aborted') this.remember(build);
      if (!scope.isTrial) this.options.onBuild?.(build);
      builds.push(build);
    }
    return builds;
  }

  /** The first question about dashboards would read and parse all new pages in one go, and hold up typing. */
  private async readPages(): Promise<void> {
    const pause = backgroundPacer();
    await this.saved.settleGently(pause);
    const pages = pagesOf(this.saved);
    if (pages === this.pagesRead) return;
    for (const { file } of pages) {
      blockIdsOf(this.saved, file);
      await pause();
    }
    this.pagesRead = pages;
  }

  private choose(all: readonly Dashboard[], { dashboard, testLines }: BuildScope): readonly Dashboard[] {
    if (testLines) return [looseDashboard(this.saved, LOOSE_TESTS, testLines)];
    const chosen =
      dashboard === WIKI_HEALTH && !all.some(({ name }) => name === dashboard)
        ? [wikiHealth(this.saved)]
        : named(all, dashboard);
    if (chosen.length > 0 || dashboard === undefined) return chosen;
    const names = all.map(({ name }) => name);
    const advice = didYouMean(nearest(dashboard, names)) || ` The wiki has ${listed(names.map(quoted), 'and')}.`;
    throw new UnknownDashboard(`There is no dashboard ${quoted(dashboard)}.${advice}`);
  }

  private forgetBuildersBut(dashboards: readonly Dashboard[]): void {
    for (const [name, builder] of this.builders) {
      if (dashboards.some((dashboard) => dashboard.name === name)) continue;
      builder.dispose();
      this.builders.delete(name);
    }
  }

  private remember(build: Build): void {
    this.latestDates.set(build.dashboard, build.date);
    setLatestBuild(this.saved, build);
  }

  /** Another process may have built since we did. */
  private async readLatestBuilds(dashboards: readonly Dashboard[]): Promise<void> {
    for (const { name } of dashboards) {
      const [newest] = await this.history.summaries(name, 1);
      const build =
        newest && newest.date > (this.latestDates.get(name) ?? '')
          ? await this.history.details(name, newest.number)
          : undefined;
      if (build) this.remember(build);
    }
  }

  private snapshot(): SnapshotFile[] {
    const others = [SETTINGS_FILE, BASELINE_FILE].map((file) => ({ file, name: file }));
    return [...articlesOf(this.saved), ...others].flatMap(({ file, name }) => {
      const content = contentOf(this.saved, file);
      return content ? { file, page: name, content } : [];
    });
  }
}

/** All, without a name. A terminal on macOS may send a name in another Unicode form than the page has. */
function named(dashboards: readonly Dashboard[], wanted: string | undefined): readonly Dashboard[] {
  if (wanted === undefined) return dashboards;
  const exact = dashboards.filter(({ name }) => name === wanted);
  return exact.length > 0 ? exact : dashboards.filter(({ name }) => name.normalize() === wanted.normalize());
}

/** Our own history, git's files and old versions change nothing that a test reads. */
export function mayMatter(path: string): boolean {
  return !/(?:^|\/)(?:\.|OLD(?:\/|$)|node_modules(?:\/|$))/.test(path);
}
