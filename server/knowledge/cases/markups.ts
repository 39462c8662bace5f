import { list, mandatory, packaged, text, type Markup } from '../../wiki/markup';
import { compiled } from '../markups';

const prefix = text('A test case that runs first.');
const file = mandatory(list('An attachment, by name or regular expression.'));

export const testCaseMarkups: readonly Markup[] = [
  {
    ...compiled('TestCase', 'Test cases as steps of findings and expected solutions.', { prefix }),
    legacyNames: ['TestSuite'],
    annotationsOf: (block) =>
      /^TestSuite$/i.test(block.writtenName.text)
        ? { ...packaged, prefix, KnowledgeBase: text('The page of the knowledge base.') }
        : undefined,
  },
  compiled('TestCaseTable', 'A test case, one step a row.', { name: text("The test case's name."), prefix }),
  compiled('TestCaseSTC', 'Test cases from attached XML files.', { file, prefix }),
  compiled('TestCaseSessionRecord', 'Recorded sessions as test cases.', { file, prefix }),
];
