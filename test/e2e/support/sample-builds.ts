/** Builds for the dashboard's page to show without a server. */
import type { BuildDetails, BuildSummary, ComparedTest, Status } from '../../../protocol/results';
import type { WikiState } from '../../../protocol/workspace';

export const root = 'file:///wiki';
export const lineRange = (line: number) => ({ start: { line, character: 0 }, end: { line, character: 4 } });

export function finding(message: string, more: Partial<ComparedTest['findings'][number]> = {}) {
  return { message, status: 'failure' as const, file: 'Oil+Pump.txt', range: lineRange(6), isNew: false, ...more };
}

export function testResult(name: string, more: Partial<ComparedTest> = {}): ComparedTest {
  const findings = more.findings ?? [];
  return {
    name,
    arguments: ['.*'],
    status: findings[0]?.status ?? 'success',
    cached: false,
    findings,
    totalFindings: findings.length,
    fixed: [],
    mode: 'normal',
    objects: { total: 12, rerun: 1 },
    durationMs: 4,
    declaredAt: { file: 'Checks.txt', range: lineRange(3) },
    ...more,
  };
}

export function build(number: number, tests: ComparedTest[], more: Partial<BuildDetails> = {}): BuildDetails {
  return {
    dashboard: 'Pump checks',
    number,
    previousNumber: number > 1 ? number - 1 : undefined,
    status: tests.find(({ mode, status }) => mode === 'normal' && status !== 'success')?.status ?? 'success',
    cause: 'save',
    date: new Date(Date.UTC(2026, 0, 1, number)).toISOString(),
    durationMs: 42,
    forecast: 80,
    authors: ['editor-a'],
    changes: [],
    tests,
    ...more,
  };
}

function summary({ tests, changes, ...rest }: BuildDetails): BuildSummary {
  const testCounts: Record<Status, number> = { success: 0, skipped: 0, warning: 0, failure: 0, aborted: 0, error: 0 };
  for (const { status } of tests) testCounts[status]++;
  const findingCount = tests.reduce((sum, { totalFindings }) => sum + totalFindings, 0);
  return { ...rest, testCounts, findingCount, changeCount: changes.length };
}

/** `builds` is oldest first. */
export function wiki(builds: BuildDetails[], more: Partial<WikiState['dashboards'][number]> = {}): WikiState {
  const definedAt = { uri: `${root}/Checks.txt`, range: lineRange(0) };
  const dashboard = {
    name: 'Pump checks',
    definedAt,
    trigger: 'on save',
    builds: builds.map(summary).reverse(),
    ...more,
  };
  return { root, name: 'wiki', pages: 12, errors: 0, warnings: 0, dashboards: [dashboard] };
}
