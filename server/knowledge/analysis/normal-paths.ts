/** Where an interview goes when no answer is abnormal. */
import { firstIndexWhere } from '../../runtime/collections';
import { solutionAt, type Arc, type FlowGraph, type Pace, type Vertex } from '../flow-graph';
import { NO, type KnowledgeBase, type Question } from '../model';
import { inInterval } from '../syntax/literals';
import { cellsAt, subjectAt, type Cell } from './cells';
import { arcsAfter, Guards } from './guards';
import { Paths } from './paths';
import { continued, trailFrom, type Trail } from './trail';

const HIGHEST_NORMAL_LEVEL = 0.1;
const LOWEST_ABNORMAL_NUMBER_LEVEL = 0.4;

function isAbnormal({ type, abnormality, abnormalityNum = [] }: Question, { value }: Cell): boolean {
  if (typeof value === 'number')
    return abnormalityNum.some(
      ({ interval, level }) => level >= LOWEST_ABNORMAL_NUMBER_LEVEL && inInterval(interval, value),
    );
  const level = value === undefined ? undefined : abnormality?.get(value);
  return level === undefined ? type === 'yn' && value === NO : level > HIGHEST_NORMAL_LEVEL;
}

/** Those of a node's edges that only abnormal answers can take. */
function abnormalArcsAt(base: KnowledgeBase, vertex: Vertex): Arc[] {
  const question = base.questions.get(subjectAt(base, vertex) ?? '');
  if (!question) return [];
  const bounds = question.abnormalityNum?.flatMap(({ interval }) => [interval.min, interval.max]);
  const cells = cellsAt(base, vertex, bounds);
  const guards = new Guards(cells);
  const normal = cells.flatMap((cell, index) => (isAbnormal(question, cell) ? [] : index));
  const nextNormal = (from: number): number => normal[firstIndexWhere(normal, (index) => index >= from)] ?? Infinity;
  return vertex.outgoing.filter((arc) => {
    const taking = guards.whereMayHold(arc);
    return taking.length > 0 && taking.every(({ from, to }) => nextNormal(from) >= to);
  });
}

export interface WrongOutcome {
  /** The trail reaches an error solution, or it ends without having passed a no-error solution. */
  readonly kind: 'solution' | 'end';
  readonly trail: Trail;
}

/** One for each node, in the order of the text. */
export async function wrongNormalOutcomes(
  graph: FlowGraph,
  noError: ReadonlySet<string>,
  pace: Pace,
): Promise<WrongOutcome[]> {
  const abnormal = new Set(graph.vertices.flatMap((vertex) => abnormalArcsAt(graph.base, vertex)));
  const marks = (vertex: Vertex): boolean => noError.has(solutionAt(vertex) ?? '');
  const paths = await Paths.through(graph, { follows: (arc) => !abnormal.has(arc), marks }, pace);

  const outcomes = new Map<Vertex, WrongOutcome>();
  const report = (kind: WrongOutcome['kind'], trail: Trail): void => {
    if (!outcomes.has(trail.vertex)) outcomes.set(trail.vertex, { kind, trail });
  };
  const origins = graph.autostarts.flatMap((start) => paths.begin(trailFrom(start)));
  for (const { trail, marked, called } of await paths.search(origins)) {
    const { vertex } = trail;
    if (solutionAt(vertex) !== undefined && !marks(vertex)) report('solution', trail);
    else if (marked) continue;
    else if (vertex.callee) {
      for (const exit of paths.exitsFrom(vertex.callee))
        if (!exit.marked && !outcomes.has(exit.trail.vertex) && arcsAfter(vertex, exit.trail.vertex).length === 0)
          report('end', continued(trail, exit.trail));
    } else if (vertex.node.kind === 'exit' ? !called : vertex.outgoing.length === 0) report('end', trail);
  }
  return [...outcomes.values()].sort((a, b) => a.trail.vertex.index - b.trail.vertex.index);
}
