/** Has Oxigraph solve the largest parts of a query that it can, and puts their rows into the query as VALUES. */
import type * as RDF from '@rdfjs/types';
import { Algebra, AlgebraFactory } from '@traqula/algebra-transformations-1-2';
import { DataFactory, termFromId } from 'n3';
import { isBlank } from '../../rdf';
import type { Mirror, Solutions } from './mirror';
import { isTranslatable, translate } from './translate';

const { Types, ExpressionTypes } = Algebra;
const factory = new AlgebraFactory();

/** A part with more rows than this is left to Comunica, which streams. */
export const MAX_ROWS = 500_000;

/** A LIMIT without ORDER BY picks from this many sorted rows, so that the pick stays the same from run to run. */
const SAMPLE_ROWS = 10_000;

export function planQuery(query: Algebra.Operation, mirror: Mirror): Algebra.Operation {
  const planner = new Planner(mirror);
  const planned = planner.plan(query);
  // Comunica renames the blank nodes that it reads from a source, so they would not meet those in the VALUES.
  return planner.gaveBlankNodes && readsTriples(planned) ? query : planned;
}

/** Whether an operation of one of these types stands anywhere in it, expressions included. */
export function contains(node: unknown, ...types: Algebra.Types[]): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { type } = node as Partial<Algebra.Operation>;
  if (type && types.includes(type)) return true;
  return type !== Types.VALUES && Object.values(node).some((child) => contains(child, ...types));
}

export function readsTriples(operation: Algebra.Operation): boolean {
  return contains(operation, Types.BGP, Types.PATH, Types.DESCRIBE);
}

class Planner {
  gaveBlankNodes = false;

  constructor(private readonly mirror: Mirror) {}

  /** `enough` is how many rows the operations above can use. */
  plan(operation: Algebra.Operation, enough?: number): Algebra.Operation {
    if (!readsTriples(operation)) return operation;
    const group = translate(operation);
    if (group !== undefined) return this.solve(group, enough) ?? operation;
    switch (operation.type) {
      case Types.ASK:
        return { ...operation, input: this.plan(operation.input, 1) };
      case Types.SLICE: {
        const end = operation.length === undefined ? undefined : operation.start + operation.length;
        return { ...operation, input: this.plan(operation.input, end && Math.max(end, SAMPLE_ROWS)) };
      }
      case Types.PROJECT:
      case Types.EXTEND:
        return { ...operation, input: this.plan(operation.input, enough) };
      case Types.CONSTRUCT:
      case Types.DISTINCT:
      case Types.REDUCED:
      case Types.ORDER_BY:
      case Types.GROUP:
        return { ...operation, input: this.plan(operation.input) };
      case Types.UNION:
      case Types.MINUS:
        return { ...operation, input: operation.input.map((part) => this.plan(part)) } as Algebra.Operation;
      case Types.LEFT_JOIN:
        return { ...operation, input: [this.plan(operation.input[0], enough), operation.input[1]] };
      case Types.FILTER:
        return this.planFilter(conjunctsOf(operation.expression), operation.input);
      default:
        return operation;
    }
  }

  /** The conditions that Oxigraph can test go down to it, past any BIND that they do not need. */
  private planFilter(conditions: Algebra.Expression[], input: Algebra.Operation): Algebra.Operation {
    const isBind = input.type === Types.EXTEND && translate(input) === undefined;
    const lower = conditions.filter(
      (condition) => isTranslatable(condition, input) && !(isBind && mentions(condition, input.variable)),
    );
    const upper = conditions.filter((condition) => !lower.includes(condition));
    if (isBind) return filtered(upper, { ...input, input: this.planFilter(lower, input.input) });
    if (translate(input) === undefined) return filtered(conditions, this.plan(input));
    return filtered(upper, this.plan(filtered(lower, input)));
  }

  private solve(group: string, enough = Infinity): Algebra.Operation | undefined {
    const solutions = this.mirror.select(`SELECT * ${group} LIMIT ${Math.min(enough, MAX_ROWS + 1)}`);
    if (!solutions || solutions.rows.length > MAX_ROWS) return undefined;
    this.gaveBlankNodes ||= solutions.rows.some((row) => row.some((id) => id !== undefined && isBlank(id)));
    return valuesOf(solutions);
  }
}

export function valuesOf({ variables, rows }: Solutions): Algebra.Operation {
  const bindings = rows.map((row) => {
    const bound = Object.create(null) as Algebra.Values['bindings'][number];
    for (const [column, name] of variables.entries()) {
      const id = row[column];
      if (id !== undefined) bound[name] = termFromId(id) as RDF.NamedNode;
    }
    return bound;
  });
  const columns = variables.map((name) => DataFactory.variable(name));
  // The slice cuts nothing. It stops Comunica from moving a filter into the VALUES, where it drops some.
  return factory.createSlice(factory.createValues(columns, bindings), 0);
}

function conjunctsOf(expression: Algebra.Expression): Algebra.Expression[] {
  const isConjunction = expression.subType === ExpressionTypes.OPERATOR && expression.operator === '&&';
  return isConjunction ? expression.args.flatMap(conjunctsOf) : [expression];
}

function filtered(conditions: Algebra.Expression[], input: Algebra.Operation): Algebra.Operation {
  if (conditions.length === 0) return input;
  return factory.createFilter(
    input,
    conditions.reduce((all, one) => factory.createOperatorExpression('&&', [all, one])),
  );
}

function mentions(node: unknown, variable: RDF.Variable): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return variable.equals(node as RDF.Term) || Object.values(node).some((child) => mentions(child, variable));
}
