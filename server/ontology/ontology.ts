/** What the rest of the product asks of an ontology. Each `ontology` is the id of an `%%Ontology` block. */
import { annotationValue } from '../markup/block';
import { problem } from '../markup/problem';
import type { Slice } from '../markup/text';
import { quoted } from '../runtime/words';
import { blockOf, markupOfBlock, type BlockId } from '../wiki/blocks';
import { query, sameData, type Wiki } from '../wiki/memo/query';
import { placeInBlock, type Place, type PlacedProblem, type RelatedPlace } from '../wiki/places';
import { definitionsByTermOf, type TermOccurrence } from '../wiki/terms';
import { placesOfAsserted, positionsIn } from './asserted';
import { ontologyCodes } from './codes';
import { occurrenceOfIri, occurrenceOfName } from './definitions';
import { constructedChunksOf, entailedOf } from './entailed';
import { importsOf } from './imports/imports';
import { problemWithName } from './name-problems';
import { contentBlocksOf, RULE_SETS } from './options';
import { prefixesOf } from './prefixes';
import type { Prefixes, Triple } from './rdf';
import { parseResource } from './syntax/names';
import { readingOf } from './syntax/read-block';
import { terminologyOf } from './terminology';

export { assertedChunksOf } from './asserted';
export { constructsPoint, entailedBeforeConstructsOf, entailedOf, type ConstructedChunk } from './entailed';
export { ruleSetOf, type RuleSet } from './options';
export { prefixesOf } from './prefixes';
export { ReasoningTooLarge } from './reasoning/reasoner';
export type { Entailment } from './reasoning/store';

export interface NameLookUp {
  /** Absent where the prefix is unknown or the text is no name. */
  readonly iri?: string;
  /** Rated by `@referenceValidationMode`. */
  readonly problems: readonly PlacedProblem[];
  readonly occurrence?: TermOccurrence;
}

export interface LookUpOptions {
  /** The local name is encoded already, as in SPARQL. */
  readonly encoded?: boolean;
  /** These come before the ontology's own. */
  readonly prefixes?: Prefixes;
}

/**
 * Reads `p:name`, `p:"a name"`, `<p:name>`, `<IRI>` or a bare name, with offsets into a block. A bare name is the term
 * in `lns`, else the one term of that name.
 */
export function lookUpName(wiki: Wiki, ontology: BlockId, written: Slice, options: LookUpOptions = {}): NameLookUp {
  const resource = parseResource(written);
  if (!resource)
    return { problems: [problem(ontologyCodes.syntax, written, `${quoted(written.text)} is not a name.`)] };
  if (resource.type === 'iri')
    return { iri: resource.iri, problems: [], occurrence: occurrenceOfIri(wiki, ontology, resource) };
  const own = prefixesOf(wiki, ontology);
  const prefixes = options.prefixes?.size ? new Map([...own, ...options.prefixes]) : own;
  const terminology = terminologyOf(wiki, ontology);
  const isLocal = resource.prefix === undefined && !terminology.meaningOf({ ...resource, prefix: 'lns' }, own).fault;
  const name = {
    ...resource,
    prefix: isLocal ? 'lns' : resource.prefix,
    spelling: options.encoded ? ('url-encoded' as const) : resource.spelling,
  };
  const meaning = terminology.meaningOf(name, prefixes);
  const found = problemWithName(wiki, ontology, name, meaning);
  return { iri: meaning.iri, problems: found ? [found] : [], occurrence: occurrenceOfName(name, meaning, 'reference') };
}

/** For an IRI that nothing defines, the first statement about it. */
export function definitionPlaceOf(wiki: Wiki, ontology: BlockId, iri: string): Place | undefined {
  return definitionsByTermOf(wiki, ontology).get(iri)?.[0]?.place ?? placesOfAsserted(wiki, ontology, [iri])[0];
}

/** Where a triple is asserted, or the query that constructs it. Throws Pending. */
export function placesOfStated(wiki: Wiki, ontology: BlockId, triple: Triple): Place[] {
  const constructing = constructedChunksOf(wiki, ontology).filter((chunk) => positionsIn(chunk, ...triple).length > 0);
  return [...placesOfAsserted(wiki, ontology, triple), ...constructing.map(({ place }) => place)];
}

/** The same for any triple: for an inferred one, where its causes are written. Facts come before the schema. */
export function placesOfCauses(wiki: Wiki, ontology: BlockId, triple: Triple): Place[] {
  const causes = factsFirst(entailedOf(wiki, ontology).causesOf(triple), triple);
  return causes.flatMap((cause) => placesOfStated(wiki, ontology, cause));
}

/** Orders an inferred triple's causes by how much they have in common with it. */
export function factsFirst(causes: readonly Triple[], [subject, predicate, object]: Triple): Triple[] {
  const shared = ([s, p, o]: Triple): number =>
    (s === subject || o === subject ? 2 : 0) + (p === predicate ? 2 : 0) + (s === object || o === object ? 1 : 0);
  return causes.toSorted((a, b) => shared(b) - shared(a));
}

/** Why whole files or rules are missing from the store. A test that passes without them would be a false green. */
export const gapsOf = query((wiki, ontology: BlockId): readonly RelatedPlace[] => {
  const ruleSet = annotationValue(blockOf(wiki, ontology), 'ruleset');
  const isUnknown = ruleSet && !RULE_SETS.has(ruleSet.text.replaceAll('"', '').toUpperCase());
  const unread = contentBlocksOf(wiki, ontology).filter((id) => markupOfBlock(id) === 'OntologyExcelTable');
  return [
    ...importsOf(wiki, ontology).flatMap(({ problem: fault }) =>
      fault ? { message: fault.message, place: placeInBlock(ontology, fault) } : [],
    ),
    ...(isUnknown
      ? [{ message: `There is no rule set ${quoted(ruleSet.text)}.`, place: placeInBlock(ontology, ruleSet) }]
      : []),
    ...unread.flatMap((id) =>
      readingOf(wiki, id).problems.map((fault) => ({ message: fault.message, place: placeInBlock(id, fault) })),
    ),
  ];
}, sameData);
