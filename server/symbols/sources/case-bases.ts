/** The knowledge bases whose terms a block uses. A test case need not be in the packages of one that it is run on. */
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import type { PlannedTest } from '../../ci/dashboards/planned-test';
import { selectionOf } from '../../ci/dashboards/selection';
import { selectObjects } from '../../ci/objects';
import { basesForCase } from '../../ci/tests/cases/run-case';
import { testCase } from '../../ci/tests/cases/test-case';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import { CASE_MARKUPS, caseAt, chainOf, type CaseKey } from '../../knowledge/cases/cases';
import { unique } from '../../runtime/collections';
import { PatternTooSlow } from '../../runtime/pattern';
import { markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compilersOfBlock } from '../../wiki/compilers';
import { query, sameData, type Wiki } from '../../wiki/memo/query';

function basesNamedBy(wiki: Wiki, { values: [selector = ''] }: PlannedTest): BlockId[] {
  try {
    return selectObjects(wiki, knowledgeBaseKind, selector).map(({ key }) => key as BlockId);
  } catch (error) {
    if (error instanceof PatternTooSlow) return [];
    throw error;
  }
}

/** By the blocks of the cases and of their prefixes. */
const testedBasesOf = query((wiki): ReadonlyMap<BlockId, readonly BlockId[]> => {
  const byBlock = new Map<BlockId, BlockId[]>();
  for (const test of dashboardsOf(wiki).flatMap(({ tests }) => tests)) {
    const selection = test.name === testCase.name ? selectionOf(wiki, test) : undefined;
    if (selection?.kind !== 'objects') continue;
    const named = basesNamedBy(wiki, test);
    for (const key of selection.objects.map((object) => object.key as CaseKey)) {
      const bases = basesForCase(wiki, caseAt(wiki, key), named);
      for (const { block } of chainOf(wiki, key)) byBlock.set(block, unique([...(byBlock.get(block) ?? []), ...bases]));
    }
  }
  return byBlock;
}, sameData);

export function knowledgeBasesOf(wiki: Wiki, id: BlockId): BlockId[] {
  const compiling = compilersOfBlock(wiki, id).filter((compiler) => markupOfBlock(compiler) === 'KnowledgeBase');
  if (!CASE_MARKUPS.includes(markupOfBlock(id))) return compiling;
  return unique([...compiling, ...(testedBasesOf(wiki).get(id) ?? [])]);
}
