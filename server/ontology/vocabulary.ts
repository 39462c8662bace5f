/** The prefixes and terms that every ontology has. */
import { OWL, RDF, RDFS, SKOS, XSD } from './rdf';

export const STOCK_PREFIXES: Readonly<Record<string, string>> = {
  rdf: RDF,
  rdfs: RDFS,
  owl: OWL,
  xsd: XSD,
  skos: SKOS,
  fn: 'http://www.w3.org/2005/xpath-functions#',
  onto: 'http://www.ontotext.com/',
  d3web: 'http://www.d3web.de/',
};

export const DEFAULT_BASE_URL = 'http://localhost:8080/KnowWE/';

/** The local names of OWL's classes of properties. */
export const PROPERTY_KINDS: readonly string[] =
  'Object Datatype Annotation Functional InverseFunctional Transitive Symmetric Asymmetric Reflexive Irreflexive'
    .split(' ')
    .map((kind) => `${kind}Property`);

/** Local names by prefix, that a KnowWE server knows too. */
export const STOCK_TERMS: Readonly<Record<string, string>> = {
  rdf: `type Property ObjectProperty Statement subject predicate object Bag Seq Alt value List first rest nil li
    XMLLiteral PlainLiteral`,
  rdfs: `Resource Class subClassOf subPropertyOf comment label domain range seeAlso isDefinedBy Literal Container
    ContainerMembershipProperty member Datatype`,
  owl: `AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty AsymmetricProperty Axiom
    Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty InverseFunctionalProperty
    IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty Ontology OntologyProperty
    ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom annotatedProperty
    annotatedSource annotatedTarget assertionProperty backwardCompatibleWith bottomDataProperty bottomObjectProperty
    cardinality complementOf datatypeComplementOf deprecated differentFrom disjointUnionOf disjointWith distinctMembers
    equivalentClass equivalentProperty hasKey hasSelf hasValue imports incompatibleWith intersectionOf inverseOf
    maxCardinality maxQualifiedCardinality members minCardinality minQualifiedCardinality onClass onDataRange onDatatype
    oneOf onProperties onProperty priorVersion propertyChainAxiom propertyDisjointWith qualifiedCardinality sameAs
    someValuesFrom sourceIndividual targetIndividual targetValue topDataProperty topObjectProperty unionOf versionInfo
    versionIRI withRestrictions real rational`,
  xsd: `string boolean decimal float double dateTime dateTimeStamp date gYearMonth gYear gMonthDay gDay gMonth hexBinary
    base64Binary anyURI normalizedString token language NMTOKEN Name NCName integer nonPositiveInteger negativeInteger
    long int short byte nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte positiveInteger length
    minLength maxLength pattern minInclusive minExclusive maxInclusive maxExclusive totalDigits fractionDigits`,
};

/** Standard terms that a KnowWE server reports as undefined. */
export const FURTHER_TERMS: Readonly<Record<string, string>> = {
  rdf: 'langString HTML JSON langRange',
  xsd: 'time duration dayTimeDuration yearMonthDuration QName',
  skos: `Concept ConceptScheme Collection OrderedCollection inScheme hasTopConcept topConceptOf prefLabel altLabel
    hiddenLabel notation note changeNote definition editorialNote example historyNote scopeNote semanticRelation broader
    narrower related broaderTransitive narrowerTransitive member memberList mappingRelation broadMatch narrowMatch
    relatedMatch exactMatch closeMatch`,
};
