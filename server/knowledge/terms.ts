/** A knowledge base's terms, for navigation, rename and the tests on terms. */
import type { BlockId } from '../wiki/blocks';
import { sameData, type Wiki } from '../wiki/memo/query';
import { placeInBlock } from '../wiki/places';
import type { TermDefinition, TermOccurrence, TermSource } from '../wiki/terms';
import { compiledBlockOf } from './compile/block';
import { blocksOfMarkups, perKnowledgeBase } from './compile/keys';
import { parsedBlockOf } from './compile/parsed';
import { memberKey, type Mention } from './compile/resolver';
import { isCaseSensitive, keyOf } from './compile/signatures';
import { NO, YES } from './model';

export { writeMention, type Mention } from './compile/resolver';

/** Each name in a block, with what `writeMention` needs to put another in its place. */
export function mentionsIn(wiki: Wiki, compiler: BlockId, block: BlockId): readonly Mention[] {
  return compiledBlockOf(wiki, compiler, block).mentions;
}

const definingBlocksOf = blocksOfMarkups('Question', 'Solution', 'CoveringList', 'DiaFlux');

const definitionsIn = perKnowledgeBase((wiki, compiler, block: BlockId): readonly TermDefinition[] => {
  const written = mentionsIn(wiki, compiler, block)
    .filter(({ defines }) => defines)
    .map(({ key, text, owner, kinds, inner }) => {
      const kind = kinds.join();
      const place = placeInBlock(block, inner);
      if (owner === undefined) return { key, name: text, kind, place };
      return { key, name: `${owner}#${text}`, localName: text, kind: kind === 'choice' ? kind : `${kind} node`, place };
    });
  const caseSensitive = isCaseSensitive(wiki, compiler);
  const fixed = (parsedBlockOf(wiki, block).definitions ?? []).flatMap(({ name, type }) =>
    type?.name === 'yn'
      ? [YES, NO].map((choice) => ({
          key: memberKey(keyOf(name.text, caseSensitive), 'choice', keyOf(choice, caseSensitive)),
          name: `${name.text}#${choice}`,
          localName: choice,
          kind: 'choice',
          place: placeInBlock(block, type),
          imported: true,
        }))
      : [],
  );
  return [...written, ...fixed];
}, sameData);

function occurrenceOf({ key, defines, quoted, context, inner, start, end }: Mention): TermOccurrence {
  const role = defines ? 'definition' : 'reference';
  if (quoted) return { ...inner, key, role, spelling: 'quoted', token: { start, end } };
  return { ...inner, key, role, spelling: context === 'xml' || context === 'attribute' ? 'xml' : 'bare' };
}

export const knowledgeTerms: TermSource = {
  compiler: 'KnowledgeBase',
  definitions: (wiki, compiler) =>
    definingBlocksOf(wiki, compiler).flatMap((block) => definitionsIn(wiki, compiler, block)),
  occurrences: (wiki, compiler, block) => mentionsIn(wiki, compiler, block).map(occurrenceOf),
};
