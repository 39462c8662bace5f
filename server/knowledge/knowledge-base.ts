/** Puts the compiled blocks together. Squiggles never wait for this; tests and consultations do. */
import { annotationValue } from '../markup/block';
import { unquoted } from '../markup/text';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, ordinalOfBlock, type BlockId } from '../wiki/blocks';
import { compilerAt } from '../wiki/compilers';
import { query, sameData, summary } from '../wiki/memo/query';
import { frameErrorsOf } from '../wiki/omissions';
import { placeInBlock } from '../wiki/places';
import { problemsInKnowledgeBase } from './checks';
import { compiledBlockOf } from './compile/block';
import { mergeLists } from './compile/covering-lists';
import { blocksOfMarkups, perKnowledgeBase } from './compile/keys';
import { optionOf } from './compile/options';
import type { CompileError, KnowledgeBase } from './model';
import { describedTermsOf } from './properties';
import { openerPlaceOf } from './terminology';

export const KNOWLEDGE_MARKUPS = [
  ...['Question', 'Solution', 'Rule', 'RuleTable', 'AbstractionTable', 'CoveringList', 'CoveringListSettings'],
  ...['Property', 'PropertyTable', 'DiaFlux'],
];

const knowledgeBlocksOf = blocksOfMarkups(...KNOWLEDGE_MARKUPS);

/** Its names, without compiling it. */
export const knowledgeBaseHeadOf = summary(
  (wiki, compiler: BlockId): Pick<KnowledgeBase, 'id' | 'name' | 'page' | 'place' | 'potentialSolutions'> => {
    const block = blockOf(wiki, compiler);
    const { name, page } = compilerAt(wiki, compiler);
    const siblings = blockIdsOf(wiki, fileOfBlock(compiler)).filter((id) => markupOfBlock(id) === block.markup);
    const id = annotationValue(block, 'id');
    const potential = optionOf(block, 'diaflux-PotentialSolutions');
    return {
      id: id?.text ? unquoted(id).text : siblings.length > 1 ? `${page}${ordinalOfBlock(compiler)}` : page,
      name,
      page,
      place: openerPlaceOf(wiki, compiler),
      potentialSolutions: potential === 'suggest' || potential === 'precise' ? potential : 'ignore',
    };
  },
);

/** By each code's own severity: turning a squiggle off does not bring back what was left out. */
const errorsIn = perKnowledgeBase(
  (wiki, compiler, id: BlockId): readonly CompileError[] =>
    [...problemsInKnowledgeBase(wiki, compiler, id), ...frameErrorsOf(wiki, id)]
      .filter(({ code }) => code.severity === 'error')
      .sort((a, b) => a.start - b.start)
      .map((found) => ({ message: found.message, place: placeInBlock(id, found) })),
  sameData,
);

/** The key is the id of the `%%KnowledgeBase` block. */
export const knowledgeBaseOf = query((wiki, compiler: BlockId): KnowledgeBase => {
  const ids = knowledgeBlocksOf(wiki, compiler);
  const blocks = ids.map((id) => compiledBlockOf(wiki, compiler, id));
  return {
    ...knowledgeBaseHeadOf(wiki, compiler),
    ...describedTermsOf(wiki, compiler),
    rules: blocks.flatMap(({ rules }) => rules),
    coveringLists: mergeLists(blocks),
    flowcharts: new Map(blocks.flatMap(({ flowchart }) => (flowchart ? [[flowchart.name, flowchart] as const] : []))),
    errors: [compiler, ...ids].flatMap((id) => errorsIn(wiki, compiler, id)),
  };
});
