/** How dashboards and daemons look in a rendered page: as the state of their latest build. */
import type { TestResult } from '../../../protocol/results';
import { annotationText } from '../../markup/block';
import { element, type Content } from '../../render/document/content';
import { sourceLink } from '../../render/document/links';
import { tableOf } from '../../render/document/prose';
import type { MarkupRenderer } from '../../render/document/renderers';
import { card, sourceOf } from '../../render/document/source-card';
import { quoted } from '../../runtime/words';
import { latestBuildOf } from '../latest-builds';
import { dashboardsOf } from './dashboards';
import { argumentsOf } from './planned-test';
import { describeTrigger } from './trigger';

function badge(status: string | undefined): Content {
  return element('span', status ? `badge status-${status}` : 'badge', status ?? 'not built');
}

function findingCount({ totalFindings, baseline }: Pick<TestResult, 'totalFindings' | 'baseline'>): string {
  const frozen = baseline?.frozen ?? 0;
  return [totalFindings - frozen, frozen && `${frozen} frozen`].filter(Boolean).join(' and ');
}

const dashboard: MarkupRenderer = {
  markup: 'CIDashboard',
  render(block, { wiki }, id) {
    const declared = dashboardsOf(wiki).find(({ declaredAt }) => declaredAt?.block === id);
    if (!declared) return card('CIDashboard', undefined, sourceOf(block));
    const build = latestBuildOf(wiki, declared.name);
    const rows = declared.tests.map((test) => {
      const given = argumentsOf(test).join(' ');
      const result = build?.tests.find((one) => one.name === test.name && one.arguments.join(' ') === given);
      return [
        [test.name, given && [' ', element('tt', {}, given)], test.mode !== 'normal' && ` (${test.mode})`],
        badge(result?.status),
        result ? findingCount(result) : '',
      ];
    });
    return card(
      'CIDashboard',
      [declared.name, ' ', badge(build?.status)],
      tableOf(['Test', 'Status', 'Findings'], rows),
      element('div', 'markup-notes', describeTrigger(declared.trigger)),
    );
  },
};

const daemon = (markup: string): MarkupRenderer => ({
  markup,
  render(block, context) {
    const { wiki } = context;
    const name = annotationText(block, 'name') ?? '';
    const found = dashboardsOf(wiki).find((one) => one.name === name);
    const state = found
      ? [
          found.declaredAt ? sourceLink(wiki, found.declaredAt, name) : name,
          ' ',
          badge(latestBuildOf(wiki, name)?.status),
        ]
      : context.error(`There is no dashboard ${quoted(name)}.`);
    return element(block.form === 'inline' ? 'span' : 'p', {}, state);
  },
});

export const dashboardRenderers = [dashboard, daemon('CIDaemon'), daemon('CIDaemonInline')];
