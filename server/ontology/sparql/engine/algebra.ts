/** Small questions about a parsed query, and the parts that planning puts into one. */
import type * as RDF from '@rdfjs/types';
import { Algebra, AlgebraFactory } from '@traqula/algebra-transformations-1-2';
import { DataFactory, termFromId } from 'n3';
import type { Solutions } from './mirror';

const { Types, ExpressionTypes } = Algebra;
const factory = new AlgebraFactory();

/** Whether the test holds for the node or anything in it. The rows of a VALUES are not looked at. */
export function holdsAnywhere(node: unknown, test: (part: object) => boolean): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if (test(node)) return true;
  const { type } = node as Partial<Algebra.Operation>;
  return type !== Types.VALUES && Object.values(node).some((child) => holdsAnywhere(child, test));
}

/** Whether an operation of one of these types stands anywhere in it, expressions included. */
export function contains(operation: Algebra.Operation, ...types: Algebra.Types[]): boolean {
  return holdsAnywhere(operation, (part) => 'type' in part && types.some((type) => type === part.type));
}

export function readsTriples(operation: Algebra.Operation): boolean {
  return contains(operation, Types.BGP, Types.PATH, Types.DESCRIBE);
}

export function mentions(node: unknown, variable: RDF.Variable): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return variable.equals(node as RDF.Term) || Object.values(node).some((child) => mentions(child, variable));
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

export function conjunctsOf(expression: Algebra.Expression): Algebra.Expression[] {
  const isConjunction = expression.subType === ExpressionTypes.OPERATOR && expression.operator === '&&';
  return isConjunction ? expression.args.flatMap(conjunctsOf) : [expression];
}

export function filtered(conditions: readonly Algebra.Expression[], input: Algebra.Operation): Algebra.Operation {
  if (conditions.length === 0) return input;
  return factory.createFilter(
    input,
    conditions.reduce((all, one) => factory.createOperatorExpression('&&', [all, one])),
  );
}
