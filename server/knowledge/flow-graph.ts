/** All flowcharts of a knowledge base as one linked graph. */
import type { Action, Flowchart, FlowEdge, FlowNode, KnowledgeBase } from './model';

export interface Vertex {
  /** Its place in `FlowGraph.vertices`, which follow the order of the text. */
  readonly index: number;
  readonly flowchart: Flowchart;
  readonly node: FlowNode;
  readonly outgoing: Arc[];
  readonly incoming: Arc[];
  /** The start that a call leads to. */
  callee?: Vertex;
}

export interface Arc {
  readonly edge: FlowEdge;
  readonly from: Vertex;
  readonly to: Vertex;
}

export interface FlowGraph {
  readonly base: KnowledgeBase;
  readonly vertices: readonly Vertex[];
  /** The start nodes of the autostart flowcharts. */
  readonly autostarts: readonly Vertex[];
  readonly callers: ReadonlyMap<Flowchart, readonly Vertex[]>;
}

/** Awaited at each step of a search: it lets other work through, and throws when the search must end. */
export type Pace = () => Promise<void>;

const graphs = new WeakMap<KnowledgeBase, FlowGraph>();

export function flowGraphOf(base: KnowledgeBase): FlowGraph {
  const graph = graphs.get(base) ?? link(base);
  graphs.set(base, graph);
  return graph;
}

function link(base: KnowledgeBase): FlowGraph {
  const vertices: Vertex[] = [];
  const starts = new Map<string, Vertex>();
  const startKey = (flowchart: string, start: string): string => JSON.stringify([flowchart, start]);
  for (const flowchart of base.flowcharts.values()) {
    const byId = new Map<string, Vertex>();
    for (const node of flowchart.nodes) {
      const vertex = { index: vertices.length, flowchart, node, outgoing: [], incoming: [] };
      vertices.push(vertex);
      byId.set(node.id, vertex);
      if (node.kind === 'start' && !starts.has(startKey(flowchart.name, node.name)))
        starts.set(startKey(flowchart.name, node.name), vertex);
    }
    for (const edge of flowchart.edges) {
      const [from, to] = [byId.get(edge.origin), byId.get(edge.target)];
      if (!from || !to) continue;
      const arc = { edge, from, to };
      from.outgoing.push(arc);
      to.incoming.push(arc);
    }
  }
  const callers = new Map([...base.flowcharts.values()].map((flowchart) => [flowchart, [] as Vertex[]]));
  for (const vertex of vertices) {
    if (vertex.node.kind !== 'call') continue;
    vertex.callee = starts.get(startKey(vertex.node.flowchart.name, vertex.node.start.name));
    if (vertex.callee) callers.get(vertex.callee.flowchart)?.push(vertex);
  }
  const autostarts = vertices.filter(({ flowchart, node }) => flowchart.autostart && node.kind === 'start');
  return { base, vertices, autostarts, callers };
}

export function actionAt({ node }: Vertex): Action | undefined {
  return node.kind === 'action' ? node.action : undefined;
}

/** The question or questionnaire that the node asks. */
export function askedAt(vertex: Vertex): string | undefined {
  const action = actionAt(vertex);
  return action?.kind === 'indicate' && action.indication !== 'contra' ? action.target.name : undefined;
}

/** The solution that the node gives positive points. */
export function solutionAt(vertex: Vertex): string | undefined {
  const action = actionAt(vertex);
  return action?.kind === 'score' && action.points > 0 ? action.solution.name : undefined;
}

/** The question to which the action gives a value. */
export function assignedBy(action: Action | undefined): string | undefined {
  return action?.kind === 'set' || action?.kind === 'compute' ? action.question.name : undefined;
}
