/** Moves old dashboards and test lines to today's form. */
import { ciCodes } from '../ci/codes';
import { declarationOf, isFormOf2010 } from '../ci/dashboards/declaration';
import { argumentsOf, type PlannedTest } from '../ci/dashboards/planned-test';
import { writeWord } from '../ci/dashboards/test-line';
import type { Trigger } from '../ci/dashboards/trigger';
import { exactly } from '../ci/ignore-lines';
import { installedTests } from '../ci/installed-tests';
import { annotationValue } from '../markup/block';
import type { Wiki } from '../wiki/memo/query';
import { blockAround, editInBlock, replacementTitle, type Fault, type Fix } from './fix';

const ANNOTATIONS_OF_2010 = ['id', 'monitoredarticle', 'tests', 'trigger'];

/** The name stays, and with it the history. */
export function moderniseDashboard(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  if (around?.node.block.markup !== 'CIDashboard' || !isFormOf2010(around.node.block)) return [];
  const { id, node } = around;
  const { text, content, annotations } = node.block;
  const { name, trigger, tests, problems } = declarationOf(wiki, id);
  // A trigger that cannot be read keeps its text and its error, instead of turning into onDemand.
  const isUnread = problems.some(({ code }) => code === ciCodes.invalidTrigger);
  const unread = isUnread ? annotationValue(node.block, 'trigger')?.text : undefined;
  const others = annotations.filter((one) => !ANNOTATIONS_OF_2010.includes(one.name.text.toLowerCase()));
  const lines = [
    '%%CIDashboard',
    ...(content.text === '' ? [] : [content.text]),
    `@name: ${name.text}`,
    `@trigger: ${unread ?? writeTrigger(trigger)}`,
    ...tests.map(({ test }) => `@test: ${writeTestLine(wiki, test)}`),
    ...others.map(({ start, end }) => text.slice(start, end)),
    '%',
  ];
  const edit = editInBlock(wiki, id, { start: 0, end: text.length }, lines.join('\n'));
  return [{ title: "Rewrite the dashboard in today's form", edits: [edit], isPreferred: true }];
}

/** For a test whose successor takes other arguments. */
export function moderniseTestLine(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  if (around?.node.block.markup !== 'CIDashboard' || isFormOf2010(around.node.block)) return [];
  const read = declarationOf(wiki, around.id).tests.find(({ span }) => span.start === around.span.start);
  if (!read || fault.replacement !== undefined) return [];
  const line = writeTestLine(wiki, read.test);
  return [{ title: replacementTitle(line), edits: [editInBlock(wiki, around.id, read.span, line)], isPreferred: true }];
}

function writeTrigger(trigger: Trigger): string {
  if (trigger.kind === 'demand') return 'onDemand';
  if (trigger.kind === 'schedule') return `onSchedule "${trigger.cron}"`;
  return `onSave ${trigger.pages.map(({ text }) => `"${text}"`).join(' ') || '".*"'}`;
}

function writeTestLine(wiki: Wiki, test: PlannedTest): string {
  const isNameForPattern = test.literal && !installedTests(wiki).get(test.name)?.object.exact;
  const given = argumentsOf(isNameForPattern ? { ...test, selector: exactly(test.selector) } : test);
  return [test.name, ...given.map(writeWord)].join(' ');
}
