/** The squiggles of knowledge blocks. */
import type { Block } from '../markup/block';
import { groupBy } from '../runtime/collections';
import { listed, quoted } from '../runtime/words';
import { markupOfBlock, type BlockId } from '../wiki/blocks';
import { compilerAt, compilersOfBlock } from '../wiki/compilers';
import { sameData, type Wiki } from '../wiki/memo/query';
import type { PlacedProblem } from '../wiki/places';
import { compileBlock, compiledBlockOf } from './compile/block';
import { perKnowledgeBase } from './compile/keys';
import { propertyProblemsOf } from './properties';
import { hierarchyProblemsOf } from './terminology';

export { termUsersPoint, type TermUser } from './compile/block';

const MERGED = new Map([
  ['Question', hierarchyProblemsOf],
  ['Solution', hierarchyProblemsOf],
  ['Property', propertyProblemsOf],
  ['PropertyTable', propertyProblemsOf],
]);

/** What is wrong with a block in one knowledge base. */
export const problemsInKnowledgeBase = perKnowledgeBase(
  (wiki, compiler, id: BlockId): readonly PlacedProblem[] => [
    ...compiledBlockOf(wiki, compiler, id).problems,
    ...(MERGED.get(markupOfBlock(id))?.(wiki, compiler).get(id) ?? []),
  ],
  sameData,
);

/** A markup's `check`. A problem that only some of the block's knowledge bases have names them. */
export function checkTermUser(wiki: Wiki, _block: Block, id: BlockId): readonly PlacedProblem[] {
  const compilers = compilersOfBlock(wiki, id);
  if (compilers.length === 0) return compileBlock(wiki, undefined, id).problems;
  const all = compilers.flatMap((compiler) =>
    problemsInKnowledgeBase(wiki, compiler, id).map((found) => ({ compiler, found })),
  );
  return [...groupBy(all, ({ found }) => `${found.start} ${found.end} ${found.code.id}`).values()].flatMap((same) =>
    same.slice(0, 1).map(({ found }) => {
      if (same.length >= compilers.length) return found;
      const names = same.map(({ compiler }) => quoted(compilerAt(wiki, compiler).name));
      const onlyIn = same.map(({ compiler }) => compiler);
      return { ...found, onlyIn, message: `In ${listed(names, 'and')}: ${found.message}` };
    }),
  );
}
