/** Tests and dashboards, with what the latest build made of them. */
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import { declarationOf } from '../../ci/dashboards/declaration';
import { argumentsOf } from '../../ci/dashboards/planned-test';
import { describeTrigger } from '../../ci/dashboards/trigger';
import { installedTests } from '../../ci/installed-tests';
import { latestBuildOf, type LatestBuild } from '../../ci/latest-builds';
import { placeholderOf, synopsisOf, type TestDefinition } from '../../ci/test';
import { counted } from '../../runtime/words';
import { blockNodesOf } from '../../wiki/blocks';
import { sameData, type Wiki } from '../../wiki/memo/query';
import { fact, type Documentation } from './documentation';

export function objectDescription({ object: { noun, exact } }: TestDefinition): string {
  return exact ? `The name of the ${noun}.` : `The ${noun} to test: a name, or a regular expression for several.`;
}

export function describeTest(wiki: Wiki, name: string, results: Documentation): Documentation {
  const test = installedTests(wiki).get(name);
  if (!test) return [];
  const items = [
    ...(test.parameters ?? []).map((one) => ({ term: placeholderOf(one), prose: one.description })),
    ...(test.ignore ?? []).map((one) => ({ term: `ignore: ${placeholderOf(one)}`, prose: one.description })),
  ];
  return [
    { code: synopsisOf(test) },
    { prose: test.description },
    ...(items.length > 0 ? [{ items }] : []),
    ...results,
  ];
}

function resultText({ status, totalFindings }: LatestBuild['tests'][number]): string {
  return totalFindings > 0 ? `${status} with ${counted(totalFindings, 'finding')}` : status;
}

/** In each dashboard that has run the test. */
export function describeLatestResults(wiki: Wiki, name: string): Documentation {
  const results = dashboardsOf(wiki).flatMap((dashboard) =>
    (latestBuildOf(wiki, dashboard.name)?.tests ?? [])
      .filter((result) => result.name === name)
      .map((result) => `${resultText(result)} in ${dashboard.name}`),
  );
  return fact('Last result', results);
}

/** Of the test line at the offset, as it is written now; undefined where there is no such line. */
export function describeResultOfLine(wiki: Wiki, file: string, offset: number): Documentation | undefined {
  const [id, node] = [...blockNodesOf(wiki, file)].findLast(([, { start }]) => start <= offset) ?? [];
  if (id === undefined || node?.block.markup !== 'CIDashboard') return undefined;
  const { name, tests } = declarationOf(wiki, id);
  const at = offset - node.start;
  const line = tests.find(({ span }) => span.start <= at && at <= span.end)?.test;
  if (!line) return undefined;
  const result = latestBuildOf(wiki, name.text)?.tests.find(
    (one) => one.name === line.name && sameData(one.arguments, argumentsOf(line)),
  );
  return fact('Last result', [result ? resultText(result) : 'this line has not been run']);
}

export function describeDashboard(wiki: Wiki, name: string): Documentation {
  const dashboard = dashboardsOf(wiki).find((one) => one.name === name);
  if (!dashboard) return [];
  return [
    { title: name, note: `dashboard of ${counted(dashboard.tests.length, 'test')}` },
    ...fact('Trigger', [describeTrigger(dashboard.trigger)]),
    ...fact('Last build', [latestBuildOf(wiki, name)?.status ?? 'none']),
  ];
}
