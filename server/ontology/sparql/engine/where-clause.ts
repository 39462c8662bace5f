/** What is needed to trace a row back to the statements that gave it. */
import { Algebra } from '@traqula/algebra-transformations-1-2';
import type { Witnesses } from '../answer';
import { idOf } from './translate';

const { Types } = Algebra;

/** The query without what projects, groups, sorts and cuts its solutions. */
export function whereClauseOf(operation: Algebra.Operation): Algebra.Operation {
  switch (operation.type) {
    case Types.ASK:
    case Types.CONSTRUCT:
    case Types.SLICE:
    case Types.DISTINCT:
    case Types.REDUCED:
    case Types.PROJECT:
    case Types.ORDER_BY:
    case Types.GROUP:
      return whereClauseOf(operation.input);
    case Types.FILTER:
    case Types.EXTEND:
      return isOverGroup(operation) ? whereClauseOf(operation.input) : operation;
    default:
      return operation;
  }
}

function isOverGroup({ input }: Algebra.Filter | Algebra.Extend): boolean {
  return input.type === Types.FILTER || input.type === Types.EXTEND ? isOverGroup(input) : input.type === Types.GROUP;
}

/** The triple patterns that a solution matches, in the written order: not those that it must lack. */
export function matchedPatternsOf(operation: Algebra.Operation): Witnesses['patterns'] {
  switch (operation.type) {
    case Types.BGP:
      return operation.patterns.map(({ subject, predicate, object }) => [idOf(subject), idOf(predicate), idOf(object)]);
    case Types.JOIN:
    case Types.LEFT_JOIN:
    case Types.UNION:
      return operation.input.flatMap(matchedPatternsOf);
    case Types.MINUS:
      return matchedPatternsOf(operation.input[0]);
    case Types.FILTER:
    case Types.EXTEND:
      return matchedPatternsOf(operation.input);
    default:
      return [];
  }
}
