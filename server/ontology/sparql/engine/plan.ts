/** Has Oxigraph solve the largest parts of a query that it can, and puts their rows into the query as VALUES. */
import { Algebra } from '@traqula/algebra-transformations-1-2';
import { isBlank } from '../../rdf';
import { conjunctsOf, filtered, mentions, readsTriples, valuesOf } from './algebra';
import { MAX_ROWS } from './execute';
import type { Mirror, Solutions } from './mirror';
import { filterSolutions } from './sift';
import { isTranslatable, translate } from './translate';

const { Types } = Algebra;

/** A LIMIT without ORDER BY picks from this many sorted rows, so that the pick stays the same from run to run. */
const SAMPLE_ROWS = 10_000;

export async function planQuery(query: Algebra.Operation, mirror: Mirror): Promise<Algebra.Operation> {
  const planner = new Planner(mirror);
  const planned = await planner.plan(query);
  // Comunica renames the blank nodes that it reads from a source, so they would not meet those in the VALUES.
  return planner.gaveBlankNodes && readsTriples(planned) ? query : planned;
}

class Planner {
  gaveBlankNodes = false;

  constructor(private readonly mirror: Mirror) {}

  /** `enough` is how many rows the operations above can use. */
  async plan(operation: Algebra.Operation, enough?: number): Promise<Algebra.Operation> {
    if (!readsTriples(operation)) return operation;
    const group = translate(operation);
    if (group !== undefined) {
      const solutions = this.solve(group, enough);
      return solutions ? valuesOf(solutions) : operation;
    }
    switch (operation.type) {
      case Types.ASK:
        return { ...operation, input: await this.plan(operation.input, 1) };
      case Types.SLICE: {
        const end = operation.length === undefined ? undefined : operation.start + operation.length;
        return { ...operation, input: await this.plan(operation.input, end && Math.max(end, SAMPLE_ROWS)) };
      }
      case Types.PROJECT:
      case Types.EXTEND:
        return { ...operation, input: await this.plan(operation.input, enough) };
      case Types.CONSTRUCT:
      case Types.DISTINCT:
      case Types.REDUCED:
      case Types.ORDER_BY:
      case Types.GROUP:
        return { ...operation, input: await this.plan(operation.input) };
      case Types.UNION:
      case Types.MINUS: {
        const input = await Promise.all(operation.input.map((part) => this.plan(part)));
        return { ...operation, input } as Algebra.Operation;
      }
      case Types.LEFT_JOIN:
        return { ...operation, input: [await this.plan(operation.input[0], enough), operation.input[1]] };
      case Types.FILTER:
        return this.planFilter(conjunctsOf(operation.expression), operation.input);
      default:
        return operation;
    }
  }

  /** The conditions that Oxigraph can test go down to it, past any BIND that they do not need. */
  private async planFilter(conditions: Algebra.Expression[], input: Algebra.Operation): Promise<Algebra.Operation> {
    const isBind = input.type === Types.EXTEND && translate(input) === undefined;
    const lower = conditions.filter(
      (condition) => isTranslatable(condition, input) && !(isBind && mentions(condition, input.variable)),
    );
    const upper = conditions.filter((condition) => !lower.includes(condition));
    if (isBind) return filtered(upper, { ...input, input: await this.planFilter(lower, input.input) });
    const narrowed = filtered(lower, input);
    const group = translate(narrowed);
    if (group === undefined) return filtered(conditions, await this.plan(input));
    const solutions = readsTriples(narrowed) ? this.solve(group) : undefined;
    return solutions ? filterSolutions(upper, solutions) : filtered(upper, narrowed);
  }

  /** A part with more rows than a query may give is left to Comunica, which streams. */
  private solve(group: string, enough = Infinity): Solutions | undefined {
    const solutions = this.mirror.select(`SELECT * ${group} LIMIT ${Math.min(enough, MAX_ROWS + 1)}`);
    if (!solutions || solutions.rows.length > MAX_ROWS) return undefined;
    this.gaveBlankNodes ||= solutions.rows.some((row) => row.some((id) => id !== undefined && isBlank(id)));
    return solutions;
  }
}
