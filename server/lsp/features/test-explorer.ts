/** Lists and runs tests for an editor's test explorer, and tells it of every build. */
import { basename } from 'node:path';
import { runTests, testsBuilt, testsChanged, watchTests } from '../../../protocol/testing';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import type { Session } from '../session';
import { runChosen, verdictsOfBuild } from '../testing/run';
import { dashboardId, testTree } from '../testing/tree';
import { Throttle } from '../throttle';

const LISTING_INTERVAL_MS = 500;

export const testExplorer: Feature = (context) => {
  const { workspace } = context;
  const followed = new WeakSet<Session>();
  let isWatched = false;
  let lastListing = '';

  async function list(): Promise<void> {
    const wikis = await whenReady(() =>
      workspace.sessions.map((session) => ({
        root: session.uri,
        name: basename(session.root),
        tests: testTree(session),
      })),
    );
    const listing = JSON.stringify(wikis);
    if (listing !== lastListing) context.notify(testsChanged, { wikis });
    lastListing = listing;
  }
  const listings = new Throttle(LISTING_INTERVAL_MS, () => list().catch(workspace.report));

  function follow(session: Session): void {
    followed.add(session);
    session.builds.onDidBuild((build) => {
      const { dashboard, number } = build;
      const verdicts = verdictsOfBuild(session, build);
      const title = number === 0 ? dashboard : `${dashboard}, build ${number}`;
      // The save that started the build may have added the tests that it judged.
      list()
        .then(() => context.notify(testsBuilt, { root: session.uri, id: dashboardId(dashboard), title, verdicts }))
        .catch(workspace.report);
    });
  }

  function update(): void {
    if (!isWatched) return;
    for (const session of workspace.sessions) if (!followed.has(session)) follow(session);
    listings.request();
  }
  workspace.onDidChangeRoots(update);
  workspace.onDidChangeContent(update);
  context.shuttingDown.event(() => listings.stop());

  context.on(watchTests, async () => {
    isWatched = true;
    lastListing = '';
    update();
    await list();
    return null;
  });

  context.on(runTests, ({ root, ids }, token) => {
    const controller = new AbortController();
    if (token.isCancellationRequested) controller.abort();
    token.onCancellationRequested(() => controller.abort());
    return runChosen(workspace.session(root), ids, controller.signal);
  });
  return undefined;
};
