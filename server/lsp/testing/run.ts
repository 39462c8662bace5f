/** Runs a choice of tests. A whole dashboard is a build like any other; less than that runs on the editor's text, and is not stored. */
import type { Build, FileRange } from '../../../protocol/results';
import type { TestVerdict } from '../../../protocol/testing';
import type { Location } from '../../../protocol/workspace';
import { dashboardsOf, type Dashboard } from '../../ci/dashboards/dashboards';
import { Runner } from '../../ci/runner';
import { askAgain } from '../../ontology/sparql/freshness';
import { followEdits } from '../../runtime/follow-edits';
import { linesOf, textOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Session } from '../session';
import { caseVerdictsOf, runCase } from './cases';
import { dashboardId, identifiedCasesOf, identifyLines, lineKey, testTree, withDescendants } from './tree';
import { buildVerdicts, type Locator } from './verdicts';

export async function runChosen(session: Session, ids: readonly string[], signal: AbortSignal): Promise<TestVerdict[]> {
  const { live } = session;
  session.refresh(['']);
  askAgain(live, { failures: true });
  const asked = new Set(ids);
  const { chosen, dashboards, cases } = await whenReady(() => ({
    chosen: new Set(withDescendants(testTree(session), (id) => asked.has(id))),
    dashboards: dashboardsOf(live),
    cases: identifiedCasesOf(live),
  }));
  const verdicts: TestVerdict[] = [];
  try {
    for (const dashboard of dashboards) {
      signal.throwIfAborted();
      const run = chosen.has(dashboardId(dashboard.name))
        ? build(session, dashboard.name, signal)
        : runLines(session, dashboard, chosen, signal);
      verdicts.push(...(await run));
    }
    for (const listed of cases)
      if (chosen.has(listed.id)) verdicts.push(await runCase(live, listed, signal, inLiveText(session)));
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return [...new Map(verdicts.map((verdict) => [verdict.id, verdict])).values()];
}

async function build(session: Session, dashboard: string, signal: AbortSignal): Promise<TestVerdict[]> {
  const { project, onDidBuild } = session.builds;
  const verdicts = new Map<Build, TestVerdict[]>();
  const listener = onDidBuild((ended) => verdicts.set(ended, verdictsOfBuild(session, ended)));
  const cancel = (): void => project.cancel(dashboard);
  signal.addEventListener('abort', cancel);
  try {
    return (await project.build({ dashboard }, 'demand')).flatMap((ended) => verdicts.get(ended) ?? []);
  } finally {
    signal.removeEventListener('abort', cancel);
    listener.dispose();
  }
}

/** Call it as the build ends, before the saved view moves on. */
export function verdictsOfBuild(session: Session, ended: Build): TestVerdict[] {
  const { saved } = session.builds.project;
  const dashboard = dashboardsOf(saved).find(({ name }) => name === ended.dashboard);
  const locator = inSavedText(session);
  return dashboard ? [...buildVerdicts(dashboard, ended, locator), ...caseVerdictsOf(saved, ended, locator)] : [];
}

async function runLines(
  session: Session,
  dashboard: Dashboard,
  chosen: ReadonlySet<string>,
  signal: AbortSignal,
): Promise<TestVerdict[]> {
  const lines = identifyLines(dashboard.name, dashboard.tests).filter(({ id }) => chosen.has(id));
  if (lines.length === 0) return [];
  // Twins run together, since their ids count them.
  const keys = new Set(lines.map(lineKey));
  const narrowed = { ...dashboard, tests: dashboard.tests.filter((test) => keys.has(lineKey(test))) };
  const runner = new Runner(session.live);
  const outcome = await runner.run(narrowed, { cause: 'demand', signal }).finally(() => runner.dispose());
  return buildVerdicts(narrowed, outcome, inLiveText(session));
}

function inLiveText(session: Session): Locator {
  return ({ file, range }) => ({ uri: session.uriOf(file), range });
}

function inSavedText(session: Session): Locator {
  const { live } = session;
  const { saved } = session.builds.project;
  const edits = new Map<string, ReturnType<typeof followEdits>>();
  return ({ file, range }: FileRange): Location => {
    const uri = session.uriOf(file);
    // A finding on a file as a whole may be on a large attachment, which is not worth reading.
    if (range.end.line + range.end.character === 0 || textOf(saved, file) === textOf(live, file)) return { uri, range };
    const follow = edits.get(file) ?? followEdits(textOf(saved, file), textOf(live, file));
    edits.set(file, follow);
    return { uri, range: linesOf(live, file).range(follow(linesOf(saved, file).span(range))) };
  };
}
