/** DiaFlux: which nodes are active, with calls and snapshots. */
import { unique } from '../../runtime/collections';
import { actionAt, type Arc, type Vertex } from '../flow-graph';
import type { Action, Flowchart } from '../model';
import { questionsBelow } from './agenda';
import { changedIn, type Blackboard, type Changes, type Solver } from './blackboard';
import { evaluate } from './evaluate';
import type { Origin } from './facts';
import { FlowRun, type Support } from './flow-run';
import { LoopGuard } from './loop-guard';
import { readersOf, type Network } from './network';

/** Yields the work that must be done before it goes on. A cascade is depth-first, and as deep as the flowchart is long. */
type Work = Generator<Work, void, undefined>;

function finish(work: Work): void {
  const stack = [work];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.next();
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
}

export class FlowSolver implements Solver {
  readonly runs = new Set<FlowRun>();
  readonly guard: LoopGuard<Vertex>;
  private readonly runsByVertex = new Map<Vertex, Set<FlowRun>>();
  private readonly startElements = new Map<Flowchart, number>();
  /** How many there are, by the name of their flowchart. */
  private readonly activeExits = new Map<string, number>();
  private readonly reachedSnapshots = new Set<Vertex>();

  constructor(
    private readonly board: Blackboard,
    private readonly network: Network,
  ) {
    this.guard = new LoopGuard(board.base, ({ node }) => ({ name: node.label, place: node.place }));
  }

  start(): void {
    for (const vertex of this.network.graph.autostarts) this.open([new FlowRun(new Set([vertex]))]);
  }

  reads(name: string): boolean {
    return this.network.guardedNodes.has(name) || this.network.formulaNodes.has(name);
  }

  propagate(changes: Changes): void {
    const changed = changedIn(changes);
    for (const vertex of readersOf(this.network.guardedNodes, changed))
      for (const run of this.runsAt(vertex)) finish(this.checkEdges(run, vertex));
    for (const vertex of readersOf(this.network.formulaNodes, changed))
      if (this.runsAt(vertex).length > 0) this.executeAgain(vertex, { kind: 'node', vertex });
  }

  runsAt(vertex: Vertex): FlowRun[] {
    return [...(this.runsByVertex.get(vertex) ?? [])];
  }

  isExitActive(flowchart: string, name?: string): boolean {
    if (name === undefined) return (this.activeExits.get(flowchart) ?? 0) > 0;
    const exit = this.network.exits.get(flowchart)?.get(name);
    return exit !== undefined && this.runsByVertex.has(exit);
  }

  /** Whether the node's edges must wait, even if their guards hold. */
  isHeld(run: FlowRun, vertex: Vertex): boolean {
    if (run.starts.has(vertex)) return false;
    if (vertex.node.kind === 'snapshot') return true;
    if (vertex.callee) return (this.startElements.get(vertex.callee.flowchart) ?? 0) > 0;
    const action = actionAt(vertex);
    if (!isRepeated(action)) return false;
    const since = run.supported.get(vertex)?.since ?? 0;
    return !questionsBelow(this.board.base, action.target.name).every((name) =>
      this.board.isAnsweredSince(name, since),
    );
  }

  /** For when all else is quiet. Says whether there were any to take. */
  takeSnapshots(time: number): boolean {
    const due = [...this.reachedSnapshots].filter((snapshot) =>
      this.runsAt(snapshot).some((run) => run.supported.has(snapshot) && run.taken.get(snapshot) !== time),
    );
    const ended = new Map<FlowRun, Vertex>();
    const successors = due.map((snapshot) => {
      const runs = this.runsAt(snapshot);
      for (const run of runs) ended.set(run, snapshot);
      const takenNow = runs.flatMap((run) => [...run.taken].filter(([, when]) => when === time));
      const callers = runs.flatMap((run) => [...run.callersAround(snapshot)]);
      return new FlowRun(new Set([snapshot, ...callers]), new Map([...takenNow, [snapshot, time]]));
    });
    for (const [run, snapshot] of ended)
      for (const vertex of run.supported.keys()) this.executeAgain(vertex, { kind: 'snapshot', vertex, snapshot });
    for (const run of ended.keys()) this.close(run);
    this.open(successors);
    return due.length > 0;
  }

  private open(runs: readonly FlowRun[]): void {
    for (const run of runs) {
      this.runs.add(run);
      this.countStartElements(run, 1);
      for (const vertex of run.starts) this.track(run, vertex);
    }
    for (const run of runs) for (const vertex of run.starts) finish(this.checkEdges(run, vertex));
  }

  private close(run: FlowRun): void {
    this.runs.delete(run);
    this.countStartElements(run, -1);
    for (const vertex of run.active) this.track(run, vertex);
  }

  private countStartElements(run: FlowRun, step: number): void {
    for (const { flowchart } of run.starts)
      this.startElements.set(flowchart, (this.startElements.get(flowchart) ?? 0) + step);
  }

  /** Brings the look-ups by node in line with the run. */
  private track(run: FlowRun, vertex: Vertex): void {
    const runs = this.runsByVertex.get(vertex) ?? new Set();
    if (this.runs.has(run) && run.isActive(vertex)) runs.add(run);
    else runs.delete(run);
    if (vertex.node.kind === 'exit') {
      const step = Number(runs.size > 0) - Number(this.runsByVertex.has(vertex));
      this.activeExits.set(vertex.flowchart.name, (this.activeExits.get(vertex.flowchart.name) ?? 0) + step);
    }
    if (runs.size > 0) this.runsByVertex.set(vertex, runs);
    else this.runsByVertex.delete(vertex);
    if (vertex.node.kind !== 'snapshot') return;
    if ([...runs].some((one) => one.supported.has(vertex))) this.reachedSnapshots.add(vertex);
    else this.reachedSnapshots.delete(vertex);
  }

  private *checkEdges(run: FlowRun, vertex: Vertex): Work {
    for (const arc of vertex.outgoing) {
      const holds = run.isActive(vertex) && this.guardHolds(arc);
      if (holds === run.carries(arc)) continue;
      if (!holds) yield this.removeSupport(run, arc.to, arc);
      else if (!this.isHeld(run, vertex)) yield this.addSupport(run, arc.to, arc);
    }
  }

  private guardHolds({ edge }: Arc): boolean {
    return !edge.guard || evaluate(edge.guard, this.board) === 'true';
  }

  private *addSupport(run: FlowRun, vertex: Vertex, support: Support): Work {
    const activation = run.supported.get(vertex);
    activation?.supports.add(support);
    if (activation) return;
    this.guard.count(vertex);
    run.supported.set(vertex, { supports: new Set([support]), since: this.board.stamp() });
    this.track(run, vertex);
    this.execute(vertex, { kind: 'node', vertex });
    if (vertex.callee) yield this.addSupport(run, vertex.callee, vertex);
    yield this.passOn(run, vertex);
  }

  private *removeSupport(run: FlowRun, vertex: Vertex, support: Support): Work {
    const supports = run.supported.get(vertex)?.supports;
    if (!supports?.delete(support) || supports.size > 0) return;
    run.supported.delete(vertex);
    this.track(run, vertex);
    this.undo(vertex);
    if (vertex.callee) yield this.removeSupport(run, vertex.callee, vertex);
    yield this.passOn(run, vertex);
  }

  private *passOn(run: FlowRun, vertex: Vertex): Work {
    const callers = vertex.node.kind === 'exit' ? (this.network.graph.callers.get(vertex.flowchart) ?? []) : [];
    for (const next of unique([vertex, ...callers])) yield this.checkEdges(run, next);
  }

  private execute(vertex: Vertex, origin: Origin): void {
    const action = actionAt(vertex);
    if (!action || (origin.kind === 'snapshot' && isRepeated(action))) return;
    this.board.perform(action, origin);
    if ('question' in action && this.board.base.questions.get(action.question.name)?.forcePropagation)
      this.board.force(action.question.name);
  }

  private undo(vertex: Vertex): void {
    const action = actionAt(vertex);
    if (action) this.board.undo(action, { kind: 'node', vertex });
  }

  private executeAgain(vertex: Vertex, origin: Origin): void {
    this.undo(vertex);
    this.execute(vertex, origin);
  }
}

function isRepeated(action: Action | undefined): action is Extract<Action, { kind: 'indicate' }> {
  return action?.kind === 'indicate' && action.indication === 'always';
}
