import type { Context } from './context';
import { Throttle } from './throttle';

const INTERVAL_MS = 1000;

/**
 * For answers that an edit of another page can outdate: after a change, the editor is sent the request that makes it
 * ask again. It is sent even if the editor ignored the last one, as VS Code drops its asking when the focus moves.
 */
export function refreshAfterChanges(context: Context, method: string, isSupported: boolean | undefined): void {
  if (!isSupported) return;
  const { connection, workspace } = context;
  const refreshes = new Throttle(INTERVAL_MS, () =>
    connection.sendRequest(method).then(() => undefined, workspace.report),
  );
  workspace.onDidChangeContent(() => {
    if (workspace.documents.keys().length > 0) refreshes.request();
  });
  context.shuttingDown.event(() => refreshes.stop());
}
