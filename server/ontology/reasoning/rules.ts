/** The rules of each rule set: RDFS, and the property, class and equality rules of OWL 2 RL. */
import { once } from '../../runtime/once';
import type { RuleSet } from '../options';
import { compareTriples, OWL, RDF, RDFS, XSD, type RdfTerm, type Triple } from '../rdf';
import { PROPERTY_KINDS } from '../vocabulary';
import type { Graph } from './graph';

/** A term that starts with `?` is a variable. */
export interface Rule {
  readonly head: Triple;
  readonly body: readonly Triple[];
  /** Two variables that must not be equal. */
  readonly differ?: readonly [string, string];
}

export const TYPE = `${RDF}type`;
export const SAME_AS = `${OWL}sameAs`;

const NAMESPACES: Readonly<Record<string, string>> = { rdf: RDF, rdfs: RDFS, owl: OWL };

function term(word: string): RdfTerm {
  if (word === 'a') return TYPE;
  return word.replace(/^(rdfs?|owl):/, (_, prefix: string) => NAMESPACES[prefix] ?? '').replace('^^xsd:', `^^${XSD}`);
}

/** One on each line: `premise, premise, ?a != ?b => conclusion, conclusion`. */
function rules(text: string): Rule[] {
  const atoms = (part: string): Triple[] =>
    part.split(',').map((atom) => {
      const [subject = '', predicate = '', object = ''] = atom.trim().split(' ').map(term);
      return [subject, predicate, object];
    });
  return text
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [premises = [], heads = []] = line.split('=>').map(atoms);
      const unequal = premises.find((atom) => atom[1] === '!=');
      const body = premises.filter((atom) => atom !== unequal);
      return heads.map((head): Rule => ({ head, body, differ: unequal && [unequal[0], unequal[2]] }));
    });
}

const rdfs = `
  ?p rdfs:domain ?c, ?x ?p ?y => ?x a ?c
  ?p rdfs:range ?c, ?x ?p ?y => ?y a ?c
  ?p rdfs:subPropertyOf ?q, ?x ?p ?y, ?p != ?q => ?x ?q ?y
  ?c rdfs:subClassOf ?d, ?x a ?c, ?c != ?d => ?x a ?d
  ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?r => ?p rdfs:subPropertyOf ?r
  ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?e => ?c rdfs:subClassOf ?e
  ?c rdfs:subClassOf ?d => ?c a rdfs:Class, ?d a rdfs:Class
  ?p rdfs:subPropertyOf ?q => ?p a rdf:Property, ?q a rdf:Property
  ?p rdfs:domain ?c => ?p a rdf:Property
  ?p rdfs:range ?c => ?p a rdf:Property
  ?c a rdfs:Class => ?c rdfs:subClassOf ?c
  ?p a rdf:Property => ?p rdfs:subPropertyOf ?p`;

const inverses = `
  ?p owl:inverseOf ?q => ?q owl:inverseOf ?p
  ?p owl:inverseOf ?q, ?x ?p ?y => ?y ?q ?x`;

/** These take two values of a functional property for one thing, which the FunctionalProperty test must not. */
const merging = `
  ?p a owl:FunctionalProperty, ?x ?p ?y, ?x ?p ?z, ?y != ?z => ?y owl:sameAs ?z`;

const ONES = ['nonNegativeInteger', 'integer'].map((type) => `"1"^^xsd:${type}`);

const owl = [
  `?c a owl:Class => ?c a rdfs:Class
  ?p a owl:SymmetricProperty, ?x ?p ?y => ?y ?p ?x
  ?p a owl:TransitiveProperty, ?x ?p ?y, ?y ?p ?z => ?x ?p ?z
  ?p a owl:InverseFunctionalProperty, ?x ?p ?z, ?y ?p ?z, ?x != ?y => ?x owl:sameAs ?y
  ?p owl:equivalentProperty ?q => ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p
  ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p, ?p != ?q => ?p owl:equivalentProperty ?q
  ?c owl:equivalentClass ?d => ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c
  ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c, ?c != ?d => ?c owl:equivalentClass ?d
  ?r owl:hasValue ?v, ?r owl:onProperty ?p, ?x a ?r => ?x ?p ?v
  ?r owl:hasValue ?v, ?r owl:onProperty ?p, ?x ?p ?v => ?x a ?r
  ?r owl:someValuesFrom ?c, ?r owl:onProperty ?p, ?x ?p ?y, ?y a ?c => ?x a ?r
  ?r owl:someValuesFrom owl:Thing, ?r owl:onProperty ?p, ?x ?p ?y => ?x a ?r
  ?r owl:allValuesFrom ?c, ?r owl:onProperty ?p, ?x a ?r, ?x ?p ?y => ?y a ?c
  ?x owl:sameAs ?y => ?y owl:sameAs ?x
  ?x owl:sameAs ?y, ?x ?p ?o, ?x != ?y => ?y ?p ?o
  ?x owl:sameAs ?y, ?s ?x ?o, ?x != ?y => ?s ?y ?o
  ?x owl:sameAs ?y, ?s ?p ?x, ?x != ?y => ?s ?p ?y`,
  ...PROPERTY_KINDS.map((kind) => `?p a owl:${kind} => ?p a rdf:Property`),
  ...ONES.map((one) => {
    const twoValues = '?r owl:onProperty ?p, ?x a ?r, ?x ?p ?y, ?x ?p ?z, ?y != ?z';
    return `?r owl:maxCardinality ${one}, ${twoValues} => ?y owl:sameAs ?z
      ?r owl:maxQualifiedCardinality ${one}, ?r owl:onClass owl:Thing, ${twoValues} => ?y owl:sameAs ?z
      ?r owl:maxQualifiedCardinality ${one}, ?r owl:onClass ?c, ${twoValues}, ?y a ?c, ?z a ?c => ?y owl:sameAs ?z`;
  }),
];

export type Reasoning = RuleSet | 'owl-without-merging';

const ruleSet = (...texts: string[]): (() => readonly Rule[]) => once(() => texts.flatMap(rules));

const RULE_SETS: Readonly<Record<Reasoning, () => readonly Rule[]>> = {
  none: ruleSet(),
  rdfs: ruleSet(rdfs),
  'rdfs-plus': ruleSet(rdfs, inverses),
  'owl-without-merging': ruleSet(rdfs, inverses, ...owl),
  owl: ruleSet(rdfs, inverses, ...owl, merging),
};

export function fixedRules(reasoning: Reasoning): readonly Rule[] {
  return RULE_SETS[reasoning]();
}

/** Planning a rule's joins takes time with the cube of its length. */
export const MAX_PREMISES = 64;

const FROM_LIST: Readonly<Record<string, (owner: RdfTerm, items: readonly RdfTerm[]) => Rule[]>> = {
  [`${OWL}propertyChainAxiom`]: (property, chain) => [
    { head: ['?0', property, `?${chain.length}`], body: chain.map((link, at) => [`?${at}`, link, `?${at + 1}`]) },
  ],
  [`${OWL}intersectionOf`]: (type, parts) => [
    { head: ['?x', TYPE, type], body: parts.map((part) => ['?x', TYPE, part]) },
    ...parts.map((part): Rule => ({ head: [type, `${RDFS}subClassOf`, part], body: [] })),
  ],
  [`${OWL}unionOf`]: (type, parts) => parts.map((part) => ({ head: [part, `${RDFS}subClassOf`, type], body: [] })),
  [`${OWL}oneOf`]: (type, members) => members.map((member) => ({ head: [member, TYPE, type], body: [] })),
  [`${OWL}hasKey`]: (type, keys) => [
    {
      head: ['?x', SAME_AS, '?y'],
      body: ['?x', '?y'].flatMap((one): Triple[] => [
        ...keys.map((key, at): Triple => [one, key, `?${at}`]),
        [one, TYPE, type],
      ]),
      differ: ['?x', '?y'],
    },
  ],
};

/** The predicates whose asserted triples `listRules` reads. */
export const LIST_PREDICATES: ReadonlySet<RdfTerm> = new Set([`${RDF}first`, `${RDF}rest`, ...Object.keys(FROM_LIST)]);

/** The rules that axioms with lists stand for. Each has its axiom as a premise, so that it shows among the causes. */
export function listRules(asserted: Graph): Rule[] {
  return Object.entries(FROM_LIST).flatMap(([predicate, rulesFor]) =>
    asserted.match(undefined, predicate).flatMap((axiom) => {
      const items = itemsOf(asserted, axiom[2]);
      return items.length === 0 ? [] : rulesFor(axiom[0], items).map((one) => ({ ...one, body: [axiom, ...one.body] }));
    }),
  );
}

/** Empty for a list that is broken or runs in a circle. */
function itemsOf(graph: Graph, head: RdfTerm): RdfTerm[] {
  const next = (cell: RdfTerm, link: string): RdfTerm | undefined =>
    graph.match(cell, RDF + link).sort(compareTriples)[0]?.[2];
  const items = new Map<RdfTerm, RdfTerm>();
  for (let cell = head; cell !== `${RDF}nil`;) {
    const [item, rest] = [next(cell, 'first'), next(cell, 'rest')];
    if (item === undefined || rest === undefined || items.has(cell)) return [];
    items.set(cell, item);
    cell = rest;
  }
  return [...items.values()];
}
