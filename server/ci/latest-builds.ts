/** The newest build of each dashboard, as an input for the tests and pages that show or judge it. */
import type { Build } from '../../protocol/results';
import type { Database } from '../wiki/memo/database';
import { input, type Resource } from '../wiki/memo/query';

export interface LatestBuild extends Pick<Build, 'status'> {
  readonly tests: readonly Pick<
    Build['tests'][number],
    'name' | 'arguments' | 'status' | 'mode' | 'totalFindings' | 'baseline'
  >[];
}

const known: Resource<Map<string, LatestBuild>> = { create: () => new Map() };

/** Undefined for a dashboard that has not been built. */
export const latestBuildOf = input((wiki, dashboard: string): LatestBuild | undefined =>
  wiki.use(known).get(dashboard),
);

export function setLatestBuild(database: Database, build: Build): void {
  const tests = build.tests.map(({ name, arguments: given, status, mode, totalFindings, baseline }) => ({
    name,
    arguments: given,
    status,
    mode,
    totalFindings,
    baseline,
  }));
  database.use(known).set(build.dashboard, { status: build.status, tests });
  database.invalidate(latestBuildOf, build.dashboard);
}
