import type { Status, TestResult } from '../../protocol/results';

/** One order for objects, tests and builds, so that a skipped part never hides a failed one. */
const WORST_FIRST: readonly Status[] = ['error', 'aborted', 'failure', 'warning', 'skipped', 'success'];

/** `skipped` where there is nothing to judge by. */
export function worstOf(statuses: Iterable<Status>): Status {
  const present = new Set(statuses);
  return WORST_FIRST.find((status) => present.has(status)) ?? 'skipped';
}

/** Soft and frozen tests do not count. */
export function buildStatus(tests: readonly TestResult[]): Status {
  const counting = tests.filter(({ mode }) => mode === 'normal').map(({ status }) => status);
  return counting.length === 0 && tests.length > 0 ? 'success' : worstOf(counting);
}
