/** "Run dashboard" and "Run test case", over a plain command that any editor can send. */
import { MessageType, ShowMessageNotification, type CodeLens } from 'vscode-languageserver';
import type { Status } from '../../../protocol/results';
import { RUN_TESTS, type TestSelection, type TestVerdict } from '../../../protocol/testing';
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import { latestBuildOf } from '../../ci/latest-builds';
import { groupBy } from '../../runtime/collections';
import { textOf } from '../../wiki/inputs';
import type { Place } from '../../wiki/places';
import type { Feature } from '../context';
import type { Session } from '../session';
import { runChosen } from '../testing/run';
import { dashboardId, identifiedCasesOf } from '../testing/tree';
import type { WikiFile } from '../workspace';

const LAST_BUILD: Readonly<Record<Status, string>> = {
  success: 'passed',
  skipped: 'was skipped',
  warning: 'had warnings',
  failure: 'failed',
  aborted: 'was aborted',
  error: 'had an error',
};

export const runLenses: Feature = (context) => {
  const { connection, workspace } = context;
  context.lensProviders.push(lensesOf);

  function hasUnsavedText(session: Session): boolean {
    return workspace.documents.keys().some((uri) => {
      const open = workspace.find(uri);
      return (
        open?.session === session && textOf(session.live, open.file) !== textOf(session.builds.project.saved, open.file)
      );
    });
  }

  context.commands.set(RUN_TESTS, async ([selection]) => {
    if (!isSelection(selection)) throw new Error(`${RUN_TESTS} takes the argument that its code lens gives it.`);
    const session = workspace.session(selection.root);
    const verdicts = await runChosen(session, selection.ids, new AbortController().signal);
    const isBuild = dashboardsOf(session.live).some(({ name }) => selection.ids.includes(dashboardId(name)));
    // A build also judges the test cases that it ran, which would count twice.
    const caseIds = new Set(isBuild ? identifiedCasesOf(session.live).map(({ id }) => id) : []);
    const { type, message } = outcomeOf(verdicts.filter(({ id }) => !caseIds.has(id)));
    const caveat = isBuild && hasUnsavedText(session) ? ' The build did not see your unsaved changes.' : '';
    await connection.sendNotification(ShowMessageNotification.type, { type, message: message + caveat });
    return verdicts;
  });
  return undefined;
};

function lensesOf({ session, file }: WikiFile): CodeLens[] {
  const lens = (place: Place, title: string, ids: readonly string[]): CodeLens => ({
    range: session.locationOf(place).range,
    command: { title, command: RUN_TESTS, arguments: [{ root: session.uri, ids } satisfies TestSelection] },
  });
  const dashboards = dashboardsOf(session.live).flatMap(({ name, declaredAt }) => {
    if (declaredAt?.file !== file) return [];
    const last = latestBuildOf(session.live, name);
    const status = last ? `last build ${LAST_BUILD[last.status]}` : 'no build yet';
    return lens(declaredAt, `Run dashboard (${status})`, [dashboardId(name)]);
  });
  // The cases of one attached file share the line that names it.
  const onPage = identifiedCasesOf(session.live).filter(({ place }) => place.file === file);
  const cases = [...groupBy(onPage, ({ place }) => `${place.block} ${place.start}`).values()].flatMap((together) => {
    const title = together.length === 1 ? 'Run test case' : `Run ${together.length} test cases`;
    const ids = together.map(({ id }) => id);
    return together.slice(0, 1).map(({ place }) => lens(place, title, ids));
  });
  return [...dashboards, ...cases];
}

function isSelection(value: unknown): value is TestSelection {
  const { root, ids } = Object(value) as Partial<Record<keyof TestSelection, unknown>>;
  return typeof root === 'string' && Array.isArray(ids);
}

function outcomeOf(verdicts: readonly TestVerdict[]): { type: MessageType; message: string } {
  if (verdicts.length === 0) return { type: MessageType.Warning, message: 'No test was run.' };
  const counts = [...groupBy(verdicts, ({ state }) => state)].map(([state, alike]) => `${alike.length} ${state}`);
  const broken = verdicts.find(({ state }) => state === 'failed' || state === 'errored');
  const told = broken ?? verdicts.find(({ state, remark }) => state === 'skipped' || remark !== undefined);
  return {
    type: broken ? MessageType.Error : told ? MessageType.Warning : MessageType.Info,
    message: `${counts.join(', ')}. ${told?.messages[0]?.text ?? ''}`.trim(),
  };
}
