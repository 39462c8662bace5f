/** The squiggles of dashboards. */
import { annotationValue, openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { unquoted, type Slice } from '../../markup/text';
import { groupBy } from '../../runtime/collections';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { titleOf } from '../../wiki/articles';
import { fileOfBlock, type BlockId } from '../../wiki/blocks';
import { wikiCodes } from '../../wiki/codes';
import type { Wiki } from '../../wiki/memo/query';
import { placeInBlock, type PlacedProblem } from '../../wiki/places';
import { ciCodes } from '../codes';
import { installedTests } from '../installed-tests';
import { declarationOf, isFormOf2010 } from './declaration';
import { LEGACY_TESTS } from './legacy-tests';
import type { ReadTest } from './planned-test';
import { selectionOf } from './selection';
import { blocksDeclaring, dashboardBlocks, templateChain, testsWithTemplates } from './templates';
import { writeWord } from './test-line';
import { checkWatchedPages } from './trigger';
import { WIKI_HEALTH } from './wiki-health';

export function checkDashboard(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const { tests, trigger, problems, skipped } = declarationOf(wiki, id);
  const hasNoTest = !isFormOf2010(block) && !annotationValue(block, 'test');
  const selections = tests
    .flatMap((read) => [...checkSelection(wiki, read), ...checkNamedInValues(wiki, read)])
    .map((found) => (isFormOf2010(block) ? found : withQuotes(block, found)));
  // A dashboard of 2010 has one page for all its tests and its trigger, and that is reported once.
  const byStart = groupBy([...selections, ...checkWatchedPages(wiki, trigger)], ({ start }) => start);
  const objects = [...byStart.values()].flatMap((alike) => alike.slice(0, 1));
  return [
    ...problems,
    // An empty value is already reported as such.
    ...tests.flatMap((read) => (read.test.name === '' ? [] : read.problems)),
    ...objects,
    ...skipped.flatMap((name) => checkSkipped(wiki, name)),
    ...checkRelations(wiki, id),
    ...(hasNoTest
      ? [
          problem(
            wikiCodes.extension,
            openerSpan(block),
            `A KnowWE server needs at least one @test.${testsWithTemplates(wiki, id).length === 0 ? ' This dashboard tests nothing.' : ''}`,
          ),
        ]
      : []),
  ];
}

/** A name with blanks would be several arguments. */
function withQuotes({ text }: Block, found: Problem): Problem {
  if (found.replacement === undefined || text[found.start - 1] === '"') return found;
  return { ...found, replacement: writeWord(found.replacement) };
}

const SELECTION_CODES = {
  'no-match': ciCodes.noMatch,
  unknown: ciCodes.unknownObject,
  invalid: ciCodes.invalidArgument,
};

function checkSelection(wiki: Wiki, { test, selectorSpan }: ReadTest): Problem[] {
  if (test.selector === '' || !installedTests(wiki).has(test.name)) return [];
  const selection = selectionOf(wiki, test);
  return selection.kind === 'objects'
    ? []
    : [problem(SELECTION_CODES[selection.kind], selectorSpan, selection.message, selection.suggestion)];
}

function checkNamedInValues(wiki: Wiki, { test, valueSpans }: ReadTest): Problem[] {
  const definition = test.faults.length > 0 ? undefined : installedTests(wiki).get(test.name);
  return (definition?.parameters ?? []).flatMap(({ name }, index) => {
    const [value, span] = [test.values[index], valueSpans[index]];
    const unknown = value === undefined ? undefined : definition?.unknownIn?.(wiki, name, value);
    return unknown && span ? problem(ciCodes.unknownObject, span, unknown.message, unknown.suggestion) : [];
  });
}

/** A name that is not installed may well be skipped for that very reason, so only a near miss is reported. */
function checkSkipped(wiki: Wiki, name: Slice): Problem[] {
  const tests = installedTests(wiki);
  const suggestion = tests.has(name.text) || LEGACY_TESTS.has(name.text) ? undefined : nearest(name.text, tests.keys());
  return suggestion === undefined
    ? []
    : [
        problem(
          ciCodes.unknownTest,
          name,
          `There is no test ${quoted(name.text)}.${didYouMean(suggestion)}`,
          suggestion,
        ),
      ];
}

/** What is wrong between this dashboard and others. */
export function checkRelations(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const { name, template } = declarationOf(wiki, id);
  const problems: PlacedProblem[] = template ? checkDashboardName(wiki, template, []) : [];
  if (template && templateChain(wiki, id).repeated === id) {
    problems.push(problem(ciCodes.templateCycle, template, `The templates lead back to ${quoted(name.text)}.`));
  }
  const others = blocksDeclaring(wiki, name.text).filter((other) => other !== id);
  if (others.length > 0) {
    const pages = listed(
      others.map((other) => quoted(titleOf(wiki, fileOfBlock(other)))),
      'and',
    );
    const related = others.map((other) => ({
      message: 'The other one',
      place: placeInBlock(other, declarationOf(wiki, other).name),
    }));
    problems.push({
      ...problem(
        ciCodes.duplicateDashboard,
        name,
        `Another dashboard is called ${quoted(name.text)} too, on ${pages}.`,
      ),
      related,
    });
  }
  return problems;
}

function checkDashboardName(wiki: Wiki, name: Slice, alsoKnown: readonly string[]): Problem[] {
  const names = [...dashboardBlocks(wiki).map((id) => declarationOf(wiki, id).name.text), ...alsoKnown];
  if (names.includes(name.text)) return [];
  const suggestion = nearest(name.text, names);
  return [
    problem(
      ciCodes.unknownDashboard,
      name,
      `There is no dashboard ${quoted(name.text)}.${didYouMean(suggestion)}`,
      suggestion,
    ),
  ];
}

export function checkDaemon(wiki: Wiki, block: Block): Problem[] {
  const name = annotationValue(block, 'name');
  return name?.text
    ? checkDashboardName(wiki, unquoted(name), dashboardBlocks(wiki).length === 0 ? [WIKI_HEALTH] : [])
    : [];
}
