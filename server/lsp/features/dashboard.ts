/** Answers the dashboard, and runs builds. */
import type { BuildSummary } from '../../../protocol/results';
import {
  buildDetails,
  cancelBuild,
  currentLocation,
  proposeDashboard,
  runBuild,
  storedText,
} from '../../../protocol/workspace';
import { summarize } from '../../ci/build-summary';
import { starterDashboard } from '../../ci/dashboards/starter';
import { contentOf, textOf } from '../../wiki/inputs';
import type { Feature } from '../context';
import type { Session } from '../session';

export const dashboard: Feature = (context) => {
  const { workspace } = context;

  async function build(session: Session, name: string | undefined): Promise<BuildSummary[]> {
    // Running a build is also how one recovers from changes that no watcher reported.
    const [builds] = await Promise.all([
      session.builds.project.build({ dashboard: name }, 'demand'),
      session.refreshGently(),
    ]);
    return builds.map(summarize);
  }

  context.on(runBuild, ({ root, dashboard: name }) => build(workspace.session(root), name));
  context.commands.set('knowci.build', async ([name]) => {
    const builds = await Promise.all(
      workspace.sessions.map((session) => build(session, typeof name === 'string' ? name : undefined)),
    );
    return builds.flat();
  });
  context.on(cancelBuild, ({ root, dashboard: name }) => {
    workspace.session(root).builds.project.cancel(name);
    return null;
  });

  context.on(
    buildDetails,
    async ({ root, dashboard: name, number }) => (await workspace.session(root).builds.details(name, number)) ?? null,
  );
  context.on(
    storedText,
    async ({ root, id }) => (await workspace.session(root).builds.project.history.text(id)) ?? null,
  );
  context.on(currentLocation, async ({ root, dashboard: name, number, ...place }) => {
    const session = workspace.session(root);
    // The path comes from a stored build, which anyone may have written.
    if (place.file.split(/[\\/]/).includes('..') || !contentOf(session.live, place.file)) return null;
    return {
      uri: session.uriOf(place.file),
      range: await session.builds.follow(name, number, place, () => textOf(session.live, place.file)),
    };
  });
  context.on(proposeDashboard, ({ root }) => {
    const session = workspace.session(root);
    session.refresh(['']);
    const { file, text } = starterDashboard(session.live);
    return { uri: session.uriOf(file), text };
  });
  return undefined;
};
