/** The values that a node's edges tell apart, cut into cells within which every guard comes out the same. */
import { unique } from '../../runtime/collections';
import { actionAt, askedAt, type Vertex } from '../flow-graph';
import type { Atom, Flowchart, Interval, KnowledgeBase, Question } from '../model';
import { inInterval, STATES } from '../syntax/literals';
import { atomsOf } from '../walk';

export interface Cell {
  /** The question, solution or flowchart that has the value. */
  readonly subject: string;
  /** A choice, text, state or exit; a time; any number of the interval. Absent for "any other" text or date. */
  readonly value?: string | number;
  readonly interval?: Interval;
}

/** What a node's edges are about: the question asked or computed, the object of a decision, the flowchart called. */
export function subjectAt(base: KnowledgeBase, vertex: Vertex): string | undefined {
  const { node, callee } = vertex;
  if (callee) return callee.flowchart.name;
  const action = actionAt(vertex);
  if (action?.kind === 'compute') return action.question.name;
  const name = node.kind === 'decision' ? node.subject.name : askedAt(vertex);
  return name !== undefined && (base.questions.has(name) || base.solutions.has(name)) ? name : undefined;
}

/** Numbers come in ascending order, and are cut at `furtherCuts` too. */
export function cellsAt(base: KnowledgeBase, vertex: Vertex, furtherCuts: readonly number[] = []): readonly Cell[] {
  const subject = subjectAt(base, vertex);
  if (subject === undefined) return [];
  const cellsFor = (values: readonly Cell['value'][]): Cell[] => unique(values).map((value) => ({ subject, value }));
  if (vertex.callee) return exitCellsOf(vertex.callee.flowchart);
  const question = base.questions.get(subject);
  if (!question) return cellsFor(STATES);
  const constants = vertex.outgoing
    .flatMap(({ edge }) => (edge.guard ? atomsOf(edge.guard) : []))
    .flatMap((atom) => ('question' in atom && atom.question.name === subject ? constantsIn(atom) : []));
  if (question.type === 'num') return numberCells(question, [...constants.map(Number), ...furtherCuts]);
  if (question.type === 'text' || question.type === 'date') return cellsFor([...constants, undefined]);
  return cellsFor(question.choices.map(({ name }) => name));
}

const exitCells = new WeakMap<Flowchart, readonly Cell[]>();

/** One for each name of an exit. Kept, since a flowchart may have many callers. */
export function exitCellsOf(flowchart: Flowchart): readonly Cell[] {
  const { name: subject, nodes } = flowchart;
  const cells =
    exitCells.get(flowchart) ??
    unique(nodes.flatMap((node) => (node.kind === 'exit' ? node.name : []))).map((value) => ({ subject, value }));
  exitCells.set(flowchart, cells);
  return cells;
}

/** The values at which the atom's truth can change. */
export function constantsIn(atom: Atom): (string | number)[] {
  if (atom.kind === 'choice') return [atom.choice.name];
  if (atom.kind === 'exit') return [atom.exit.name];
  if (atom.kind === 'state') return [atom.state];
  if (atom.kind === 'interval') return [atom.interval.min, atom.interval.max];
  if (atom.kind === 'number') return [atom.number];
  return atom.kind === 'text' ? [atom.value] : atom.kind === 'date' ? [atom.time] : [];
}

const ALL_NUMBERS: Interval = { min: -Infinity, max: Infinity, minOpen: true, maxOpen: true };

function numberCells({ name: subject, range = ALL_NUMBERS }: Question, constants: readonly number[]): Cell[] {
  const inside = constants.filter((number) => inInterval(range, number));
  const cuts = unique([range.min, ...inside, range.max]).sort((a, b) => a - b);
  return cuts.flatMap((min, index) => {
    const max = cuts[index + 1];
    const cells: Cell[] = [];
    if (Number.isFinite(min) && inInterval(range, min))
      cells.push({ subject, value: min, interval: { min, max: min, minOpen: false, maxOpen: false } });
    if (max !== undefined) {
      const value = Math.max(min, -Number.MAX_VALUE) / 2 + Math.min(max, Number.MAX_VALUE) / 2;
      cells.push({ subject, value, interval: { min, max, minOpen: true, maxOpen: true } });
    }
    return cells;
  });
}
