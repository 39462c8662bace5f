/** Parts of flowcharts that exist twice. */
import { groupBy, unique } from '../../runtime/collections';
import type { Arc, FlowGraph, Pace, Vertex } from '../flow-graph';
import type { Condition, FlowNode } from '../model';

export interface Part {
  /** The node that corresponds to the other part's first. */
  readonly first: Vertex;
  readonly vertices: Set<Vertex>;
  readonly arcs: Set<Arc>;
}

export interface Duplicate {
  /** Its first node comes earlier in the text than the copy's. */
  readonly original: Part;
  readonly copy: Part;
}

/** Largest parts with equal nodes joined by equal edges, each with at least so many nodes. */
export async function duplicatesIn(graph: FlowGraph, minSize: number, pace: Pace): Promise<Duplicate[]> {
  const taking = graph.vertices.filter(({ node }) => !['start', 'exit', 'comment', 'broken'].includes(node.kind));
  const kinds = [...groupBy(taking, ({ node }) => nodeLabel(node)).values()].filter((alike) => alike.length > 1);
  const pairs = new Pairs(kinds);
  const duplicates: Duplicate[] = [];
  for (const alike of minSize > 1 ? pairs.originsOfEqualEdges() : kinds) {
    for (const [position, first] of alike.entries()) {
      for (const second of alike.slice(position + 1)) {
        if (!pairs.visit(first, second)) continue;
        const { original, copy } = await pairs.componentOf(first, second, pace);
        if (Math.min(original.vertices.size, copy.vertices.size) >= minSize) duplicates.push({ original, copy });
      }
    }
  }
  return duplicates.sort((a, b) => a.copy.first.index - b.copy.first.index);
}

/** The graph of ordered pairs of different, equal nodes. */
class Pairs {
  /** For each node that has equals, one bit for each of them, from its first visit on. */
  private readonly rows = new Map<Vertex, { alike: readonly Vertex[]; position: number; visited?: Uint8Array }>();
  private readonly guards = new Map<Arc, string>();

  constructor(kinds: readonly (readonly Vertex[])[]) {
    for (const alike of kinds) {
      for (const [position, vertex] of alike.entries()) {
        this.rows.set(vertex, { alike, position });
        for (const arc of vertex.outgoing) this.guards.set(arc, arc.edge.guard ? guardLabel(arc.edge.guard) : '');
      }
    }
  }

  /** Every part of several nodes has such an edge, so nodes that are merely equal need not be compared. */
  originsOfEqualEdges(): Vertex[][] {
    const kindOf = (vertex: Vertex): number | undefined => this.rows.get(vertex)?.alike[0]?.index;
    const arcs = [...this.guards.keys()].filter(({ to }) => this.rows.has(to));
    const groups = groupBy(arcs, (arc) => [kindOf(arc.from), kindOf(arc.to), this.guards.get(arc)].join());
    return [...groups.values()].map((alike) => unique(alike.map(({ from }) => from)));
  }

  /** Whether the pair is new. */
  visit(first: Vertex, second: Vertex): boolean {
    const row = this.rows.get(first);
    const visited = row && (row.visited ??= new Uint8Array(Math.ceil(row.alike.length / 8)));
    const position = this.rows.get(second)?.position ?? 0;
    const [byte, bit] = [visited?.[position >> 3] ?? 0, 1 << (position & 7)];
    if (!visited || byte & bit) return false;
    visited[position >> 3] = byte | bit;
    return true;
  }

  /** Visits the component, and its mirror image. */
  async componentOf(first: Vertex, second: Vertex, pace: Pace): Promise<Duplicate> {
    const original: Part = { first, vertices: new Set(), arcs: new Set() };
    const copy: Part = { first: second, vertices: new Set(), arcs: new Set() };
    const component: (readonly [Vertex, Vertex])[] = [[first, second]];
    for (const [left, right] of component) {
      await pace();
      original.vertices.add(left);
      copy.vertices.add(right);
      for (const [side, end] of DIRECTIONS) {
        for (const one of left[side]) {
          for (const other of right[side]) {
            if (!this.isPair(one[end], other[end]) || this.guards.get(one) !== this.guards.get(other)) continue;
            original.arcs.add(one);
            copy.arcs.add(other);
            if (this.visit(one[end], other[end])) component.push([one[end], other[end]]);
          }
        }
      }
    }
    for (const [left, right] of component) this.visit(right, left);
    return { original, copy };
  }

  private isPair(first: Vertex, second: Vertex): boolean {
    return first !== second && this.rows.has(first) && this.rows.get(first)?.alike === this.rows.get(second)?.alike;
  }
}

const DIRECTIONS = [
  ['outgoing', 'to'],
  ['incoming', 'from'],
] as const;

function nodeLabel(node: FlowNode): string {
  if (node.kind === 'action') return meaningOf(node.action);
  if (node.kind === 'call') return meaningOf([node.kind, node.flowchart, node.start]);
  return meaningOf([node.kind, node.kind === 'decision' ? node.subject : node.label]);
}

function guardLabel(guard: Condition): string {
  if ('operands' in guard) return `${guard.kind}(${guard.operands.map(guardLabel).sort().join()})`;
  return guard.kind === 'not' ? `not(${guardLabel(guard.operand)})` : meaningOf(guard);
}

/** Without where and how it was written. */
function meaningOf(parsed: object): string {
  return JSON.stringify(parsed, function (this: { kind?: string; place?: unknown }, key, value: unknown) {
    // What is not evaluated has no meaning but its text.
    const isWording = key === 'text' && this.place !== undefined && !JSON.stringify(this).includes('"unevaluated"');
    return isWording || key === 'place' || key === 'score' ? undefined : value;
  });
}
