/** Rules with truth maintenance: a rule's fact stands for as long as the rule holds. */
import { changedIn, type Blackboard, type Changes, type Solver } from './blackboard';
import { calculate, evaluate, type World } from './evaluate';
import { operandsOf, readersOf, type Clause, type Readers } from './network';

export class RuleSolver implements Solver {
  private readonly fired = new Set<Clause>();

  constructor(
    private readonly board: Blackboard,
    private readonly readers: Readers<Clause>,
  ) {}

  reads(name: string): boolean {
    return this.readers.has(name);
  }

  propagate(changes: Changes): void {
    const outdated = readersOf(this.readers, changedIn(changes));
    for (const clause of readersOf(this.readers, changes.keys())) {
      const origin = { kind: 'rule', clause } as const;
      const holds = clauseHolds(clause, this.board);
      const recomputes = clause.action.kind === 'compute' && (outdated.has(clause) || this.isStale(clause));
      if ((!holds || recomputes) && this.fired.delete(clause)) this.board.undo(clause.action, origin);
      if (holds && !this.fired.has(clause)) {
        this.fired.add(clause);
        this.board.perform(clause.action, origin);
      }
    }
  }

  /** An operand may go and return within one batch, which counts as no change, though the formula saw it gone. */
  private isStale(clause: Clause): boolean {
    const { action } = clause;
    if (action.kind !== 'compute' || operandsOf(action).some(({ name }) => name === action.question.name)) return false;
    const own = this.board.values.factFrom(action.question.name, { kind: 'rule', clause })?.value;
    const result = calculate(action.formula, this.board);
    return own?.kind === 'number' ? !Object.is(own.number, result) : typeof result === 'number';
  }
}

export function clauseHolds({ rule, part }: Clause, world: World): boolean {
  const outcome = evaluate(rule.condition, world);
  if (part === 'unknown') return outcome === 'unknown';
  const isExcepted = rule.except !== undefined && evaluate(rule.except, world) === 'true';
  if (part === 'then') return outcome === 'true' && !isExcepted;
  return outcome === 'false' || isExcepted || (outcome === 'unknown' && rule.unknownActions.length === 0);
}
