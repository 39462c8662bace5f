/** Verdicts on single test cases. They agree with the dashboards, but know neither soft tests nor the baseline. */
import type { BuildOutcome, Finding } from '../../../protocol/results';
import type { TestVerdict } from '../../../protocol/testing';
import { ranToEnd } from '../../ci/baseline';
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import type { PlannedTest } from '../../ci/dashboards/planned-test';
import { selectionOf } from '../../ci/dashboards/selection';
import { worstOf } from '../../ci/status';
import type { TestDefinition, TestObject } from '../../ci/test';
import { TestRun } from '../../ci/test-run';
import { runTestCase } from '../../ci/tests/cases/run-case';
import { testCase } from '../../ci/tests/cases/test-case';
import type { CaseKey } from '../../knowledge/cases/cases';
import { addTo, groupBy } from '../../runtime/collections';
import { whenReady } from '../../wiki/memo/background';
import type { Database } from '../../wiki/memo/database';
import { query } from '../../wiki/memo/query';
import { locate, locateRelated } from '../../wiki/places';
import { identifiedCasesOf, lineKey, type Identified } from './tree';
import { verdictOf, type Locator } from './verdicts';

const onOwnBases: TestDefinition = { ...testCase, run: (wiki, { key }) => runTestCase(wiki, key as CaseKey) };

const NO_LINE: PlannedTest = {
  name: testCase.name,
  selector: '',
  literal: true,
  values: [],
  ignores: [],
  mode: 'normal',
  faults: [],
};

/** The different `TestCase` lines of all dashboards that select each case, by the case's key. */
const linesByCase = query((wiki): ReadonlyMap<string, readonly PlannedTest[]> => {
  const lines = dashboardsOf(wiki)
    .flatMap(({ tests }) => tests)
    .filter(({ name, faults }) => name === testCase.name && faults.length === 0);
  const byCase = new Map<string, PlannedTest[]>();
  for (const line of new Map(lines.map((one) => [lineKey(one), one])).values()) {
    const selection = selectionOf(wiki, line);
    if (selection.kind === 'objects') for (const { key } of selection.objects) addTo(byCase, key, line);
  }
  return byCase;
});

/** Runs the case as each dashboard does, or else on the knowledge bases of its package. Rejects when the signal aborts. */
export async function runCase(
  wiki: Database,
  listed: Identified<TestObject>,
  signal: AbortSignal,
  locator: Locator,
): Promise<TestVerdict> {
  const started = performance.now();
  const lines = (await whenReady(() => linesByCase(wiki))).get(listed.key) ?? [NO_LINE];
  const findings = new Map<string, Finding>();
  for (const line of lines) {
    const run = new TestRun(wiki, line === NO_LINE ? onOwnBases : testCase, line, '');
    const judged = await run.judge([listed], signal, () => undefined).finally(() => run.dispose());
    for (const { message, status = 'failure', place, related } of judged.flatMap(({ verdict }) => verdict.findings)) {
      const finding = { message, status, ...(place && locate(wiki, place)), ...locateRelated(wiki, related) };
      findings.set(JSON.stringify(finding), finding);
    }
  }
  return {
    ...caseVerdict(listed.id, [...findings.values()], true, locator),
    durationMs: Math.round(performance.now() - started),
  };
}

/** What a build says of the cases that it selected. `wiki` must be as it was built. */
export function caseVerdictsOf(wiki: Database, build: BuildOutcome, locator: Locator): TestVerdict[] {
  const results = build.tests.filter(({ name, objects }) => name === testCase.name && objects.total > 0);
  if (results.length === 0) return [];
  const built = new Set(results.map(lineKey));
  // A time limit or a cancellation leaves cases out without naming them.
  const complete = new Set(results.filter(ranToEnd).map(lineKey));
  const findings = groupBy(
    results.flatMap((result) => result.findings),
    ({ object }) => object,
  );
  return identifiedCasesOf(wiki).flatMap(({ id, key, name }) => {
    const lines = (linesByCase(wiki).get(key) ?? []).map(lineKey);
    if (!lines.some((line) => built.has(line))) return [];
    const own = (findings.get(name) ?? []).map((finding) => ({ ...finding, frozen: undefined }));
    const isComplete = lines.every((line) => complete.has(line));
    return caseVerdict(id, own, isComplete, locator);
  });
}

function caseVerdict(id: string, findings: readonly Finding[], isComplete: boolean, locator: Locator): TestVerdict {
  const status = worstOf(['success', ...findings.map((finding) => finding.status)]);
  const verdict = verdictOf(id, { status, findings }, locator);
  return isComplete || verdict.state !== 'passed'
    ? verdict
    : { ...verdict, state: 'skipped', remark: 'not run in full' };
}
