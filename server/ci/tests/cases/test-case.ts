import { caseHeadsOf, type CaseKey } from '../../../knowledge/cases/cases';
import { didYouMean, nearest } from '../../../runtime/nearest';
import { PatternTooSlow } from '../../../runtime/pattern';
import { quoted } from '../../../runtime/words';
import type { BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { namesOf, selectObjects } from '../../objects';
import type { TestDefinition } from '../../test';
import { knowledgeBaseKind } from '../knowledge/knowledge-base-kind';
import { unusedPackagesNote } from '../untested';
import { mattersToCases, runTestCase } from './run-case';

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
  unknownIn(wiki, parameter, value) {
    try {
      const isKnown = parameter !== 'KnowledgeBase' || selectObjects(wiki, knowledgeBaseKind, value).length > 0;
      return isKnown ? undefined : noBase(wiki, value);
    } catch (error) {
      if (error instanceof PatternTooSlow) return { message: error.message };
      throw error;
    }
  },
  run(wiki, object, call) {
    const selector = call.arguments.text('KnowledgeBase') ?? '';
    const bases = selectObjects(wiki, knowledgeBaseKind, selector).map(({ key }) => key as BlockId);
    if (bases.length === 0) return [{ message: noBase(wiki, selector).message, status: 'error' }];
    const skipsOutOfRange = call.arguments.text('ValueOutOfRange') === 'skip';
    const [note] = unusedPackagesNote(wiki, mattersToCases);
    return { findings: runTestCase(wiki, object.key as CaseKey, { bases, skipsOutOfRange }), note };
  },
};

function noBase(wiki: Wiki, selector: string): { message: string; suggestion?: string } {
  const suggestion = nearest(selector, knowledgeBaseKind.list(wiki).flatMap(namesOf));
  return { message: `No knowledge base matches ${quoted(selector)}.${didYouMean(suggestion)}`, suggestion };
}
