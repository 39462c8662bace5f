import type { Block } from '../../markup/block';
import { quoted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { compilersOfBlock } from '../../wiki/compilers';
import { list, mandatory, packaged, text, type Markup } from '../../wiki/markup';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import { checkTermUser } from '../checks';
import { compiled } from '../markups';
import { casesInBlock } from './cases';
import { fitCase, prefixProblems } from './prepare';
import { placeInCase } from './written-case';

const prefix = text('A test case that runs first.');
const file = mandatory(list('An attachment, by name or regular expression.'));

function checkWritten(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const unreadable = casesInBlock(wiki, id).flatMap(({ problems }) => problems);
  return [...unreadable, ...prefixProblems(wiki, id), ...checkTermUser(wiki, block, id)];
}

/** What is wrong in an attachment is shown on its `@file`, with a link to the place. */
function checkAttached(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  if (block.annotations.every(({ name }) => name.text.toLowerCase() !== 'file')) return [];
  const problems = casesInBlock(wiki, id).flatMap((written) => {
    const { importedAt, alias = '' } = written;
    if (!importedAt) return written.problems;
    const misfits = compilersOfBlock(wiki, id).flatMap((compiler) => fitCase(wiki, written, compiler).problems);
    return [...written.problems, ...misfits].map(({ code, message, ...span }) => ({
      ...importedAt,
      code,
      message: `In ${quoted(alias)}: ${message}`,
      related: [{ message, place: placeInCase(written, span) }],
    }));
  });
  const distinct = new Map(problems.toReversed().map((one) => [one.message, one]));
  return [...[...distinct.values()].reverse(), ...prefixProblems(wiki, id)];
}

export const testCaseMarkups: readonly Markup[] = [
  {
    ...compiled('TestCase', 'Test cases as steps of findings and expected solutions.', { prefix }),
    legacyNames: ['TestSuite'],
    annotationsOf: (block) =>
      /^TestSuite$/i.test(block.writtenName.text)
        ? { ...packaged, prefix, KnowledgeBase: text('The page of the knowledge base.') }
        : undefined,
    check: checkWritten,
  },
  {
    ...compiled('TestCaseTable', 'A test case, one step a row.', { name: text("The test case's name."), prefix }),
    check: checkWritten,
  },
  { ...compiled('TestCaseSTC', 'Test cases from attached XML files.', { file, prefix }), check: checkAttached },
  {
    ...compiled('TestCaseSessionRecord', 'Recorded sessions as test cases. KnowCI cannot replay them.', {
      file,
      prefix,
    }),
    check: checkAttached,
  },
];
