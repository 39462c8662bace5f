/** Results in the four states that a test explorer knows. */
import type { BuildOutcome, FileRange, Finding, Status, TestResult } from '../../../protocol/results';
import type { TestMessage, TestVerdict } from '../../../protocol/testing';
import type { Location } from '../../../protocol/workspace';
import type { Dashboard } from '../../ci/dashboards/dashboards';
import { counted } from '../../runtime/words';
import { dashboardId, identifyLines, lineKey } from './tree';

/** The dashboard lists them all; here each one costs the editor a decoration. */
const MAX_MESSAGES = 100;

const STATES: Readonly<Record<Status, TestVerdict['state']>> = {
  success: 'passed',
  warning: 'passed',
  skipped: 'skipped',
  failure: 'failed',
  aborted: 'errored',
  error: 'errored',
};

export type Locator = (place: FileRange) => Location;

export type Judgement = Pick<TestResult, 'status' | 'findings'> & Partial<Pick<TestResult, 'note' | 'durationMs'>>;

export function verdictOf(id: string, { status, findings, note, durationMs }: Judgement, locate: Locator): TestVerdict {
  const open = findings.filter(({ frozen }) => !frozen);
  const warnings = open.filter((finding) => finding.status === 'warning');
  const worstFirst = [...open.filter((finding) => finding.status !== 'warning'), ...warnings];
  const remarks = [
    open.length > warnings.length && counted(open.length - warnings.length, 'finding'),
    warnings.length > 0 && counted(warnings.length, 'warning'),
    findings.length > open.length && `${findings.length - open.length} frozen`,
  ];
  const notes = [note, open.length > MAX_MESSAGES && `The dashboard lists ${open.length - MAX_MESSAGES} more.`];
  return {
    id,
    state: STATES[status],
    remark: remarks.filter(Boolean).join(', ') || undefined,
    messages: [
      ...worstFirst.slice(0, MAX_MESSAGES).map((finding) => messageOf(finding, locate)),
      ...notes.flatMap((text) => (text ? { text } : [])),
    ],
    durationMs,
  };
}

function messageOf({ message, file, range, related }: Finding, locate: Locator): TestMessage {
  return {
    text: message,
    location: file !== undefined && range ? locate({ file, range }) : undefined,
    related: related?.map((place) => ({ text: place.message, location: locate(place) })),
  };
}

/** A parent shows the worst state below it, so these are chosen to give the dashboard the status of its build. */
export function buildVerdicts(dashboard: Dashboard, build: BuildOutcome, locate: Locator): TestVerdict[] {
  const planned = new Set(dashboard.tests.map(lineKey));
  const lines = build.tests.filter((test) => planned.has(lineKey(test)));
  const faults = build.tests.filter((test) => !planned.has(lineKey(test))).flatMap(({ findings }) => findings);
  const wasCancelled = build.tests.some(({ status, objects }) => status === 'aborted' && objects.total === 0);
  const verdicts = identifyLines(dashboard.name, lines).map((test): TestVerdict => {
    const verdict = verdictOf(test.id, test, locate);
    // What passed before a build was cancelled must not turn its dashboard green.
    if (wasCancelled && (verdict.state === 'passed' || test.status === 'aborted'))
      return { id: test.id, state: 'skipped', remark: 'cancelled', messages: [] };
    return test.mode === 'normal' || verdict.state === 'passed' ? verdict : { ...verdict, state: 'skipped' };
  });
  if (faults.length === 0) return verdicts;
  return [verdictOf(dashboardId(dashboard.name), { status: 'error', findings: faults }, locate), ...verdicts];
}
