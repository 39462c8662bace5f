/** What the rest of the product asks of an ontology. Each `ontology` is the id of an `%%Ontology` block. */
import type { Slice } from '../markup/text';
import type { BlockId } from '../wiki/blocks';
import type { Wiki } from '../wiki/memo/query';
import type { Place, PlacedProblem } from '../wiki/places';
import { extensionPoint } from '../wiki/registry';
import type { TermOccurrence } from '../wiki/terms';
import type { Prefixes, RdfTerm, Triple, TripleChunk } from './rdf';

export type RuleSet = 'none' | 'rdfs' | 'rdfs-plus' | 'owl';

/** The asserted and inferred triples. */
export interface Entailment {
  /** Each triple is in exactly one. They stay valid for ever, so they may go to a worker. */
  readonly chunks: readonly TripleChunk[];
  readonly size: number;
  /** Sorted; undefined matches anything. Like `has` and `causesOf`, not to be called after an `await`. */
  match(subject?: RdfTerm, predicate?: RdfTerm, object?: RdfTerm): Triple[];
  has(subject: RdfTerm, predicate: RdfTerm, object: RdfTerm): boolean;
  /** The asserted triples from which this one follows: itself, if it is asserted. */
  causesOf(triple: Triple): Triple[];
}

/** Reasoning passed its bounds. The message says what to do. */
export class ReasoningTooLarge extends Error {}

export interface ConstructedChunk extends TripleChunk {
  readonly place: Place;
}

/** Triples made by queries. Such a source reads `entailedBeforeConstructsOf`, never `entailedOf`. */
export const constructsPoint =
  extensionPoint<(wiki: Wiki, ontology: BlockId) => readonly ConstructedChunk[]>('ontology-constructs');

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

type Of<Value, More extends unknown[] = []> = (wiki: Wiki, ontology: BlockId, ...more: More) => Value;

function missing(): never {
  throw new Error('Ontologies are not compiled yet.');
}

export const prefixesOf: Of<Prefixes> = missing;
export const ruleSetOf: Of<RuleSet> = missing;
/** One for each block and import. A triple may be in several. */
export const assertedChunksOf: Of<readonly TripleChunk[]> = missing;
/** These two throw Pending, and ReasoningTooLarge. */
export const entailedBeforeConstructsOf: Of<Entailment> = missing;
export const entailedOf: Of<Entailment> = missing;
/** Reads `p:name`, `p:"a name"`, `<p:name>`, `<IRI>` or a bare name, with offsets into a block. */
export const lookUpName: Of<NameLookUp, [written: Slice, options?: LookUpOptions]> = missing;
export const definitionPlaceOf: Of<Place | undefined, [iri: string]> = missing;
/** Where an asserted triple is written. */
export const placesOfTriple: Of<Place[], [triple: Triple]> = missing;
/** The same for any triple: for an inferred one, where its causes are written. */
export const placesOfCauses: Of<Place[], [triple: Triple]> = missing;
