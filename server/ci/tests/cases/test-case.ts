import { caseHeadsOf, type CaseKey } from '../../../knowledge/cases/cases';
import { didYouMean, nearest } from '../../../runtime/nearest';
import { quoted } from '../../../runtime/words';
import type { BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { namesOf, selectObjects } from '../../objects';
import type { TestDefinition, TestFinding } from '../../test';
import { knowledgeBaseKind } from '../knowledge/knowledge-base-kind';
import { runTestCase } from './run-case';

export const testCase: TestDefinition = {
  name: 'TestCase',
  description:
    'Runs the test case on each knowledge base that matches. A failure says what was expected, what came out and why.',
  object: { name: 'TestCase', noun: 'test case', list: (wiki) => caseHeadsOf(wiki) },
  parameters: [
    { name: 'KnowledgeBase', type: 'regex', description: 'The knowledge bases to run it on, by page, name or id.' },
    {
      name: 'ValueOutOfRange',
      type: ['skip', 'set'],
      optional: true,
      description: "Whether a number outside its question's range is left out or entered. Default: set.",
    },
  ],
  run(wiki, object, call) {
    const selector = call.arguments.text('KnowledgeBase') ?? '';
    const bases = selectObjects(wiki, knowledgeBaseKind, selector).map(({ key }) => key as BlockId);
    if (bases.length === 0) return [noBase(wiki, selector)];
    const skipsOutOfRange = call.arguments.text('ValueOutOfRange') === 'skip';
    return runTestCase(wiki, object.key as CaseKey, { bases, skipsOutOfRange });
  },
};

function noBase(wiki: Wiki, selector: string): TestFinding {
  const suggestion = nearest(selector, knowledgeBaseKind.list(wiki).flatMap(namesOf));
  return { message: `No knowledge base matches ${quoted(selector)}.${didYouMean(suggestion)}`, status: 'error' };
}
