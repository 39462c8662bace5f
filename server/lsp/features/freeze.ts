/** Freezes all findings, or one. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { freezeFindings } from '../../../protocol/baseline';
import { BASELINE_FILE } from '../../ci/baseline-file';
import { addToBaseline, freeze as freezeAll, FreezeFailed } from '../../host/baseline';
import { unique } from '../../runtime/collections';
import type { Feature } from '../context';
import { findingsBehind, FREEZE_FINDING, newEntriesFor, type SquiggleAddress } from '../finding-actions';
import type { Session } from '../session';

export const freeze: Feature = (context) => {
  const { workspace } = context;

  context.on(freezeFindings, ({ root, ...order }) =>
    plainly(async () => {
      const session = workspace.session(root);
      const result = await freezeAll(session.builds.project, order);
      if (result) await rebuild(session, order.dashboard);
      return result ?? null;
    }),
  );

  context.commands.set(FREEZE_FINDING, ([given]) =>
    plainly(async () => {
      const squiggle = given as SquiggleAddress;
      const found = workspace.find(squiggle.uri);
      const entries = found ? newEntriesFor(found.session, findingsBehind(found, squiggle)) : [];
      if (!found || entries.length === 0) throw new FreezeFailed('The finding has changed, and was not frozen.');
      addToBaseline(found.session.builds.project, entries);
      for (const dashboard of unique(entries.map((entry) => entry.dashboard))) await rebuild(found.session, dashboard);
      return null;
    }),
  );
  return undefined;
};

async function rebuild(session: Session, dashboard: string | undefined): Promise<void> {
  session.refresh([BASELINE_FILE]);
  await session.builds.project.build({ dashboard }, 'demand');
}

/** Any other error reaches the user with the request's name before it. */
async function plainly<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof FreezeFailed ? new ResponseError(ErrorCodes.InvalidRequest, error.message) : error;
  }
}
