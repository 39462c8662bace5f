/** What depends on a name without being a place where it is written, so that a rename cannot mend it. */
import { baselineOf } from '../../ci/baseline-file';
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import type { PlannedTest } from '../../ci/dashboards/planned-test';
import { watchedFiles, type Trigger } from '../../ci/dashboards/trigger';
import { installedTests } from '../../ci/installed-tests';
import { selectObjects } from '../../ci/objects';
import { entryFilesOf } from '../../ci/tests/health/entry-pages';
import { unique } from '../../runtime/collections';
import { PatternTooSlow } from '../../runtime/pattern';
import { counted, quoted } from '../../runtime/words';
import type { Wiki } from '../../wiki/memo/query';
import { wordPattern } from '../sources/patterns';
import { effectsOnChoice } from './choice-effects';
import { namesLeftBehind } from './left-behind';
import { pathAfter, type RenamePlan } from './plan';

export function sideEffectsOf(before: Wiki, after: Wiki, plan: RenamePlan): string[] {
  const [symbol] = plan.symbols;
  if (!symbol) return [];
  const former = wordPattern(symbol.name);
  const hasFormerName = (text = ''): boolean => former.test(text) && !text.includes(plan.name);
  const losesRole =
    symbol.kind === 'page' &&
    entryFilesOf(before).has(symbol.file) &&
    !entryFilesOf(after).has(pathAfter(plan.moves, symbol.file));
  const frozen = baselineOf(before).entries.filter(
    ({ dashboard, test, object, message, line, arguments: given = [] }) =>
      [dashboard, test, object, message, line, ...given].some((text) => hasFormerName(text)),
  );
  const notes = [
    losesRole && `A server finds the page ${quoted(symbol.name)} by that name, and will miss it.`,
    symbol.kind === 'dashboard' && `The builds so far stay under the name ${quoted(symbol.name)}.`,
    frozen.length > 0 &&
      `The old name is in ${counted(frozen.length, 'frozen finding')}, which may count as new until you freeze again.`,
    ...namesLeftBehind(before, after, plan),
  ].filter((note) => note !== false);
  try {
    return unique([...notes, ...effectsOnChoice(before, plan), ...effectsOnTests(before, after, plan, hasFormerName)]);
  } catch (error) {
    if (error instanceof PatternTooSlow) return [...notes, error.message];
    throw error;
  }
}

function effectsOnTests(
  before: Wiki,
  after: Wiki,
  plan: RenamePlan,
  hasFormerName: (text?: string) => boolean,
): string[] {
  return dashboardsOf(before).flatMap(({ name, tests, trigger, declaredAt }) => {
    const block = declaredAt?.block?.replace(declaredAt.file, () => pathAfter(plan.moves, declaredAt.file));
    const changed = dashboardsOf(after).find((other) => other.declaredAt?.block === block);
    if (!changed) return [];
    const where = `On the dashboard ${quoted(name)},`;
    const inTests = tests.flatMap((test, index) => {
      const successor = changed.tests[index] ?? test;
      const [was, is] = [objectCount(before, test), objectCount(after, successor)];
      const stale = successor.ignores.flat().filter(hasFormerName);
      return [
        ...(was === is
          ? []
          : [`${where} ${quoted(test.selector)} gives ${test.name} ${counted(is, 'object')} instead of ${was}.`]),
        ...stale.map((text = '') => `${where} the ignore line ${quoted(text)} still has the old name.`),
      ];
    });
    const keepsPages = watchedCount(before, trigger) === watchedCount(after, changed.trigger);
    return keepsPages ? inTests : [...inTests, `${where} the trigger's pattern now matches other pages.`];
  });
}

function objectCount(wiki: Wiki, { name, selector, literal }: PlannedTest): number {
  const kind = installedTests(wiki).get(name)?.object;
  return kind ? selectObjects(wiki, kind, selector, literal).length : 0;
}

function watchedCount(wiki: Wiki, trigger: Trigger): number {
  return trigger.kind === 'save' ? trigger.pages.flatMap((pages) => watchedFiles(wiki, pages) ?? []).length : 0;
}
