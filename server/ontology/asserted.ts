/** The triples that an ontology's blocks and imports state, and where they do. */
import type { Span } from '../markup/text';
import { addTo, unique } from '../runtime/collections';
import { markupOfBlock, type BlockId } from '../wiki/blocks';
import { query, type Wiki } from '../wiki/memo/query';
import { placeInBlock, type Place } from '../wiki/places';
import { blankNodeStem } from './blank-nodes';
import { importsOf } from './imports/imports';
import { meaningsIn } from './meanings';
import { blockQuery, contentBlocksOf, referenceModeOf } from './options';
import { literal, sameTriples, type RdfTerm, type Triple, type TripleChunk } from './rdf';
import { readingOf } from './syntax/read-block';
import type { Node } from './syntax/reading';

const compiledIn = blockQuery((wiki, ontology, block): { triples: Triple[]; spans: Span[] } => {
  const meaningOf = meaningsIn(wiki, ontology, block);
  const blankStem = blankNodeStem(block);
  const dropsFaulty = markupOfBlock(block) === 'Relation';
  const termOf = (node: Node): RdfTerm | undefined => {
    if (node.type === 'iri') return node.iri;
    if (node.type === 'blank') return blankStem + String(node.ordinal);
    if (node.type === 'literal') {
      const datatype = node.datatype && termOf(node.datatype);
      return node.datatype && !datatype ? undefined : literal({ text: node.text, language: node.language, datatype });
    }
    const { iri, fault } = meaningOf(node);
    return fault && dropsFaulty && isReportedAsError(wiki, ontology) ? undefined : iri;
  };
  const triples: Triple[] = [];
  const spans: Span[] = [];
  for (const statement of readingOf(wiki, block).statements) {
    const subject = termOf(statement.subject);
    const predicate = termOf(statement.predicate);
    const object = termOf(statement.object);
    if (subject === undefined || predicate === undefined || object === undefined) continue;
    triples.push([subject, predicate, object]);
    spans.push(statement.at);
  }
  return { triples, spans };
});

function isReportedAsError(wiki: Wiki, ontology: BlockId): boolean {
  return (referenceModeOf(wiki, ontology) ?? 'error') === 'error';
}

const chunkIn = blockQuery(
  (wiki, ontology, block): TripleChunk => ({ key: block, triples: compiledIn(wiki, ontology, block).triples }),
  (a, b) => sameTriples(a.triples, b.triples),
);

/** One for each block and import. A triple may be in several. */
export const assertedChunksOf = query(
  (wiki, ontology: BlockId): readonly TripleChunk[] =>
    [
      ...contentBlocksOf(wiki, ontology).map((block) => chunkIn(wiki, ontology, block)),
      ...unique(importsOf(wiki, ontology).flatMap(({ document }) => document ?? [])),
    ].filter(({ triples }) => triples.length > 0),
  (a, b) => a.length === b.length && a.every((chunk, index) => chunk === b[index]),
);

const subjectIndexes = new WeakMap<TripleChunk, ReadonlyMap<RdfTerm, readonly number[]>>();

/** The positions of a chunk's triples that fit. */
export function positionsIn(chunk: TripleChunk, subject: RdfTerm, predicate?: RdfTerm, object?: RdfTerm): number[] {
  let index = subjectIndexes.get(chunk);
  if (!index) {
    const built = new Map<RdfTerm, number[]>();
    for (const [position, triple] of chunk.triples.entries()) addTo(built, triple[0], position);
    subjectIndexes.set(chunk, (index = built));
  }
  return (index.get(subject) ?? []).filter((position) => {
    const triple = chunk.triples[position];
    return predicate === undefined || (triple?.[1] === predicate && triple[2] === object);
  });
}

/** Where a triple is stated, or anything about a subject. For an imported one, that is the import. */
export function placesOfAsserted(wiki: Wiki, ontology: BlockId, pattern: Triple | readonly [RdfTerm]): Place[] {
  const [subject, predicate, object] = pattern;
  const imports = importsOf(wiki, ontology);
  return assertedChunksOf(wiki, ontology).flatMap((chunk) => {
    const positions = positionsIn(chunk, subject, predicate, object);
    if (positions.length === 0) return [];
    const imported = imports.find(({ document }) => document === chunk);
    if (imported) return [placeInBlock(ontology, imported.written)];
    const block = chunk.key as BlockId;
    const { spans } = compiledIn(wiki, ontology, block);
    return positions.flatMap((position) => spans[position] ?? []).map((span) => placeInBlock(block, span));
  });
}
