import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Build } from '../../../protocol/results';
import { isBroken } from '../../ci/build-summary';
import { formatsPoints } from '../../ci/reports/formats';
import type { ReportedBuild } from '../../ci/reports/report';
import { isSameFile, pathInside } from '../../host/paths';
import { listedPlugins, pluginsChanged, registryWith, type ListedPlugin } from '../../host/plugins';
import { UnknownDashboard, WikiProject, type BuildScope } from '../../host/project';
import { causeOf } from '../../host/system-errors';
import { watchFolder } from '../../host/watch';
import { unique } from '../../runtime/collections';
import { errorMessage } from '../../runtime/errors';
import { CallError, exitStatus, interruptible } from '../exit';
import { readPages, reportSource, requirePages } from '../opened-wiki';
import { reporter, type Reporter } from '../output';
import { stampOf } from '../shard-report';
import { Progress, say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { BuildOptions } from './build';

export function runBuild(dir: string | undefined, options: BuildOptions): Promise<number> {
  const root = wikiFolder(dir, options.wiki);
  return interruptible(async (signal) => {
    for (;;) {
      const run = new BuildRun(root, options);
      const status = await run.toEnd(signal);
      if (signal.aborted || !run.outdated.signal.aborted) return status;
      say('The plugins have changed, and are loaded again.');
    }
  });
}

class BuildRun {
  /** Aborts when `--watch` needs other plugins, which takes a new run. */
  readonly outdated = new AbortController();
  private readonly plugins: readonly ListedPlugin[];
  private readonly report: Reporter<'build'>;
  private readonly project: WikiProject;
  private readonly scope: BuildScope;
  private readonly progress = new Progress();
  private readonly unreported: Build[] = [];
  private readonly newest = new Map<string, ReportedBuild>();
  private reporting = Promise.resolve();
  private isWatching = false;

  constructor(
    private readonly root: string,
    private readonly options: BuildOptions,
  ) {
    this.scope = {
      dashboard: options.dashboard,
      testLines: options.test,
      shard: options.shard,
      baseline: options.baseline,
    };
    this.plugins = listedPlugins(root);
    this.project = new WikiProject(root, {
      registry: registryWith(this.plugins),
      keepsHistory: options.history,
      onProgress: ({ dashboard, test, done, total }) => this.progress.update(`${dashboard}: ${test}`, done, total),
      onBuild: (build) => this.unreported.push(build),
      onIdle: () => {
        if (this.isWatching) this.reportLater();
      },
      onError: (error) => say(errorMessage(error)),
    });
    this.report = reporter('build', options, this.project.saved.registry.all(formatsPoints.build));
  }

  async toEnd(signal: AbortSignal): Promise<number> {
    signal.addEventListener('abort', () => this.project.cancel());
    // Watching starts first, so that no edit during the first build is missed.
    const stopWatching = this.options.watch ? this.watch() : undefined;
    try {
      requirePages(this.project.saved, this.root);
      await readPages(this.project.saved, this.progress, signal);
      if (!signal.aborted) await this.project.build(this.scope, 'command-line');
      await this.reportBuilds();
      if (stopWatching && !signal.aborted) {
        say('Watching for changes. Ctrl-C ends it.');
        this.isWatching = true;
        this.reportLater();
        const ended = AbortSignal.any([signal, this.outdated.signal]);
        if (!ended.aborted) await once(ended, 'abort');
        this.isWatching = false;
        await this.reporting;
      }
    } catch (error) {
      throw error instanceof UnknownDashboard ? new CallError(error.message) : error;
    } finally {
      stopWatching?.();
      await this.project.dispose();
      this.progress.clear();
    }
    const builds = [...this.newest.values(), ...this.unreported];
    if (builds.length === 0) say('Aborted before the first build.');
    return builds.length === 0 || builds.some(({ status }) => isBroken(status))
      ? exitStatus.problems
      : exitStatus.passed;
  }

  private watch(): () => void {
    // A report that is written into the wiki must not set off the next build.
    const { out } = this.options;
    this.project.startTriggers(this.scope);
    const elsewhere = this.plugins
      .map(({ folder }) => folder)
      .filter((folder) => pathInside(this.root, folder) === undefined && existsSync(folder));
    const stops = [this.root, ...elsewhere].map((folder) =>
      watchFolder(folder, {
        changed: (all) => {
          const paths = all.filter((path) => out === undefined || !isSameFile(resolve(folder, path), out));
          const absolute = paths.map((path) => resolve(folder, path));
          if (pluginsChanged(this.root, this.plugins, absolute)) this.outdated.abort();
          else if (folder === this.root) this.project.filesChanged(paths);
        },
        failed: (error) => say(`Some changes may go unnoticed: ${errorMessage(error)}`),
      }),
    );
    return () => stops.forEach((stop) => stop());
  }

  private reportLater(): void {
    this.reporting = this.reporting.then(() => this.reportBuilds()).catch((error: unknown) => say(causeOf(error)));
  }

  private async reportBuilds(): Promise<void> {
    this.progress.clear();
    const builds = await Promise.all(this.unreported.splice(0).map((build) => this.compared(build)));
    if (builds.length === 0) return;
    for (const build of builds) this.newest.set(build.dashboard, build);
    // A file is written anew each time, so it gets the dashboards that did not build as well.
    const shown = this.options.out === undefined ? builds : [...this.newest.values()];
    const shard = await stampOf(this.project.saved, this.root, this.options);
    await this.report({ builds: shown, shard }, reportSource(this.project.saved, this.root));
    for (const problem of unique(builds.flatMap((build) => build.historyProblem ?? []))) say(problem);
    if (this.options.out !== undefined) {
      say(`${shown.map(({ dashboard, status }) => `${dashboard}: ${status}`).join(', ')}. See ${this.options.out}.`);
    }
  }

  /** With new and fixed findings marked, if the history has the whole build. */
  private async compared(build: Build): Promise<ReportedBuild> {
    const details = build.number > 0 ? await this.project.history.details(build.dashboard, build.number) : undefined;
    return details?.tests.every((test) => test.findings.length === test.totalFindings) ? details : build;
  }
}
