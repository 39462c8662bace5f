/** The quick fixes of a problem. */
import { syntaxCodes } from '../markup/codes';
import type { Code } from '../markup/problem';
import { wikiCodes } from '../wiki/codes';
import { includeCodes } from '../wiki/includes/check';
import type { Wiki } from '../wiki/memo/query';
import { closeBlock, closeWith } from './closers';
import { createPage } from './create-page';
import type { Fault, Fix, Fixer } from './fix';
import { defineKnowledgeTerm } from './knowledge-terms';
import { moderniseDashboard, moderniseTestLine } from './legacy-dashboards';
import { moderniseAnnotation, moderniseMarkup, renameLegacyMarkup, renameQuestionTree } from './legacy-markups';
import { replaceUsesThis } from './legacy-packages';
import { defineOntologyTerm } from './ontology-terms';
import { declarePrefix, respellNamespace } from './prefixes';

const FIXERS = new Map<Code, readonly Fixer[]>([
  [wikiCodes.missingPage, [createPage]],
  [includeCodes.missing, [createPage]],
  [wikiCodes.undefinedTerm, [defineKnowledgeTerm, defineOntologyTerm, respellNamespace, declarePrefix]],
  [syntaxCodes.unterminated, [closeBlock]],
  [syntaxCodes.unclosedStyle, [closeWith('/%')]],
  [syntaxCodes.unclosedCode, [closeWith('}}}')]],
  [syntaxCodes.unclosedPlugin, [closeWith('}]')]],
  [syntaxCodes.unknownMarkup, [renameQuestionTree]],
  [wikiCodes.legacy, [moderniseDashboard, moderniseTestLine, replaceUsesThis, renameLegacyMarkup]],
  [wikiCodes.deprecatedMarkup, [moderniseMarkup]],
  [wikiCodes.deprecatedAnnotation, [moderniseAnnotation]],
]);

/** Beside the problem's own `replacement`, and the likeliest first. May reject with Pending. */
export async function fixesFor(wiki: Wiki, fault: Fault): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const fixer of FIXERS.get(fault.code) ?? []) fixes.push(...(await fixer(wiki, fault)));
  return fixes;
}
