import { describe, expect, test } from 'vitest';
import { OWL, RDF, RDFS, type Triple } from '../../server/ontology/rdf';
import { ReasoningTooLarge } from '../../server/ontology/reasoning/reasoner';
import { Store } from '../../server/ontology/reasoning/store';
import { entailed, LENIENT, ontologyWiki, turtle } from './ontology-wiki';

/** Each infers all that those before it do. */
const RULE_SETS = ['RDF_SESAME', 'RDFS', 'RDFS_PLUS_SESAME', 'OWL2_RL'];

const infer = (ruleSet: string | undefined, text: string) =>
  entailed(
    ontologyWiki(turtle(text.replaceAll(' . ', ' .\n')), [LENIENT, ...(ruleSet ? [`@ruleset: ${ruleSet}`] : [])]),
  );

const restriction = (rest: string) => `[ owl:onProperty :p ; ${rest} ]`;

test.each([
  ['RDFS', ':A rdfs:subClassOf :B . :B rdfs:subClassOf :C', ':A rdfs:subClassOf :C'],
  ['RDFS', ':A rdfs:subClassOf :B', ':B rdfs:subClassOf :B'],
  ['RDFS', ':A rdfs:subClassOf :B . :x a :A', ':x rdf:type :B'],
  ['RDFS', ':p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r . :x :p :y', ':x :r :y'],
  ['RDFS', ':p rdfs:domain :A . :x :p :y', ':x rdf:type :A'],
  ['RDFS', ':p rdfs:range :A . :x :p :y', ':y rdf:type :A'],
  ['RDFS', ':p rdfs:range :A', ':p rdf:type rdf:Property'],
  ['RDFS_PLUS_SESAME', ':p owl:inverseOf :q . :x :q :y', ':y :p :x'],
  ['OWL2_RL', ':p a owl:AsymmetricProperty', ':p rdf:type rdf:Property'],
  ['OWL2_RL', ':p a owl:SymmetricProperty . :x :p :y', ':y :p :x'],
  ['OWL2_RL', ':p a owl:TransitiveProperty . :x :p :y . :y :p :z', ':x :p :z'],
  ['OWL2_RL', ':p a owl:FunctionalProperty . :x :p :y, :z', ':y owl:sameAs :z'],
  ['OWL2_RL', ':p a owl:InverseFunctionalProperty . :x :p 1 . :y :p 1', ':x owl:sameAs :y'],
  ['OWL2_RL', ':p owl:equivalentProperty :q . :x :q :y', ':x :p :y'],
  ['OWL2_RL', ':A owl:equivalentClass :B . :x a :B', ':x rdf:type :A'],
  ['OWL2_RL', ':x owl:sameAs :y . :z owl:sameAs :y . :x :p :x', ':z :p :z'],
  ['OWL2_RL', ':p owl:propertyChainAxiom (:q :r :q) . :w :q :x . :x :r :y . :y :q :z', ':w :p :z'],
  ['OWL2_RL', ':p owl:propertyChainAxiom (:q [ owl:inverseOf :q ]) . :x :q :z . :y :q :z', ':x :p :y'],
  ['OWL2_RL', `:x a ${restriction('owl:hasValue :v')}`, ':x :p :v'],
  ['OWL2_RL', `:A owl:equivalentClass ${restriction('owl:hasValue :v')} . :x :p :v`, ':x rdf:type :A'],
  ['OWL2_RL', `:A owl:equivalentClass ${restriction('owl:someValuesFrom :B')} . :x :p [ a :B ]`, ':x rdf:type :A'],
  ['OWL2_RL', `:x a ${restriction('owl:allValuesFrom :B')} ; :p :y`, ':y rdf:type :B'],
  ['OWL2_RL', `:x a ${restriction('owl:maxCardinality 1')} ; :p :y, :z`, ':y owl:sameAs :z'],
  ['OWL2_RL', ':A owl:intersectionOf (:B :C) . :x a :B, :C', ':x rdf:type :A'],
  ['OWL2_RL', ':A owl:intersectionOf (:B :C) . :x a :A', ':x rdf:type :C'],
  ['OWL2_RL', ':A owl:unionOf (:B :C) . :x a :C', ':x rdf:type :A'],
  ['OWL2_RL', ':A owl:oneOf (:x :y)', ':y rdf:type :A'],
  ['OWL2_RL', ':A owl:hasKey (:p) . :x a :A ; :p 1 . :y a :A ; :p 1', ':x owl:sameAs :y'],
])('from %s on, %j gives %j', async (weakest, text, conclusion) => {
  const wanted = conclusion.replace(/(?<!\w):/g, 'lns:');
  const inferring = [];
  for (const ruleSet of [undefined, ...RULE_SETS])
    if ((await infer(ruleSet, text)).includes(wanted)) inferring.push(ruleSet);
  expect(inferring).toEqual(RULE_SETS.slice(RULE_SETS.indexOf(weakest)));
});

test.each([
  [':p owl:propertyChainAxiom (:q :r) . :x :r :y . :y :q :z', /^lns:\w lns:p /],
  [':A owl:intersectionOf (:B :C) . :x a :B', /^lns:x rdf:type lns:A/],
  [':p a owl:SymmetricProperty, owl:FunctionalProperty ; rdfs:range :A . :x :p 1, 2', /^"|sameAs/],
  [':p owl:inverseOf [] . :x :p :y', /^\S+ _:/],
  [':p owl:propertyChainAxiom :l . :l rdf:first :q ; rdf:rest :l . :x :q :x', /^lns:x lns:p/],
])('%j gives nothing like %s', async (text, unwanted) => {
  expect((await infer('OWL2_RL', text)).filter((triple) => unwanted.test(triple))).toEqual([]);
});

describe('bounds', () => {
  const { signal } = new AbortController();
  const many = (count: number, triple: (at: number) => Triple) => Array.from({ length: count }, (_, at) => triple(at));
  const chunks = (...triples: Triple[]) => [{ key: 'all', triples }];
  const transitive = chunks(
    ['p', `${RDF}type`, `${OWL}TransitiveProperty`],
    ...many(2000, (at) => [`n${at}`, 'p', `n${at + 1}`]),
  );
  const list = (...items: string[]) =>
    items.flatMap((item, at): Triple[] => [
      [`l${at}`, `${RDF}first`, item],
      [`l${at}`, `${RDF}rest`, at + 1 < items.length ? `l${at + 1}` : `${RDF}nil`],
    ]);
  const chain = (length: number) => [
    ['q', `${OWL}propertyChainAxiom`, 'l0'] as const,
    ...list(...Array(length).fill('p')),
  ];

  test.each([
    ['a long transitive chain', transitive, /stopped after/],
    [
      'many merged things',
      chunks(['p', `${RDF}type`, `${OWL}FunctionalProperty`], ...many(2000, (at) => ['x', 'p', `n${at}`])),
      /stopped after/,
    ],
    [
      'a chain with countless paths',
      chunks(...chain(30), ...many(100, (at) => [`n${at % 10}`, 'p', `n${Math.floor(at / 10)}`])),
      /steps/,
    ],
    ['a chain of 5000 properties', chunks(...chain(5000)), /too many members/],
  ])('%s is refused, and the store works afterwards', async (_, asserted, reason) => {
    const store = new Store({ inferred: 20_000, steps: 500_000 });
    const refusal = await store.update(asserted, 'owl', signal).catch((error: unknown) => error);
    expect(refusal).toBeInstanceOf(ReasoningTooLarge);
    expect(String(refusal)).toMatch(reason);
    const small = await store.update(chunks(['x', 'p', 'y']), 'owl', signal);
    expect(small.match()).toEqual([['x', 'p', 'y']]);
  });

  test('a blow-up that is typed and taken back does not hold up the next result', async () => {
    const store = new Store({ inferred: Infinity, steps: Infinity });
    const fact = chunks(['A', `${RDFS}seeAlso`, 'B']);
    await store.update(fact, 'owl', signal);
    const typing = new AbortController();
    const stale = store.update([...fact, ...transitive], 'owl', typing.signal);
    setTimeout(() => typing.abort(), 20);
    await expect(stale).rejects.toThrow(/abort/);
    expect((await store.update(fact, 'owl', signal)).match()).toEqual(fact[0].triples);
  });
});
