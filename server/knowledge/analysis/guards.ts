/** For which of a node's cells its guards hold. A guard is tried only where its truth can change, not in every cell. */
import { addTo, firstIndexWhere, unique } from '../../runtime/collections';
import type { Arc, Vertex } from '../flow-graph';
import type { Atom, Comparator, Condition } from '../model';
import { inInterval } from '../syntax/literals';
import { atomsOf } from '../walk';
import { constantsIn, exitCellsOf, type Cell } from './cells';

/** Neighbouring cells, by their indexes; `to` is the first beyond them. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export class Guards {
  private readonly indexes: ReadonlyMap<Cell['value'], number>;

  /** The cells of one node. */
  constructor(private readonly cells: readonly Cell[]) {
    this.indexes = new Map(cells.map(({ value }, index) => [value, index]));
  }

  whereHolds(arc: Arc): Stretch[] {
    return this.where(arc, (truth) => truth === true);
  }

  whereMayHold(arc: Arc): Stretch[] {
    return this.where(arc, (truth) => truth !== false);
  }

  /** For each cell, how many of the stretches have it. */
  coverage(stretches: readonly Stretch[]): number[] {
    const steps = new Map<number, number>();
    for (const { from, to } of stretches) {
      steps.set(from, (steps.get(from) ?? 0) + 1);
      steps.set(to, (steps.get(to) ?? 0) - 1);
    }
    let count = 0;
    return this.cells.map((_, index) => (count += steps.get(index) ?? 0));
  }

  private where({ edge: { guard } }: Arc, counts: (truth: boolean | undefined) => boolean): Stretch[] {
    const constants = guard ? atomsOf(guard).flatMap(constantsIn) : [];
    const cuts = unique([0, ...constants.flatMap((constant) => this.cutsAround(constant))]).sort((a, b) => a - b);
    return cuts.flatMap((from, position) => {
      const cell = this.cells[from];
      const isTaken = cell && counts(guard ? truthOf(guard, cell) : true);
      return isTaken ? { from, to: cuts[position + 1] ?? this.cells.length } : [];
    });
  }

  private cutsAround(constant: string | number): number[] {
    const { cells } = this;
    if (cells[0]?.interval && typeof constant === 'number') {
      return [
        firstIndexWhere(cells, ({ value }) => Number(value) >= constant),
        firstIndexWhere(cells, ({ value }) => Number(value) > constant),
      ];
    }
    const index = this.indexes.get(constant);
    return index === undefined ? [] : [index, index + 1];
  }
}

const arcsByExit = new WeakMap<Vertex, ReadonlyMap<Cell['value'], readonly Arc[]>>();

/** The edges along which a path may leave a call after the called flowchart has reached this exit. */
export function arcsAfter(call: Vertex, { flowchart, node }: Vertex): readonly Arc[] {
  const byExit = arcsByExit.get(call) ?? arcsByValue(call, exitCellsOf(flowchart));
  arcsByExit.set(call, byExit);
  return (node.kind === 'exit' && byExit.get(node.name)) || [];
}

function arcsByValue({ outgoing }: Vertex, cells: readonly Cell[]): Map<Cell['value'], Arc[]> {
  const guards = new Guards(cells);
  const arcs = new Map<Cell['value'], Arc[]>();
  for (const arc of outgoing) {
    for (const { from, to } of guards.whereMayHold(arc))
      for (const { value } of cells.slice(from, to)) addTo(arcs, value, arc);
  }
  return arcs;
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
