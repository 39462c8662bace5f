// Pages with triples, rules and flowcharts, and dashboards that test them. None has a squiggle, and every test passes.
import { range } from './prose.js';

const ANIMALS_PER_PAGE = 25;
const TRIPLES_PER_ANIMAL = 4;
const CLASSES = 40;
const TERMS = 100;

const lines = (count, make) => range(count, make).join('\n');
const pagesOf = (prefix, count, make) =>
  Object.fromEntries(range(count, (number) => [`${prefix}${number}.txt`, `Some prose.\n\n${make(number)}`]));

export const block = (markup, ...content) => `%%${markup}\n${content.join('\n')}\n%\n`;

export const dashboard = (trigger, tests) =>
  block('CIDashboard', '@name: Checks', `@trigger: ${trigger}`, ...tests.map((test) => `@test: ${test}`));

/** Reasoning makes about 2.6 triples of each. */
export function ontology(triples) {
  const animal = (id) =>
    `ex:a${id} a ex:Class${id % CLASSES} ; rdfs:label "Animal ${id}" ; ex:age ${id % 30} ; ex:parent ex:a${id >> 1} .`;
  const schema = block(
    'Turtle',
    'ex:Class0 a owl:Class .',
    lines(CLASSES - 1, (at) => `ex:Class${at + 1} rdfs:subClassOf ex:Class${at >> 2} .`),
    'ex:kin a owl:SymmetricProperty .',
    'ex:parent rdfs:subPropertyOf ex:kin ; rdfs:range ex:Class0 .',
    'ex:child a rdf:Property ; owl:inverseOf ex:parent .',
    'ex:grandparent a rdf:Property ; owl:propertyChainAxiom (ex:parent ex:parent) .',
    'ex:age a owl:FunctionalProperty .',
  );
  return {
    'Zoo.txt': [
      block('Ontology', 'Zoo', '@ruleset: OWL2_RL'),
      '%%Namespace ex https://example.org/ns#\n',
      schema,
      block('Sparql', 'ASK { ?animal ex:age ?age FILTER(?age > 100) }', '@name: tooOld'),
      block('Sparql', 'SELECT ?animal { ?animal ex:grandparent ex:a1 }', '@name: grandchildren'),
    ].join('\n'),
    ...pagesOf('Animals', triples / ANIMALS_PER_PAGE / TRIPLES_PER_ANIMAL, (page) =>
      block(
        'Turtle',
        lines(ANIMALS_PER_PAGE, (at) => animal(page * ANIMALS_PER_PAGE + at)),
      ),
    ),
  };
}

export const ONTOLOGY_TESTS = [
  'SparqlAsk tooOld false',
  'SparqlResultSize grandchildren = 4',
  'FunctionalProperty Zoo',
];

const node = (id, inside) => `<node fcid="n${id}">${inside}</node>`;
const edge = (from, guard = '') =>
  `<edge fcid="e${from}"><origin>n${from}</origin><target>n${from + 1}</target>${guard}</edge>`;
const knOffice = (tag, text) => `<${tag} markup="KnOffice"><![CDATA[${text}]]></${tag}>`;

/** Asks one question after another. */
function flowchart(number, nodes) {
  const size = (id) => `"Size ${(number + id) % TERMS}"`;
  return block(
    'DiaFlux',
    `<flowchart fcid="f${number}" name="Flow ${number}" autostart="true">`,
    node(0, '<start>Start</start>'),
    lines(nodes - 2, (at) => node(at + 1, knOffice('action', size(at + 1)))),
    node(nodes - 1, '<exit>Done</exit>'),
    edge(0),
    lines(nodes - 2, (at) => edge(at + 1, knOffice('guard', `KNOWN[${size(at + 1)}]`))),
    '</flowchart>',
  );
}

export function knowledgeBase({ rules = 0, rulesPerBlock = 50, flowcharts = 0, nodes = 20 }) {
  const rule = (n) =>
    `IF Kind ${n % TERMS} = high AND Size ${(n * 7) % TERMS} > ${n}\nTHEN Fault ${(n * 3) % TERMS} = P3\n`;
  return {
    'Model.txt': [
      block('KnowledgeBase', 'Model'),
      block(
        'Question',
        'Form #1',
        lines(TERMS, (n) => `- Kind ${n} [oc]\n-- low\n-- high\n- Size ${n} [num]`),
      ),
      block(
        'Solution',
        lines(TERMS, (n) => `Fault ${n}`),
      ),
      block(
        'TestCaseTable',
        '|| Kind 0 || Size 0 || Checks',
        `| high | 1000000 | Fault 0 = ${rules > 0 ? 'established' : 'unclear'}`,
        '@name: Large and high',
      ),
    ].join('\n'),
    ...pagesOf('Rules', rules / rulesPerBlock, (page) =>
      block(
        'Rule',
        lines(rulesPerBlock, (at) => rule(page * rulesPerBlock + at)),
      ),
    ),
    ...pagesOf('Flow', flowcharts, (number) => flowchart(number, nodes)),
  };
}

export const KNOWLEDGE_TESTS = [
  'TestCase .* Model',
  'EmptyQuestionnaire Model',
  ...['UnusedFlow', 'UnusedNode', 'MissingEdge', 'AmbiguousEdge', 'CyclicFlow', 'CombinedFlowRuleSolution'].map(
    (name) => `DiaFlux:${name} Model`,
  ),
];

export const PAGE_TESTS = ['ArticleHasErrors .*', 'ArticleHasWarnings .*', 'Wiki:Links .*'];
