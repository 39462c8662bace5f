/** What a term is and what it is called. Without places, so that typing in a large ontology does not gather them anew. */
import { definitionsIn, importedDefinitionsOf } from '../ontology/definitions';
import { blockQuery, contentBlocksOf } from '../ontology/options';
import { markupOfBlock, type BlockId } from '../wiki/blocks';
import { query, sameData, type Wiki } from '../wiki/memo/query';
import { definitionsByTermOf, type TermDefinition } from '../wiki/terms';
import type { SymbolOf } from './symbol';

type Label = Pick<TermDefinition, 'key' | 'kind' | 'name'>;

const labelsIn = blockQuery(
  (wiki, ontology, block): readonly Label[] =>
    definitionsIn(wiki, ontology, block).map(({ key, kind, name }) => ({ key, kind, name })),
  sameData,
);

const labelsOf = query((wiki, ontology: BlockId): ReadonlyMap<string, Label> => {
  const written = contentBlocksOf(wiki, ontology).flatMap((block) => labelsIn(wiki, ontology, block));
  return new Map([...written, ...importedDefinitionsOf(wiki, ontology)].reverse().map((label) => [label.key, label]));
});

/** From its first definition. An ontology's term has its prefix; a choice or a node lacks its owner. */
export function labelOf(wiki: Wiki, { compiler, key }: SymbolOf<'term'>): Label | undefined {
  if (markupOfBlock(compiler) === 'Ontology') return labelsOf(wiki, compiler).get(key);
  const first = definitionsByTermOf(wiki, compiler).get(key)?.[0];
  return first && { key, kind: first.kind, name: first.localName ?? first.name };
}
