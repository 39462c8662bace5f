/** The values that a node's edges tell apart, cut into cells within which every guard comes out the same. */
import { unique } from '../../runtime/collections';
import type { Atom, Comparator, Condition, Interval, KnowledgeBase, Question } from '../model';
import { inInterval, STATES } from '../syntax/literals';
import { atomsOf } from '../walk';
import { actionAt, askedAt, type Arc, type Vertex } from '../flow-graph';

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
export function cellsAt(base: KnowledgeBase, vertex: Vertex, furtherCuts: readonly number[] = []): Cell[] {
  const subject = subjectAt(base, vertex);
  if (subject === undefined) return [];
  const cellsFor = (values: readonly Cell['value'][]): Cell[] => unique(values).map((value) => ({ subject, value }));
  if (vertex.callee)
    return cellsFor(vertex.callee.flowchart.nodes.flatMap((node) => (node.kind === 'exit' ? node.name : [])));
  const question = base.questions.get(subject);
  if (!question) return cellsFor(STATES);
  const constants = vertex.outgoing
    .flatMap(({ edge }) => (edge.guard ? atomsOf(edge.guard) : []))
    .flatMap((atom) => ('question' in atom && atom.question.name === subject ? constantsIn(atom) : []));
  if (question.type === 'num') return numberCells(question, [...constants.map(Number), ...furtherCuts]);
  if (question.type === 'text' || question.type === 'date') return cellsFor([...constants, undefined]);
  return cellsFor(question.choices.map(({ name }) => name));
}

function constantsIn(atom: Atom): (string | number)[] {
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

export function holds({ edge }: Arc, cell: Cell): boolean {
  return !edge.guard || truthOf(edge.guard, cell) === true;
}

export function mayHold({ edge }: Arc, cell: Cell): boolean {
  return !edge.guard || truthOf(edge.guard, cell) !== false;
}

/** The edges along which a path may leave a call after the called flowchart has reached this exit. */
export function arcsAfter(call: Vertex, { flowchart, node }: Vertex): Arc[] {
  const cell = { subject: flowchart.name, value: node.kind === 'exit' ? node.name : undefined };
  return call.outgoing.filter((arc) => mayHold(arc, cell));
}

/** Undefined where it depends on something other than the cell. */
function truthOf(condition: Condition, cell: Cell): boolean | undefined {
  if ('operands' in condition) {
    const decisive = condition.kind === 'or';
    const truths = condition.operands.map((operand) => truthOf(operand, cell));
    return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
  }
  if (condition.kind !== 'not') return truthOfAtom(condition, cell);
  const truth = truthOf(condition.operand, cell);
  return truth === undefined ? undefined : !truth;
}

const COMPARISONS: Record<Comparator, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
};

function truthOfAtom(atom: Atom, { subject, value }: Cell): boolean | undefined {
  if (atom.kind === 'eval') return undefined;
  const about = 'question' in atom ? atom.question : 'solution' in atom ? atom.solution : atom.flowchart;
  if (about.name !== subject) return undefined;
  switch (atom.kind) {
    case 'choice':
      return atom.choice.name === value;
    case 'number':
      return COMPARISONS[atom.comparator](Number(value), atom.number);
    case 'interval':
      return inInterval(atom.interval, Number(value));
    case 'text':
      return atom.value === value;
    case 'date':
      return atom.time === value;
    case 'state':
      return atom.state === value;
    case 'exit':
      return atom.exit.name === value;
    case 'known':
    case 'processed':
      return true;
    case 'unknown':
      return false;
    case 'regex':
    case 'confirmed':
    case 'rejected':
      return undefined;
  }
}
