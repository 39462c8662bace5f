import type { Status } from '../../protocol/results';

/** One order for objects, tests and builds, so that a skipped part never hides a failed one. */
const WORST_FIRST: readonly Status[] = ['error', 'aborted', 'failure', 'warning', 'skipped', 'success'];

/** `skipped` where there is nothing to judge by. */
export function worstOf(statuses: Iterable<Status>): Status {
  const present = new Set(statuses);
  return WORST_FIRST.find((status) => present.has(status)) ?? 'skipped';
}
