import type { BuildOutcome } from '../../protocol/results';
import type { Dashboard } from '../ci/dashboards/dashboards';
import { watchedFiles } from '../ci/dashboards/trigger';
import { Runner, type RunOptions } from '../ci/runner';
import { PatternTooSlow } from '../runtime/pattern';
import { articlesOf } from '../wiki/articles';
import { contentOf } from '../wiki/inputs';
import type { Database, Observer } from '../wiki/memo/database';

/** One dashboard's builds in one process, and whether a save calls for another. */
export class DashboardBuilder {
  private readonly runner: Runner;
  /** Reads the pages that the trigger names. */
  private readonly watched: Observer;

  constructor(private readonly database: Database) {
    this.runner = new Runner(database);
    this.watched = database.observe();
  }

  /** Whether a watched page, or anything that the tests read, differs from the last build. */
  isDue(dashboard: Dashboard): boolean {
    return !this.watched.isCurrent() || this.runner.isStale(dashboard);
  }

  run(dashboard: Dashboard, options: RunOptions): Promise<BuildOutcome> {
    this.watched.reset();
    for (const file of this.filesWatchedBy(dashboard)) contentOf(this.watched, file);
    return this.runner.run(dashboard, options);
  }

  dispose(): void {
    this.watched.reset();
    this.runner.dispose();
  }

  private filesWatchedBy({ trigger }: Dashboard): string[] {
    if (trigger.kind !== 'save') return [];
    try {
      if (trigger.pages.length > 0) return trigger.pages.flatMap((page) => watchedFiles(this.database, page) ?? []);
    } catch (error) {
      if (!(error instanceof PatternTooSlow)) throw error;
    }
    return articlesOf(this.watched).map(({ file }) => file);
  }
}
