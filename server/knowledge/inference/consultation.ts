/** One run of a knowledge base: answers go in, and the solvers derive all that follows. */
import type { Place } from '../../wiki/places';
import type { Flowchart, KnowledgeBase, Question, Solution, State, Value } from '../model';
import { agendaOf } from './agenda';
import { Blackboard, type Inbox, type Solver } from './blackboard';
import { CoveringSolver } from './covering';
import { FlowSolver } from './flows';
import { LoopGuard } from './loop-guard';
import { networkOf, type Network } from './network';
import { PotentialSolutions } from './potential';
import { RuleSolver } from './rules';
import type { Rating } from './values';

/** What the user says. Without a value or state, it takes back what they said before. */
export type Entry = { readonly place?: Place } & (
  | { readonly question: string; readonly value: Value | undefined }
  | { readonly solution: string; readonly state: State | undefined }
);

export interface ActivePath {
  /** Ids. */
  readonly nodes: Set<string>;
  readonly edges: Set<string>;
}

interface Stage {
  readonly solver: Solver;
  readonly inbox: Inbox;
  readonly guard: LoopGuard<string>;
}

export class Consultation {
  readonly network: Network;
  readonly board: Blackboard;
  readonly flows: FlowSolver;
  private readonly potential: PotentialSolutions;
  /** The earliest with anything to do goes next. */
  private readonly stages: readonly Stage[];

  /** Opens at time 0. Throws EndlessLoop, as `enter` does. */
  constructor(readonly base: KnowledgeBase) {
    const network = (this.network = networkOf(base));
    const board = (this.board = new Blackboard(base, (flowchart, exit) => this.flows.isExitActive(flowchart, exit)));
    this.flows = new FlowSolver(board, network);
    this.potential = new PotentialSolutions(board, this.flows);
    const describe = (name: string) => ({
      name,
      place: (base.questions.get(name) ?? base.solutions.get(name) ?? base).place,
    });
    this.stages = [
      new RuleSolver(board, network.abstractionRules),
      new RuleSolver(board, network.indicationRules),
      new RuleSolver(board, network.scoringRules),
      this.flows,
      new CoveringSolver(board, network.coveringLists),
    ].map((solver) => ({
      solver,
      inbox: board.openInbox((name) => solver.reads(name)),
      guard: new LoopGuard(base, describe),
    }));

    for (const { name, init } of network.initialised)
      if (init) board.values.add(name, board.fact(init.value, { kind: 'init', place: init.place }));
    this.flows.start();
    this.settle(0);
  }

  /** One propagation, at a time in milliseconds. */
  enter(entries: readonly Entry[], time: number): void {
    const { board } = this;
    for (const entry of entries) {
      const origin = { kind: 'user', place: entry.place } as const;
      if ('solution' in entry) {
        if (entry.state) board.ratings.add(entry.solution, board.fact({ state: entry.state }, origin));
        else board.ratings.remove(entry.solution, origin);
      } else if (entry.value) {
        board.values.add(entry.question, board.fact(entry.value, origin));
        board.noteAnswer(entry.question);
      } else board.values.remove(entry.question, origin);
      board.force('solution' in entry ? entry.solution : entry.question);
    }
    this.settle(time);
  }

  /** The questions that have a value, in the order of their tree. */
  values(): { question: Question; value: Value; isDerived: boolean }[] {
    return this.board.values.names
      .flatMap((name) => {
        const [question, merged] = [this.base.questions.get(name), this.board.values.get(name)];
        const isDerived = merged?.facts[0]?.origin.kind !== 'user';
        return question && merged ? { question, value: merged.value, isDerived } : [];
      })
      .sort((a, b) => a.question.order - b.question.order);
  }

  /** The solutions that are not unclear, in the order of their tree. */
  ratedSolutions(): { solution: Solution; rating: Rating }[] {
    return this.board.ratings.names
      .flatMap((name) => {
        const [solution, rating] = [this.base.solutions.get(name), this.board.ratingOf(name)];
        return solution && rating.state !== 'unclear' ? { solution, rating } : [];
      })
      .sort((a, b) => a.solution.order - b.solution.order);
  }

  nextQuestion(): Question | undefined {
    for (const { question, isOpen } of agendaOf(this.board)) if (isOpen) return question;
    return undefined;
  }

  /** Only for flowcharts with an active node. */
  activePaths(): Map<Flowchart, ActivePath> {
    const paths = new Map<Flowchart, ActivePath>();
    for (const run of this.flows.runs) {
      for (const { flowchart, node, outgoing } of run.active) {
        const path = paths.get(flowchart) ?? { nodes: new Set(), edges: new Set() };
        paths.set(flowchart, path);
        path.nodes.add(node.id);
        for (const arc of outgoing) if (run.carries(arc)) path.edges.add(arc.edge.id);
      }
    }
    return paths;
  }

  private settle(time: number): void {
    const busyStage = (): Stage | undefined => this.stages.find(({ inbox }) => inbox.size > 0);
    do {
      for (let stage = busyStage(); stage; stage = busyStage()) {
        const changes = this.board.collect(stage.inbox);
        for (const name of changes.keys()) stage.guard.count(name);
        stage.solver.propagate(changes);
      }
      this.potential.update();
    } while (busyStage() ?? this.flows.takeSnapshots(time));
    for (const { guard } of [...this.stages, this.flows]) guard.reset();
  }
}
