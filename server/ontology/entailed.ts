/** The stores of an ontology as queries. Each throws Pending, and ReasoningTooLarge. */
import type { BlockId } from '../wiki/blocks';
import { background } from '../wiki/memo/background';
import { query, sameData, type Query, type Wiki } from '../wiki/memo/query';
import type { Place } from '../wiki/places';
import { extensionPoint } from '../wiki/registry';
import { assertedChunksOf } from './asserted';
import { ruleSetOf } from './options';
import type { TripleChunk } from './rdf';
import type { Reasoning } from './reasoning/rules';
import { Store, type Entailment } from './reasoning/store';

export interface ConstructedChunk extends TripleChunk {
  readonly place: Place;
}

/** Triples made by queries. Such a source reads `entailedBeforeConstructsOf`, never `entailedOf`. */
export const constructsPoint =
  extensionPoint<(wiki: Wiki, ontology: BlockId) => readonly ConstructedChunk[]>('ontology-constructs');

export const constructedChunksOf = query(
  (wiki, ontology: BlockId): readonly ConstructedChunk[] =>
    wiki.registry
      .all(constructsPoint)
      .flatMap((source) => source(wiki, ontology))
      .filter(({ triples }) => triples.length > 0),
  sameData,
);

function entailment(
  chunksOf: (wiki: Wiki, ontology: BlockId) => readonly TripleChunk[],
  reasoningOf: (wiki: Wiki, ontology: BlockId) => Reasoning,
): Query<BlockId, Entailment> {
  // It reads nothing, so it lasts for as long as the ontology's triples are wanted.
  const storeOf = query<Store, BlockId>(() => new Store());
  return background(
    (wiki, ontology: BlockId) => ({
      store: storeOf(wiki, ontology),
      reasoning: reasoningOf(wiki, ontology),
      chunks: chunksOf(wiki, ontology),
    }),
    ({ store, chunks, reasoning }, signal) => store.update(chunks, reasoning, signal),
  );
}

function allChunksOf(wiki: Wiki, ontology: BlockId): TripleChunk[] {
  return [...assertedChunksOf(wiki, ontology), ...constructedChunksOf(wiki, ontology)];
}

export const entailedBeforeConstructsOf = entailment(assertedChunksOf, ruleSetOf);

const withConstructs = entailment(allChunksOf, ruleSetOf);

export const entailedOf = query((wiki, ontology: BlockId) =>
  (constructedChunksOf(wiki, ontology).length > 0 ? withConstructs : entailedBeforeConstructsOf)(wiki, ontology),
);

const withoutMerging = entailment(allChunksOf, () => 'owl-without-merging');

/** Like `entailedOf`, but two values of a functional property stay two things. */
export function entailedWithoutMergingOf(wiki: Wiki, ontology: BlockId): Entailment {
  return (ruleSetOf(wiki, ontology) === 'owl' ? withoutMerging : entailedOf)(wiki, ontology);
}
