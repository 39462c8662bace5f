// Families of six with what a reasoner would infer of them, and the kinds of query that graphs and tests use.
const NAMESPACES = {
  f: 'https://example.org/family#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
};

export const PREFIXES = Object.entries(NAMESPACES)
  .map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>\n`)
  .join('');

const ours = (variable) => `FILTER(STRSTARTS(STR(${variable}), "${NAMESPACES.f}"))`;
const notBroad = ['kin', 'parent', 'child', 'grandparent'].map((name) => `FILTER(?link != f:${name})`).join(' ');
const notSchema = (variable) =>
  `FILTER NOT EXISTS { ${variable} a rdfs:Class } FILTER NOT EXISTS { ${variable} a rdf:Property }`;

export const QUERIES = {
  'class tree': `SELECT ?a ?blank ?b { ?a ?link ?b ; rdfs:subClassOf f:Class0, ?b . ?b rdfs:subClassOf f:Class0
    FILTER NOT EXISTS { ?between rdfs:subClassOf f:Class0 . ?a rdfs:subClassOf ?between . ?between rdfs:subClassOf ?b
      FILTER(?between != ?a) FILTER(?between != ?b) }
    FILTER(?a != f:Nothing) FILTER(?a != ?b) BIND(" " AS ?blank) }`,
  labels: `SELECT ?from ?name ?to { ?a ?link ?b . ?a a f:Class1 . ?b a f:Class1 . ?a rdfs:label ?from . ?b rdfs:label ?to
    ${notBroad} FILTER(?a != ?b) BIND(SUBSTR(STR(?link), 28) AS ?name) }`,
  everything: `SELECT ?a ?link ?b { ?a ?link ?b ${ours('?a')} ${ours('?b')} ${notSchema('?a')} ${notSchema('?b')}
    ${notBroad} FILTER(?a != ?b) }`,
  properties: `SELECT ?a ?link ?b { ?a ?link ?b . ?a a rdf:Property FILTER(?b != rdfs:Resource) ${ours('?a')} ${ours('?b')}
    FILTER(?a != ?b) }`,
  template: 'SELECT ?a ?link ?b { BIND(f:p0_2 AS ?a) ?a ?link ?b . ?b a f:Class1 FILTER(?a != ?b) }',
  path: 'SELECT ?a ?b { ?a f:parent+ ?b }',
  count: 'SELECT ?link (COUNT(*) AS ?uses) { ?a ?link ?b } GROUP BY ?link',
  arithmetic: 'SELECT ?a ?age { ?a a f:Class1 ; f:age ?age FILTER(?age * 2 > 100) } ORDER BY DESC(?age)',
};

const SUPER_PROPERTY = {
  mother: 'parent',
  father: 'parent',
  parent: 'kin',
  child: 'kin',
  spouse: 'kin',
  sibling: 'kin',
  grandparent: 'kin',
};
const CLASSES = 24;
const superClassOf = (index) => (index < 2 ? 0 : index >> 1);

export function families(wanted) {
  const keys = new Set();
  let asserted = 0;
  const infer = (...triple) => keys.add(triple.join(' '));
  const state = (...triple) => {
    asserted++;
    infer(...triple);
  };
  const inferUpwards = (subject, predicate, index) => {
    infer(subject, predicate, `f:Class${index}`);
    if (index > 0) inferUpwards(subject, predicate, superClassOf(index));
  };
  const relate = (subject, property, object, add = state) => {
    add(subject, `f:${property}`, object);
    if (property === 'parent') relate(object, 'child', subject, infer);
    if (SUPER_PROPERTY[property]) relate(subject, SUPER_PROPERTY[property], object, infer);
    else infer(object, 'f:kin', subject);
  };

  for (let index = 0; index < CLASSES; index++) {
    state(`f:Class${index}`, 'rdf:type', 'rdfs:Class');
    inferUpwards(`f:Class${index}`, 'rdfs:subClassOf', index);
  }
  for (const [property, broader] of Object.entries(SUPER_PROPERTY)) {
    state(`f:${property}`, 'rdf:type', 'rdf:Property');
    state(`f:${property}`, 'rdfs:subPropertyOf', `f:${broader}`);
    state(`f:${property}`, 'rdfs:domain', 'f:Class1');
  }
  for (let family = 0; asserted < wanted; family++) {
    const people = Array.from({ length: 6 }, (_, member) => `f:p${family}_${member}`);
    const [grandmother, grandfather, mother, father, ...children] = people;
    for (const [member, person] of people.entries()) {
      const index = 2 + ((family + member) % (CLASSES - 2));
      state(person, 'rdf:type', `f:Class${index}`);
      inferUpwards(person, 'rdf:type', index);
      state(person, 'rdfs:label', `"${family}/${member}"`);
      state(person, 'f:age', `"${80 - 14 * member + (family % 9)}"^^http://www.w3.org/2001/XMLSchema#integer`);
    }
    for (const [one, property, other] of [
      [grandmother, 'spouse', grandfather],
      [mother, 'spouse', father],
      [children[0], 'sibling', children[1]],
    ]) {
      relate(one, property, other);
      relate(other, property, one, infer);
    }
    relate(mother, 'mother', grandmother);
    relate(mother, 'father', grandfather);
    for (const child of children) {
      relate(child, 'mother', mother);
      relate(child, 'father', father);
      for (const grandparent of [grandmother, grandfather]) relate(child, 'grandparent', grandparent, infer);
    }
  }
  const expand = (term) => term.replace(/^(\w+):/, (_, prefix) => NAMESPACES[prefix]);
  return { asserted, triples: [...keys].map((key) => key.split(' ').map(expand)) };
}
