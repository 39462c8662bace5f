/**
 * Writes algebra as SPARQL for Oxigraph, but only what both engines evaluate alike: patterns, joins, and tests on terms
 * and plain strings. Arithmetic, dates, ordering and regular expressions are left to Comunica.
 */
import type * as RDF from '@rdfjs/types';
import { Algebra } from '@traqula/algebra-transformations-1-2';
import { termToId, type Term } from 'n3';
import { BLANK_SCHEME, encodeTerm } from './oxigraph-terms';

const { Types, ExpressionTypes } = Algebra;

class LeftToComunica extends Error {}
const LEFT_TO_COMUNICA = new LeftToComunica();

function decline(): never {
  throw LEFT_TO_COMUNICA;
}

function attempt(write: () => string): string | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof LeftToComunica) return undefined;
    throw error;
  }
}

/** A group in braces. */
export function translate(operation: Algebra.Operation): string | undefined {
  return attempt(() => group(operation));
}

export function isTranslatable(condition: Algebra.Expression, input: Algebra.Operation): boolean {
  return attempt(() => test(condition, resourcesOf(input))) !== undefined;
}

export function idOf(term: RDF.Term): string {
  return termToId(term as Term);
}

function term(one: RDF.Term): string {
  if (one.termType === 'Variable') return `?${one.value}`;
  return one.termType === 'NamedNode' || one.termType === 'Literal' ? encodeTerm(idOf(one)) : decline();
}

function triple({ subject, predicate, object, graph }: Algebra.Pattern): string {
  return graph.termType === 'DefaultGraph' ? `${[subject, predicate, object].map(term).join(' ')} .` : decline();
}

function group(operation: Algebra.Operation): string {
  switch (operation.type) {
    case Types.BGP:
      return `{ ${operation.patterns.map(triple).join(' ')} }`;
    case Types.PATH:
      return operation.graph.termType === 'DefaultGraph' ? pathGroup(operation) : decline();
    case Types.JOIN:
      return `{ ${operation.input.map(group).join(' ')} }`;
    case Types.UNION:
      return `{ ${operation.input.map(group).join(' UNION ')} }`;
    case Types.MINUS:
      return `{ ${operation.input.map(group).join(' MINUS ')} }`;
    case Types.LEFT_JOIN: {
      const [left, right] = operation.input;
      // Written out, that filter would be read as the condition of the OPTIONAL.
      if (right.type === Types.FILTER) decline();
      const condition = operation.expression && `FILTER(${test(operation.expression, resourcesOf(left, right))})`;
      return `{ ${group(left)} OPTIONAL { ${group(right)} ${condition ?? ''} } }`;
    }
    case Types.FILTER:
      return `{ ${group(operation.input)} FILTER(${test(operation.expression, resourcesOf(operation.input))}) }`;
    case Types.EXTEND:
      return `{ ${group(operation.input)} BIND(${value(operation.expression)} AS ${term(operation.variable)}) }`;
    case Types.VALUES: {
      const rows = operation.bindings.map((row) => {
        const cells = operation.variables.map((variable) => row[variable.value]);
        return `(${cells.map((cell) => (cell ? term(cell) : 'UNDEF')).join(' ')})`;
      });
      return `{ VALUES (${operation.variables.map(term).join(' ')}) { ${rows.join(' ')} } }`;
    }
    case Types.PROJECT:
      return select('', operation);
    case Types.DISTINCT:
      return operation.input.type === Types.PROJECT ? select('DISTINCT', operation.input) : decline();
    case Types.GROUP: {
      const keys = operation.variables.map(term).join(' ');
      // Where Oxigraph sees beforehand that a filter passes nothing, it gives no row in place of a count of 0.
      if (keys === '' && operation.input.type !== Types.BGP) decline();
      const counts = operation.aggregates.map(({ aggregator, distinct, expression, variable }) => {
        const counted = expression.subType === ExpressionTypes.WILDCARD && !distinct ? '*' : atom(expression);
        if (aggregator !== 'count') decline();
        return `(COUNT(${distinct ? 'DISTINCT ' : ''}${counted}) AS ${term(variable)})`;
      });
      return `{ SELECT ${keys} ${counts.join(' ')} ${group(operation.input)} ${keys && `GROUP BY ${keys}`} }`;
    }
    default:
      return decline();
  }
}

function pathGroup(operation: Algebra.Path): string {
  const { subject, predicate, object } = operation;
  if (predicate.type === Types.ALT)
    return `{ ${predicate.input.map((one) => pathGroup({ ...operation, predicate: one })).join(' UNION ')} }`;
  const written = `${term(subject)} ${path(predicate)} ${term(object)}`;
  if (!mayBeEmpty(predicate)) return `{ ${written} }`;
  const ends = [subject, object].map(term);
  const [free, otherFree] = ends.filter((end) => end.startsWith('?'));
  const [fixed = ''] = ends.filter((end) => !end.startsWith('?'));
  if (free === undefined || predicate.type === Types.SEQ) decline();
  if (otherFree !== undefined) return `{ ${written} }`;
  // A path of no steps also starts at a term that the data does not mention.
  return `{ { ${written} FILTER(!sameTerm(${free}, ${fixed})) } UNION { VALUES ${free} { ${fixed} } } }`;
}

function select(modifier: string, { variables, input }: Algebra.Project): string {
  return variables.length > 0 ? `{ SELECT ${modifier} ${variables.map(term).join(' ')} ${group(input)} }` : decline();
}

function path(symbol: Algebra.PropertyPathSymbol): string {
  switch (symbol.type) {
    case Types.LINK:
      return term(symbol.iri);
    case Types.INV:
      return `^(${path(symbol.path)})`;
    case Types.SEQ:
      return `(${symbol.input.map(path).join('/')})`;
    case Types.ONE_OR_MORE_PATH:
      return `(${repeated(symbol.path)})+`;
    case Types.ZERO_OR_MORE_PATH:
      return `(${repeated(symbol.path)})*`;
    case Types.ZERO_OR_ONE_PATH:
      return `(${repeated(symbol.path)})?`;
    default:
      return decline();
  }
}

/** A repetition gives each pair once, however many alternatives lead there. */
function repeated(symbol: Algebra.PropertyPathSymbol): string {
  return symbol.type === Types.ALT ? symbol.input.map(repeated).join('|') : path(symbol);
}

function mayBeEmpty(symbol: Algebra.PropertyPathSymbol): boolean {
  if (symbol.type === Types.ZERO_OR_MORE_PATH || symbol.type === Types.ZERO_OR_ONE_PATH) return true;
  if ('path' in symbol) return mayBeEmpty(symbol.path);
  return 'input' in symbol && symbol.input.some(mayBeEmpty);
}

/** The variables that are never literals, so that `=` on them compares terms and not values. */
function resourcesOf(...operations: Algebra.Operation[]): string[] {
  return operations.flatMap((operation) => {
    switch (operation.type) {
      case Types.BGP:
        return operation.patterns.flatMap(({ subject, predicate }) => [idOf(subject), idOf(predicate)]);
      case Types.JOIN:
        return resourcesOf(...operation.input);
      case Types.LEFT_JOIN:
      case Types.MINUS:
        return resourcesOf(operation.input[0]);
      case Types.FILTER:
      case Types.EXTEND:
        return resourcesOf(operation.input);
      default:
        return [];
    }
  });
}

/** Where the engines differ on the scope of outer variables, an EXISTS is not handed over. */
function isFlat(operation: Algebra.Operation): boolean {
  if (operation.type === Types.JOIN || operation.type === Types.UNION)
    return operation.input.every((part) => part.type !== Types.FILTER && isFlat(part));
  if (operation.type === Types.FILTER) return isFlat(operation.input);
  return operation.type === Types.BGP || (operation.type === Types.PATH && !mayBeEmpty(operation.predicate));
}

function test(expression: Algebra.Expression, resources: readonly string[]): string {
  if (expression.subType === ExpressionTypes.EXISTENCE)
    return isFlat(expression.input) ? `${expression.not ? 'NOT ' : ''}EXISTS ${group(expression.input)}` : decline();
  if (expression.subType !== ExpressionTypes.OPERATOR) return decline();
  const { operator, args } = expression;
  const [first, ...rest] = args;
  if (!first) return decline();
  const equals = (other: Algebra.Expression): string => {
    const isResource = [first, other].some(
      (side) =>
        side.subType === ExpressionTypes.TERM &&
        (side.term.termType === 'NamedNode' ||
          (side.term.termType === 'Variable' && resources.includes(idOf(side.term)))),
    );
    return isResource ? `sameTerm(${value(first)}, ${value(other)})` : `(${text(first)} = ${text(other)})`;
  };
  switch (operator) {
    case '&&':
    case '||':
      return `(${args.map((one) => test(one, resources)).join(` ${operator} `)})`;
    case '!':
      return `!(${test(first, resources)})`;
    case '=':
    case 'in':
      return rest.length > 0 ? `(${rest.map(equals).join(' || ')})` : decline();
    case '!=':
    case 'notin':
      return rest.length > 0 ? `!(${rest.map(equals).join(' || ')})` : decline();
    case 'bound':
    case 'isliteral':
    case 'sameterm':
      return `${operator}(${args.map(atom).join(', ')})`;
    case 'isblank':
      return isBlank(atom(first));
    case 'isiri':
    case 'isuri':
      return `(isIRI(${atom(first)}) && !${isBlank(atom(first))})`;
    case 'strstarts':
    case 'strends':
    case 'contains':
    case 'langmatches':
      return `${operator}(${args.map(text).join(', ')})`;
    default:
      return decline();
  }
}

function isBlank(written: string): string {
  return `(isIRI(${written}) && STRSTARTS(STR(${written}), "${BLANK_SCHEME}"))`;
}

function atom(expression: Algebra.Expression): string {
  return expression.subType === ExpressionTypes.TERM ? term(expression.term) : decline();
}

function value(expression: Algebra.Expression): string {
  return expression.subType === ExpressionTypes.TERM ? term(expression.term) : text(expression);
}

/** An expression that gives a plain string, or an error. */
function text(expression: Algebra.Expression): string {
  if (expression.subType === ExpressionTypes.TERM)
    return idOf(expression.term).endsWith('"') ? term(expression.term) : decline();
  if (expression.subType !== ExpressionTypes.OPERATOR) return decline();
  const { operator, args } = expression;
  switch (operator) {
    case 'str': {
      const argument = args.map(value).join();
      // LANG of an IRI is an error, as STR of a blank node must be.
      return argument.startsWith('?')
        ? `IF(${isBlank(argument)}, LANG(${argument}), STR(${argument}))`
        : `STR(${argument})`;
    }
    case 'lang':
      return `LANG(${args.map(value).join()})`;
    case 'strbefore':
    case 'strafter':
    case 'concat':
      return `${operator}(${args.map(text).join(', ')})`;
    case 'substr':
      return `substr(${args.map((one, index) => (index === 0 ? text(one) : positiveInteger(one))).join(', ')})`;
    default:
      return decline();
  }
}

function positiveInteger(expression: Algebra.Expression): string {
  const written = atom(expression);
  return /^"[1-9]\d{0,8}"\^\^<http:/.test(written) ? written : decline();
}
