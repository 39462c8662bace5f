/** From a squiggle back to the findings that it shows. */
import type { Range } from '../../protocol/results';
import { entryOf } from '../ci/baseline';
import type { BaselineEntry } from '../ci/baseline-file';
import { sameData } from '../wiki/memo/query';
import type { LiveFinding } from './live-findings';
import type { Session } from './session';
import type { WikiFile } from './workspace';

/** The command that takes a `SquiggleAddress`. */
export const FREEZE_FINDING = 'knowci.freezeFinding';

export interface SquiggleAddress {
  readonly uri: string;
  readonly range: Range;
  readonly message: string;
}

/** A squiggle's message is the finding's, with the names of the tests after it. */
export function findingsBehind({ session, file }: WikiFile, { range, message }: SquiggleAddress): LiveFinding[] {
  return session.findings
    .in(file)
    .filter((one) => sameData(one.range, range) && message.startsWith(`${one.message} [`));
}

/** What the baseline needs in order to accept those that count for a build. */
export function newEntriesFor({ live }: Session, findings: readonly LiveFinding[]): BaselineEntry[] {
  const entries = findings
    .filter(({ frozen, mode }) => !frozen && mode === 'normal')
    .flatMap((one) => entryOf(live, { ...one, name: one.test }, one) ?? []);
  // Two lines of one test that both find it share an entry.
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}
