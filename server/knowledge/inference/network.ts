/** A knowledge base indexed by what each rule, list and node reads and writes, so that a change finds its readers. */
import { addTo } from '../../runtime/collections';
import { flowGraphOf, type FlowGraph, type Vertex } from '../flow-graph';
import type { Action, CoveringList, KnowledgeBase, Question, Reference, Rule } from '../model';
import { questionsIn, subjectsOf, targetOf } from '../walk';

/** One action of a rule, which fires by itself. */
export interface Clause {
  readonly rule: Rule;
  readonly part: 'then' | 'else' | 'unknown';
  readonly action: Action;
}

export type Readers<T> = ReadonlyMap<string, readonly T[]>;

export class Network {
  readonly abstractionRules = new Map<string, Clause[]>();
  readonly indicationRules = new Map<string, Clause[]>();
  readonly scoringRules = new Map<string, Clause[]>();
  readonly coveringLists = new Map<string, CoveringList[]>();
  /** The nodes with an outgoing edge whose guard reads the term. */
  readonly guardedNodes = new Map<string, Vertex[]>();
  /** The nodes whose formula reads the question, unless they also set it. */
  readonly formulaNodes = new Map<string, Vertex[]>();
  /** What could give the term a value or a score. */
  readonly writers = new Map<string, (Clause | Vertex)[]>();
  /** By flowchart and name. Of equally named exits, only the first counts. */
  readonly exits = new Map<string, Map<string, Vertex>>();
  readonly graph: FlowGraph;
  readonly initialised: readonly Question[];

  constructor(base: KnowledgeBase) {
    this.initialised = [...base.questions.values()].filter(({ init }) => init);
    for (const rule of base.rules) {
      const parts = { then: rule.actions, else: rule.elseActions, unknown: rule.unknownActions };
      for (const part of ['then', 'else', 'unknown'] as const)
        for (const action of parts[part]) this.addClause({ rule, part, action });
    }
    for (const list of base.coveringLists.values()) {
      const subjects = list.relations.flatMap(({ condition }) => subjectsOf(condition));
      register(this.coveringLists, subjects, list);
    }
    this.graph = flowGraphOf(base);
    for (const vertex of this.graph.vertices) this.addVertex(vertex);
  }

  private addClause(clause: Clause): void {
    const { kind } = clause.action;
    const rules =
      kind === 'score' ? this.scoringRules : kind === 'indicate' ? this.indicationRules : this.abstractionRules;
    register(rules, inputsOf(clause), clause);
    if (kind !== 'indicate') addTo(this.writers, targetOf(clause.action).name, clause);
  }

  private addVertex(vertex: Vertex): void {
    const { node, flowchart, outgoing } = vertex;
    const guarded = outgoing.flatMap(({ edge }) => (edge.guard ? subjectsOf(edge.guard) : []));
    register(this.guardedNodes, guarded, vertex);
    if (node.kind === 'exit') {
      const exits = this.exits.get(flowchart.name) ?? new Map<string, Vertex>();
      if (!exits.has(node.name)) this.exits.set(flowchart.name, exits.set(node.name, vertex));
    }
    if (node.kind === 'action' && node.action.kind !== 'indicate') {
      const target = targetOf(node.action).name;
      const others = operandsOf(node.action).filter(({ name }) => name !== target);
      addTo(this.writers, target, vertex);
      register(this.formulaNodes, others, vertex);
    }
  }
}

const networks = new WeakMap<KnowledgeBase, Network>();

/** Built once for each compiled knowledge base, however many consultations use it. */
export function networkOf(base: KnowledgeBase): Network {
  const network = networks.get(base) ?? new Network(base);
  networks.set(base, network);
  return network;
}

export function operandsOf(action: Action): readonly Reference[] {
  return action.kind === 'compute' ? questionsIn(action.formula) : [];
}

export function inputsOf({ rule, action }: Clause): Reference[] {
  return [...subjectsOf(rule.condition), ...(rule.except ? subjectsOf(rule.except) : []), ...operandsOf(action)];
}

/** Each reader of any of the terms, once. */
export function readersOf<T>(readers: Readers<T>, names: Iterable<string>): Set<T> {
  const found = new Set<T>();
  for (const name of names) for (const reader of readers.get(name) ?? []) found.add(reader);
  return found;
}

function register<T>(readers: Map<string, T[]>, subjects: readonly Reference[], reader: T): void {
  for (const { name } of subjects) if (readers.get(name)?.at(-1) !== reader) addTo(readers, name, reader);
}
