/** What depends on a name without spelling it out, so that a rename cannot mend it. */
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
import { escapePattern } from '../sources/patterns';
import { pathAfter, type RenamePlan } from './plan';

export function sideEffectsOf(before: Wiki, after: Wiki, plan: RenamePlan): string[] {
  const [symbol] = plan.symbols;
  if (!symbol) return [];
  const losesRole =
    symbol.kind === 'page' &&
    entryFilesOf(before).has(symbol.file) &&
    !entryFilesOf(after).has(pathAfter(plan.moves, symbol.file));
  const notes = [
    losesRole && `A server finds the page ${quoted(symbol.name)} by that name, and will miss it.`,
    symbol.kind === 'dashboard' && `The builds so far stay under the name ${quoted(symbol.name)}.`,
  ];
  try {
    return unique([...notes.filter((note) => note !== false), ...effectsOnTests(before, after, plan, symbol.name)]);
  } catch (error) {
    if (error instanceof PatternTooSlow) return [error.message];
    throw error;
  }
}

function effectsOnTests(before: Wiki, after: Wiki, plan: RenamePlan, former: string): string[] {
  const asWord = (name: string): RegExp =>
    new RegExp(`(?<![\\p{L}\\p{N}])${escapePattern(name)}(?![\\p{L}\\p{N}])`, 'u');
  const hasFormerName = (text = ''): boolean => asWord(former).test(text) && !text.includes(plan.name);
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
