import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OWL, RDF, RDFS, type Triple } from '../../server/ontology/rdf';
import { Graph } from '../../server/ontology/reasoning/graph';
import { fixedRules, listRules, type Reasoning } from '../../server/ontology/reasoning/rules';
import { Store } from '../../server/ontology/reasoning/store';

const { signal } = new AbortController();
const keys = (triples: readonly Triple[]) => triples.map((triple) => triple.join(' ')).sort();

/** Applies every rule to all triples until nothing is new, without an index, a plan or a memory. */
function naiveFixpoint(asserted: readonly Triple[], reasoning: Reasoning) {
  const lists = new Graph();
  for (const triple of asserted) lists.add(...triple);
  const rules = [...fixedRules(reasoning), ...(reasoning === 'owl' ? listRules(lists) : [])];
  const known = new Map(asserted.map((triple) => [triple.join(' '), triple]));
  for (let size = -1; size < known.size;) {
    size = known.size;
    for (const { head, body, differ } of rules) {
      const triples = [...known.values()];
      const solutions = body.reduce(
        (partial, pattern) => partial.flatMap((one) => extended(one, pattern, triples)),
        [{}],
      );
      for (const solution of solutions) {
        if (differ && solution[differ[0]] === solution[differ[1]]) continue;
        const [s, p, o] = head.map((term) => solution[term] ?? term);
        if (![s, p, p === `${OWL}sameAs` ? o : ''].some((term) => term.startsWith('"')))
          known.set(`${s} ${p} ${o}`, [s, p, o]);
      }
    }
  }
  return [...known.values()].filter(([, predicate]) => !predicate.startsWith('_:'));
}

function extended(solution: Record<string, string>, pattern: Triple, triples: readonly Triple[]) {
  const wanted = pattern.map((term) => solution[term] ?? term);
  return triples
    .filter((triple) => wanted.every((term, at) => term.startsWith('?') || term === triple[at]))
    .flatMap((triple) => {
      const next = { ...solution };
      return pattern.every((term, at) => !term.startsWith('?') || (next[term] ??= triple[at]) === triple[at])
        ? [next]
        : [];
    });
}

const oneOf = fc.constantFrom;
const [thing, type, property] = [oneOf('w', 'x', 'y', 'z'), oneOf('A', 'B', 'C'), oneOf('p', 'q', 'r')];
const anyProperty = fc.oneof(property, property, oneOf('_:inverse'));
const single = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((triple) => [triple as unknown as Triple]);
const withList = (owner, predicates: string[], item) =>
  fc.tuple(owner, oneOf(...predicates), item, item).map(([subject, predicate, first, second]) => {
    const head = `_:${[subject, predicate, first, second].join('')}`;
    return [
      [subject, OWL + predicate, head],
      [head, `${RDF}first`, first],
      [head, `${RDF}rest`, `${head}2`],
      [`${head}2`, `${RDF}first`, second],
      [`${head}2`, `${RDF}rest`, `${RDF}nil`],
    ] as Triple[];
  });

const axiom = fc.oneof(
  { weight: 6, arbitrary: single(thing, property, fc.oneof(thing, thing, oneOf('"1"'))) },
  { weight: 2, arbitrary: single(thing, oneOf(`${RDF}type`), type) },
  { weight: 2, arbitrary: withList(property, ['propertyChainAxiom'], anyProperty) },
  single(thing, oneOf(`${OWL}sameAs`), thing),
  single(type, oneOf(`${RDFS}subClassOf`, `${OWL}equivalentClass`), type),
  single(anyProperty, oneOf(`${RDFS}subPropertyOf`, `${OWL}inverseOf`, `${OWL}equivalentProperty`), property),
  single(property, oneOf(`${RDFS}domain`, `${RDFS}range`), type),
  single(
    property,
    oneOf(`${RDF}type`),
    oneOf('Transitive', 'Symmetric', 'Functional', 'InverseFunctional').map((kind) => `${OWL}${kind}Property`),
  ),
  withList(type, ['intersectionOf', 'unionOf'], type),
  withList(type, ['hasKey'], property),
  fc
    .tuple(type, property, oneOf('someValuesFrom', 'allValuesFrom', 'hasValue'), type)
    .map(([owner, on, kind, value]): Triple[] => [
      [owner, `${OWL}onProperty`, on],
      [owner, OWL + kind, kind === 'hasValue' ? 'x' : value],
    ]),
);

test.each([
  ['none', 10],
  ['rdfs', 40],
  ['rdfs-plus', 40],
  ['owl', 120],
] as const)(
  'with the rules %s, each edit gives what a fresh store and a naive fixpoint give',
  async (reasoning, numRuns) => {
    const edits = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(fc.array(axiom, { minLength: 8, maxLength: 14 }), edits, async (axioms, toggles) => {
        const all = axioms.map((triples, at) => ({ key: String(at), triples }));
        const present = new Set(all);
        const store = new Store();
        for (const toggled of [[], ...toggles]) {
          for (const chunk of toggled.map((at) => all[at % all.length])) if (!present.delete(chunk)) present.add(chunk);
          const asserted = [...present].flatMap(({ triples }) => triples);
          const incremental = await store.update([...present], reasoning, signal);
          const fresh = await new Store().update([...present], reasoning, signal);
          const found = keys(incremental.chunks.flatMap(({ triples }) => triples));
          expect(found).toEqual(keys(naiveFixpoint(asserted, reasoning)));
          expect(keys(incremental.match())).toEqual(found);
          expect(incremental.chunks).toEqual(fresh.chunks);

          const goal = incremental.match().at(-1);
          if (!goal) continue;
          const causes = incremental.causesOf(goal);
          expect(causes).not.toEqual([]);
          expect(keys(asserted)).toEqual(expect.arrayContaining(keys(causes)));
          expect(causes).toEqual(fresh.causesOf(goal));
        }
      }),
      { seed: 1, numRuns },
    );
  },
);
