/** The content of each markup of a knowledge base. */
import { withoutComments } from '../../../knowledge/syntax/names';
import { sliceAt } from '../../../markup/text';
import { MAX_LOOK_BACK, type BlockSite } from '../../site';
import { missing, type Suggestion } from '../suggestion';
import { completeAction, completeCondition, keywordsFor } from './clauses';
import { completeFlowchart } from './flowchart';
import { completeProperty } from './properties';
import { completeQuestionTree } from './question-tree';
import { completeAbstractionTable, completeCaseTable, completePropertyTable, completeRuleTable } from './tables';
import { afterLast, blotted, followedBy, nameGap, termsFor, valuesFor } from './terms';

type Completer = (site: BlockSite) => Suggestion[];

const RULE_KEYWORD = /(?<!\S)(?:IF|WENN|EXCEPT|AUSSER|THEN|DANN|ELSE|ANSONSTEN|UNKNOWN|UNBEKANNT)(?=\s)(?!\s*\[)/g;

function completeRule(site: BlockSite): Suggestion[] {
  const text = site.before.slice(-4 * MAX_LOOK_BACK);
  const keyword = [...blotted(text).matchAll(RULE_KEYWORD)].at(-1);
  const clause = keyword ? text.slice(keyword.index + keyword[0].length) : '';
  // What follows an empty line is the next rule, or prose.
  if (!keyword || /\S\s*\n\s*\n/.test(clause))
    return /^\s*(?:I|IF|if)?$/.test(site.line) ? keywordsFor(site, ['IF']) : [];
  const next = ['THEN', 'ELSE', 'EXCEPT', 'UNKNOWN'].filter((word) => word !== keyword[0]);
  if (/^(?:IF|WENN)$/.test(keyword[0]))
    return completeCondition(site, clause, { next: ['THEN', 'EXCEPT'], expected: true });
  if (/^\s*\w*$/.test(site.line)) next.unshift('IF');
  const complete = /^(?:EXCEPT|AUSSER)$/.test(keyword[0]) ? completeCondition : completeAction;
  return complete(site, clause, {
    next: next.filter((word) => word !== 'THEN' || complete === completeCondition),
    expected: true,
  });
}

/** The text since the last brace, and whether that one opens. */
function sinceBrace({ before }: BlockSite): { text: string; isInside: boolean } {
  const text = afterLast(before, /[{}]/g);
  return { text, isInside: before[before.length - text.length - 1] === '{' };
}

function completeCoveringList(site: BlockSite): Suggestion[] {
  const { text, isInside } = sinceBrace(site);
  if (isInside) return completeCondition(site, afterLast(text, /,/g));
  const gap = nameGap(site, afterLast(site.line, /[,}]/g), false);
  return gap ? termsFor(site, gap, ['solution']) : [];
}

/** `[time] answers : expected values : expected solutions;` */
function completeTestCase(site: BlockSite): Suggestion[] {
  const { text, isInside } = sinceBrace(site);
  if (!isInside) return [];
  const step = afterLast(text, /;/g).replace(/^\s*\[[^\]]*\]/, '');
  const isAnswer = !blotted(step).includes(':');
  const item = afterLast(step, /[:,]/g);
  const divider = blotted(item).indexOf(isAnswer ? '=' : '(');
  const gap = nameGap(site, item.slice(divider + 1), divider >= 0);
  if (!gap) return [];
  if (divider < 0) return termsFor(site, gap, isAnswer ? ['question'] : ['solution', 'question']);
  const values = valuesFor(site, gap, item.slice(0, divider), 'answer');
  return isAnswer ? values : followedBy(values, missing(')', site, gap));
}

/** Offers nothing in a `//` comment, and hides the earlier ones. */
function outsideComments(completer: Completer): Completer {
  const blanked = (text: string): string => withoutComments(sliceAt(0, text)).text;
  return (site) => (blanked(site.line) === site.line ? completer({ ...site, before: blanked(site.before) }) : []);
}

export const knowledgeContents: Readonly<Record<string, Completer>> = {
  Question: outsideComments(completeQuestionTree),
  Rule: outsideComments(completeRule),
  RuleTable: outsideComments(completeRuleTable),
  AbstractionTable: outsideComments(completeAbstractionTable),
  CoveringList: outsideComments(completeCoveringList),
  Property: outsideComments(completeProperty),
  PropertyTable: outsideComments(completePropertyTable),
  TestCase: outsideComments(completeTestCase),
  TestCaseTable: outsideComments(completeCaseTable),
  DiaFlux: completeFlowchart,
};
