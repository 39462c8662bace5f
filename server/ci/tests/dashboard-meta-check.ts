import { listed, quoted } from '../../runtime/words';
import type { Wiki } from '../../wiki/memo/query';
import { dashboardsOf, META_CHECK, type Dashboard } from '../dashboards/dashboards';
import { selectionOf } from '../dashboards/selection';
import { latestBuildOf } from '../latest-builds';
import { articleKind } from '../objects';
import { worstOf } from '../status';
import type { TestDefinition, TestFinding } from '../test';

/** The names of those with a meta check, and of those that one reads. */
export function dashboardsForMetaChecks(wiki: Wiki, dashboards: readonly Dashboard[]): Set<string> {
  const checksOf = ({ tests }: Dashboard): Dashboard['tests'] => tests.filter(({ name }) => name === META_CHECK);
  const selections = dashboards.flatMap(checksOf).map((test) => selectionOf(wiki, test));
  const files = new Set(selections.flatMap((one) => (one.kind === 'objects' ? one.objects.map(({ key }) => key) : [])));
  const concerned = dashboards.filter((one) => checksOf(one).length > 0 || files.has(one.declaredAt?.file ?? ''));
  return new Set(concerned.map(({ name }) => name));
}

export const dashboardMetaCheck: TestDefinition = {
  name: META_CHECK,
  description: "Takes on the worst result in the latest builds of the page's other dashboards, soft tests included.",
  object: articleKind,
  run(wiki, { key: file }, call) {
    const findings: TestFinding[] = [];
    const unbuilt: string[] = [];
    for (const { name, declaredAt } of dashboardsOf(wiki)) {
      if (declaredAt?.file !== file || name === call.dashboard) continue;
      const build = latestBuildOf(wiki, name);
      if (!build) unbuilt.push(name);
      const unsuccessful =
        build?.tests.filter(
          (test) => test.name !== META_CHECK && test.status !== 'success' && test.status !== 'skipped',
        ) ?? [];
      const status = worstOf(unsuccessful.map((test) => test.status));
      if (status === 'success' || status === 'skipped') continue;
      const names = listed([...new Set(unsuccessful.map((test) => test.name))], 'and');
      findings.push({
        message: `In the latest build of ${quoted(name)}, ${names} did not pass.`,
        place: declaredAt,
        status: status === 'aborted' ? 'error' : status,
      });
    }
    if (unbuilt.length === 0) return findings;
    return { findings, status: 'skipped', note: `There is no build yet of ${listed(unbuilt.map(quoted), 'and')}.` };
  },
};
