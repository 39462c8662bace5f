/** Writes the baseline. */
import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FreezeOrder, FreezeResult } from '../../protocol/baseline';
import { entryOf, ranToEnd, revisedBaseline } from '../ci/baseline';
import { BASELINE_FILE, baselineOf, baselineText, type BaselineEntry } from '../ci/baseline-file';
import { isBroken } from '../ci/build-summary';
import { testLine } from '../ci/reports/wording';
import { unique } from '../runtime/collections';
import { MAX_PAGE_BYTES } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { openWiki } from './open-wiki';
import type { WikiProject } from './project';
import { causeOf } from './system-errors';

/** The baseline is as it was. */
export class FreezeFailed extends Error {}

/** Runs the tests on the saved files, and brings the baseline in line with them. Undefined if a build was aborted. */
export async function freeze(
  project: WikiProject,
  { dashboard, prune = false }: FreezeOrder,
): Promise<FreezeResult | undefined> {
  const builds = await project.build({ dashboard, isTrial: true }, 'demand');
  if (builds.some(({ status }) => status === 'aborted')) return undefined;
  const { saved, root } = project;
  soundEntriesOf(saved);
  const { entries, added, dropped } = revisedBaseline(saved, builds, {
    prunes: prune,
    areAll: dashboard === undefined,
  });
  store(root, entries);
  const unfrozen = builds.flatMap(({ dashboard: name, tests }) =>
    tests.filter(
      (test) =>
        test.mode === 'normal' &&
        isBroken(test.status) &&
        (!ranToEnd(test) || test.findings.some((one) => !entryOf(saved, { ...test, dashboard: name }, one))),
    ),
  );
  return { file: BASELINE_FILE, total: entries.length, added, dropped, stillFailing: unique(unfrozen.map(testLine)) };
}

/** Adds to what is on disk now. */
export function addToBaseline({ root, saved }: WikiProject, entries: readonly BaselineEntry[]): void {
  const current = openWiki(root, saved.registry);
  try {
    store(root, [...soundEntriesOf(current), ...entries]);
  } finally {
    current.dispose();
  }
}

function soundEntriesOf(wiki: Wiki): readonly BaselineEntry[] {
  const { entries, fault } = baselineOf(wiki);
  if (fault) throw new FreezeFailed(fault.message);
  return entries;
}

/** Whole or not at all. An empty baseline is no file. */
function store(root: string, entries: readonly BaselineEntry[]): void {
  const text = baselineText(entries);
  if (Buffer.byteLength(text) > MAX_PAGE_BYTES)
    throw new FreezeFailed(
      `${entries.length} findings are more than ${BASELINE_FILE} can hold. Narrow the tests, or give them ignore lines.`,
    );
  const path = join(root, BASELINE_FILE);
  const draft = join(root, `.${BASELINE_FILE}.${randomUUID()}`);
  try {
    if (entries.length === 0) return rmSync(path, { force: true });
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new FreezeFailed(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
