/** The wiki's query blocks, and how others find them by name. */
import { annotationValue, openerSpan } from '../../markup/block';
import { problem } from '../../markup/problem';
import { unquoted, type Slice } from '../../markup/text';
import { groupBy } from '../../runtime/collections';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { blocksNamed } from '../../wiki/articles';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import { query, sameData, summary, type Wiki } from '../../wiki/memo/query';
import { placeInBlock, type Place, type PlacedProblem } from '../../wiki/places';
import type { Question } from './answers';
import { sparqlCodes } from './codes';
import { parseTimeout } from './timeout';

export const NO_ONTOLOGY =
  "No ontology compiles this query. Name the query's package in the @uses of an %%Ontology block.";

/** An annotation that holds a name, without its quotes. */
export function nameAnnotation(wiki: Wiki, id: BlockId, annotation: string): Slice | undefined {
  const value = annotationValue(blockOf(wiki, id), annotation);
  return value?.text ? unquoted(value) : undefined;
}

export const blockNameOf = summary((wiki, id: BlockId) => nameAnnotation(wiki, id, 'name')?.text.normalize());

/** The key is a markup. */
export const blocksByNameOf = query((wiki, markup: string): ReadonlyMap<string, readonly BlockId[]> => {
  const named = blocksNamed(wiki, markup).filter((id) => blockNameOf(wiki, id) !== undefined);
  return groupBy(named, (id) => blockNameOf(wiki, id) ?? '');
}, sameData);

export function queriesNamed(wiki: Wiki, name: string): readonly BlockId[] {
  return blocksByNameOf(wiki, 'Sparql').get(name.normalize()) ?? [];
}

export function questionOf(wiki: Wiki, id: BlockId, ontology: BlockId): Question {
  const block = blockOf(wiki, id);
  return {
    ontology,
    text: block.content.text,
    limitMs: parseTimeout(annotationValue(block, 'timeout')?.text ?? ''),
    beforeConstructs: block.markup === 'SparqlConstruct',
  };
}

/** Its `@name`, else its opener. */
export function placeOfNamedBlock(wiki: Wiki, id: BlockId): Place {
  return placeInBlock(id, nameAnnotation(wiki, id, 'name') ?? openerSpan(blockOf(wiki, id)));
}

export function checkQueryReference(wiki: Wiki, name: Slice): PlacedProblem[] {
  if (queriesNamed(wiki, name.text).length > 0) return [];
  const meant = nearest(name.text, blocksByNameOf(wiki, 'Sparql').keys());
  const message = `No query has the name ${quoted(name.text)}.${didYouMean(meant)}`;
  return [problem(sparqlCodes.unknownQuery, name, message, meant)];
}

/** Queries of different ontologies may share a name, since `name@ontology` tells them apart. */
export function checkQueryName(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const name = nameAnnotation(wiki, id, 'name');
  if (!name) return [];
  const own = ontologiesOfBlock(wiki, id);
  const related = queriesNamed(wiki, name.text)
    .filter((other) => other !== id && ontologiesOfBlock(wiki, other).some((ontology) => own.includes(ontology)))
    .map((other) => ({ message: 'The other query', place: placeOfNamedBlock(wiki, other) }));
  const message = `Another query also has the name ${quoted(name.text)}. A test runs on both.`;
  return related.length > 0 ? [{ ...problem(sparqlCodes.duplicateName, name, message), related }] : [];
}
