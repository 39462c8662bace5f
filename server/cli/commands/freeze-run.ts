import type { FreezeResult } from '../../../protocol/baseline';
import { harmless } from '../../ci/reports/harmless';
import { freeze, FreezeFailed } from '../../host/baseline';
import { UnknownDashboard, WikiProject } from '../../host/project';
import { counted } from '../../runtime/words';
import { CallError, exitStatus, interruptible } from '../exit';
import { readPages, requirePages } from '../opened-wiki';
import { deliver } from '../output';
import { Progress, say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { FreezeOptions } from './freeze';

export async function runFreeze(dir: string | undefined, options: FreezeOptions): Promise<number> {
  const result = await interruptible((signal) => freezeFolder(wikiFolder(dir, options.wiki), options, signal));
  if (!result) {
    say('The tests were aborted, so the baseline is as it was.');
    return exitStatus.problems;
  }
  const { file, total, added, dropped, stillFailing } = result;
  const holds = total === 0 ? 'Nothing is frozen' : `${file} holds ${counted(total, 'finding')}`;
  const lines = [
    `${holds}: ${added} added, ${dropped} dropped.`,
    ...stillFailing.map((test) => `${test} still fails, with something that cannot be frozen. See "knowci build".`),
  ];
  await deliver(`${harmless(lines.join('\n'))}\n`, undefined);
  return stillFailing.length > 0 ? exitStatus.problems : exitStatus.passed;
}

async function freezeFolder(
  root: string,
  options: FreezeOptions,
  signal: AbortSignal,
): Promise<FreezeResult | undefined> {
  const progress = new Progress();
  const project = new WikiProject(root, {
    onProgress: ({ dashboard, test, done, total }) => progress.update(`${dashboard}: ${test}`, done, total),
  });
  signal.addEventListener('abort', () => project.cancel());
  try {
    requirePages(project.saved, root);
    await readPages(project.saved, progress, signal);
    return signal.aborted ? undefined : await freeze(project, options);
  } catch (error) {
    throw error instanceof UnknownDashboard || error instanceof FreezeFailed ? new CallError(error.message) : error;
  } finally {
    await project.dispose();
    progress.clear();
  }
}
