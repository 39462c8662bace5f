import { entailedWithoutMergingOf } from '../../../ontology/entailed';
import { factsFirst, placesOfStated, prefixesOf, type Entailment } from '../../../ontology/ontology';
import {
  isLiteral,
  literalParts,
  OWL,
  RDF,
  sameTriple,
  showTerm,
  XSD,
  type RdfTerm,
  type Triple,
} from '../../../ontology/rdf';
import { counted, listed } from '../../../runtime/words';
import type { BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import type { RelatedPlace } from '../../../wiki/places';
import type { TestDefinition, TestFinding } from '../../test';
import { gapFindings, ontologyKind, ontologyVerdict } from './ontology-kind';

const SAME_AS = `${OWL}sameAs`;
const MAX_SHOWN = 5;
/** Finding the causes of each value takes a search. */
const MAX_FINDINGS = 500;

export const functionalProperty: TestDefinition = {
  name: 'FunctionalProperty',
  description:
    'Fails where a subject has two values for an `owl:FunctionalProperty`, unless `owl:sameAs` links them. ' +
    'Inferred triples count.',
  object: ontologyKind,
  run(wiki, { key }) {
    const ontology = key as BlockId;
    const store = entailedWithoutMergingOf(wiki, ontology);
    const clashes = clashesIn(store);
    const findings = gapFindings(wiki, ontology);
    let shown = 0;
    for (const clash of clashes) {
      if (findings.length >= MAX_FINDINGS) break;
      findings.push(...findingsFor(wiki, ontology, store, clash));
      shown++;
    }
    const rest = clashes.length - shown;
    const note = rest > 0 ? `Not listed: ${counted(rest, 'more subject')}.` : undefined;
    return ontologyVerdict(wiki, ontology, { findings, note });
  },
};

/** Each is the triples of one subject and one functional property. */
function clashesIn(store: Entailment): Triple[][] {
  return store
    .match(undefined, `${RDF}type`, `${OWL}FunctionalProperty`)
    .flatMap(([property]) => subjectsWithSeveral(store, property).map((subject) => store.match(subject, property)))
    .filter((triples) => !areOne(store, triples) || mergesItself(store, triples));
}

/** Sorted. A chunk is, so one subject's values are neighbours in it; that spares sorting all of them on each save. */
function subjectsWithSeveral({ chunks }: Entailment, property: RdfTerm): RdfTerm[] {
  const subjects = new Set<RdfTerm>();
  for (const { triples } of chunks) {
    let last: RdfTerm | undefined;
    for (const triple of triples) {
      if (triple[1] !== property) continue;
      if (triple[0] === last) subjects.add(last);
      last = triple[0];
    }
  }
  return [...subjects].sort();
}

/** `owl:sameAs` counts in both directions and over several steps, with or without reasoning. */
function areOne(store: Entailment, triples: readonly Triple[]): boolean {
  const values = triples.map(([, , value]) => canonical(value));
  const same = new Set(values.slice(0, 1));
  for (const term of same) {
    for (const [, , other] of store.match(term, SAME_AS)) same.add(other);
    for (const [other] of store.match(undefined, SAME_AS, term)) same.add(other);
  }
  return values.every((value) => same.has(value));
}

/** Whether the values are one only because they clash: by a cardinality, or by an inverse functional inverse. */
function mergesItself(store: Entailment, triples: readonly Triple[]): boolean {
  const [first = '', ...others] = triples.slice(0, MAX_SHOWN).map(([, , value]) => value);
  const proofs = others
    .filter((other) => store.has(first, SAME_AS, other))
    .map((other) => store.causesOf([first, SAME_AS, other]))
    .filter((causes) => causes.length > 1);
  if (proofs.length === 0) return false;
  const facts = triples.slice(0, MAX_SHOWN).flatMap((triple) => factsFirst(store.causesOf(triple), triple).slice(0, 1));
  return proofs.some((causes) => causes.filter((cause) => facts.some((fact) => sameTriple(fact, cause))).length > 1);
}

/** `7` and `07` are one value. */
function canonical(term: RdfTerm): RdfTerm {
  if (!isLiteral(term)) return term;
  const { text, datatype } = literalParts(term);
  return datatype === `${XSD}integer` && /^[+-]?\d+$/.test(text) ? `"${BigInt(text)}"^^${datatype}` : term;
}

/** One finding on the statement behind each value. */
function findingsFor(wiki: Wiki, ontology: BlockId, store: Entailment, clash: readonly Triple[]): TestFinding[] {
  const show = (term: RdfTerm): string => showTerm(prefixesOf(wiki, ontology), term);
  const [subject = '', property = ''] = clash[0] ?? [];
  const values = clash.slice(0, MAX_SHOWN).map(([, , value]) => show(value));
  const message = `${show(subject)} has ${clash.length} values for the functional property ${show(property)}: ${listed(clash.length > MAX_SHOWN ? [...values, 'more'] : values, 'and')}.`;
  const sources = clash.slice(0, MAX_FINDINGS).map((triple) => {
    const [first, ...others] = factsFirst(store.causesOf(triple), triple);
    const value = show(triple[2]);
    const places = (cause: Triple, text: string): RelatedPlace[] =>
      placesOfStated(wiki, ontology, cause).map((place) => ({ message: text, place }));
    return {
      own: first ? places(first, `The value ${value}`) : [],
      helping: others.flatMap((cause) => places(cause, `${value} is inferred with the help of this`)),
    };
  });
  const findings = sources.flatMap((source) =>
    source.own.map(({ place }) => ({
      message,
      place,
      related: [
        ...sources.slice(0, MAX_SHOWN).flatMap((other) => (other === source ? [] : other.own)),
        ...source.helping,
      ],
    })),
  );
  // Values from one import share a place.
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding.place), finding]));
  return distinct.size > 0 ? [...distinct.values()] : [{ message }];
}
