import type { Build, BuildOutcome, BuildSummary, Status } from '../../protocol/results';

/** How many builds the forecast looks at. */
export const forecastSpan = 10;

/** A warning lowers the forecast, but breaks no build. */
export function isBroken(status: Status): boolean {
  return status === 'failure' || status === 'error' || status === 'aborted';
}

export function forecastOf(statuses: readonly Status[]): number {
  const good = statuses.filter((status) => status === 'success' || status === 'skipped');
  return statuses.length === 0 ? 0 : Math.floor((100 * good.length) / statuses.length);
}

/** A build that no history knows. */
export function unstoredBuild(outcome: BuildOutcome): Build {
  return { ...outcome, number: 0, forecast: forecastOf([outcome.status]), changes: [], authors: [] };
}

export function summarize({ tests, changes, ...build }: Build): BuildSummary {
  const testCounts = { success: 0, skipped: 0, warning: 0, failure: 0, aborted: 0, error: 0 };
  for (const { status } of tests) testCounts[status]++;
  const frozenCount = tests.reduce((sum, test) => sum + (test.baseline?.frozen ?? 0), 0);
  const findingCount = tests.reduce((sum, test) => sum + test.totalFindings, 0) - frozenCount;
  return { ...build, testCounts, findingCount, ...(frozenCount > 0 && { frozenCount }), changeCount: changes.length };
}
