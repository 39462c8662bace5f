/** Dashboards as the runner needs them. */
import { openerSpan } from '../../markup/block';
import { sliceAt } from '../../markup/text';
import { titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { checkAgainstMarkup } from '../../wiki/checks/annotations';
import { wikiCodes } from '../../wiki/codes';
import { diagnosticsOf } from '../../wiki/diagnostics';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { placeInBlock, type Place } from '../../wiki/places';
import { SETTINGS_FILE } from '../../wiki/settings';
import { markupNamed } from '../../wiki/trees';
import type { TestFinding } from '../test';
import { checkRelations } from './check';
import { declarationOf, DEFAULT_PRIORITY } from './declaration';
import { planTest, type PlannedTest } from './planned-test';
import { blocksDeclaring, dashboardBlocks, templateChain, testsWithTemplates } from './templates';
import type { Trigger } from './trigger';
import { SETTINGS_TEST, WIKI_HEALTH, wikiHealthTests } from './wiki-health';

export interface Dashboard {
  /** Unique in the wiki. */
  readonly name: string;
  readonly declaredAt?: Place;
  readonly trigger: Trigger;
  readonly priority: number;
  readonly tests: readonly PlannedTest[];
  /** Mistakes through which a test may have been lost. They make each build an error. */
  readonly faults: readonly TestFinding[];
}

export const META_CHECK = 'DashboardMetaCheck';

/** In the order of building. Never empty. */
export const dashboardsOf = query((wiki): readonly Dashboard[] => {
  const declared = dashboardBlocks(wiki).map((id) => dashboardAt(wiki, id));
  if (declared.length === 0) return [wikiHealth(wiki)];
  // One that judges the others' builds comes after them.
  const judgesOthers = (dashboard: Dashboard): number =>
    Number(dashboard.tests.some((test) => test.name === META_CHECK));
  return declared.sort((a, b) => judgesOthers(a) - judgesOthers(b) || b.priority - a.priority);
}, sameData);

function dashboardAt(wiki: Wiki, id: BlockId): Dashboard {
  const { name, trigger, priority } = declarationOf(wiki, id);
  const isFirstOfName = blocksDeclaring(wiki, name.text)[0] === id;
  return {
    name: isFirstOfName ? name.text : `${name.text} (${titleOf(wiki, fileOfBlock(id))}, ${ordinalOfBlock(id)})`,
    declaredAt: placeInBlock(id, openerSpan(blockOf(wiki, id))),
    trigger,
    priority,
    tests: withSettingsTest(wiki, testsWithTemplates(wiki, id)),
    faults: templateChain(wiki, id).chain.flatMap((link) => faultsOf(wiki, link)),
  };
}

function faultsOf(wiki: Wiki, id: BlockId): TestFinding[] {
  const block = blockOf(wiki, id);
  const markup = markupNamed(wiki, block.markup);
  const unknown = markup
    ? checkAgainstMarkup(block, markup).filter(({ code }) => code === wikiCodes.unknownAnnotation)
    : [];
  const faults: { message: string; start: number; end: number }[] = [...unknown, ...checkRelations(wiki, id)];
  if (block.form === 'multi-line' && !/\n[^\S\n]*\/?%$/.test(block.text)) {
    faults.push({
      ...openerSpan(block),
      message: 'The dashboard is not closed with %, so its list of tests may be incomplete.',
    });
  }
  return faults.map((fault) => ({ message: fault.message, place: placeInBlock(id, fault), status: 'error' }));
}

export function wikiHealth(wiki: Wiki): Dashboard {
  const tests = Object.entries(wikiHealthTests).flatMap(([group, lines]) =>
    planLines(wiki, lines).map((test) => ({ ...test, group })),
  );
  return { name: WIKI_HEALTH, trigger: { kind: 'save', pages: [] }, priority: DEFAULT_PRIORITY, tests, faults: [] };
}

/** A dashboard of test lines that stand on no page. */
export function looseDashboard(wiki: Wiki, name: string, lines: readonly string[]): Dashboard {
  return {
    name,
    trigger: { kind: 'save', pages: [] },
    priority: DEFAULT_PRIORITY,
    tests: withSettingsTest(wiki, planLines(wiki, lines)),
    faults: [],
  };
}

const hasInvalidSettings = query((wiki) =>
  diagnosticsOf(wiki, SETTINGS_FILE).some(({ severity }) => severity === 'error'),
);

/** A setting that is dropped may be the one that would have failed the build, so no build passes over one. */
function withSettingsTest(wiki: Wiki, tests: readonly PlannedTest[]): readonly PlannedTest[] {
  if (!hasInvalidSettings(wiki) || tests.some(({ name }) => name === SETTINGS_TEST)) return tests;
  return [...planLines(wiki, [`${SETTINGS_TEST} .*`]), ...tests];
}

function planLines(wiki: Wiki, lines: readonly string[]): PlannedTest[] {
  return lines.map(
    (line) => planTest(wiki, sliceAt(0, line.replace(/^\s*@test\s*[:=]?/i, '').replace(/\r\n?/g, '\n')), 'normal').test,
  );
}
