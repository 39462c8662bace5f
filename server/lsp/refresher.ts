import type { Context } from './context';
import { Throttle } from './throttle';

const INTERVAL_MS = 1000;

/**
 * For answers that an edit of another page can outdate. Call the result with each answer: after the next change, the
 * editor is then sent the request that makes it ask again.
 */
export function refresher(context: Context, method: string, isSupported: boolean | undefined): () => void {
  const { connection, workspace } = context;
  let hasAnswered = false;
  const refreshes = new Throttle(INTERVAL_MS, () => {
    hasAnswered = false;
    return connection.sendRequest(method).then(() => undefined, workspace.report);
  });
  workspace.onDidChangeContent(() => {
    if (hasAnswered && isSupported) refreshes.request();
  });
  context.shuttingDown.event(() => refreshes.stop());
  return () => void (hasAnswered = true);
}
