/** The calls to Comunica. */
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import type { IQueryContextCommon } from '@comunica/types';
import { algebraUtils } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';
import { Algebra } from '@traqula/algebra-transformations-1-2';
import { Store } from 'n3';
import { failure, type Answer, type Row } from '../answer';
import { contains } from './algebra';
import { idOf } from './translate';

const { Types } = Algebra;
const comunica = new QueryEngine();

export const MAX_ROWS = 500_000;
export const NO_TRIPLES = { sources: [new Store()] };

export async function parse(text: string): Promise<Algebra.Operation> {
  const query = (await comunica.explain(text, { ...NO_TRIPLES }, 'parsed')).data as Algebra.Operation;
  // Callers refuse these in better words. This holds whatever the text looked like.
  if (contains(query, Types.SERVICE, Types.LOAD, Types.FROM)) throw new Error('A query reads only its ontology.');
  if (query.type !== Types.SLICE) return query;
  const form = query.input;
  // LIMIT and OFFSET count solutions, but Comunica would have them count triples.
  const givesTriples = form.type === Types.CONSTRUCT || form.type === Types.DESCRIBE;
  return givesTriples ? { ...form, input: { ...query, input: selectAll(form.input) } } : query;
}

export function selectAll(pattern: Algebra.Operation): Algebra.Operation {
  return { type: Types.PROJECT, input: pattern, variables: algebraUtils.inScopeVariables(pattern) };
}

/** `context` is Comunica's, and names the source. */
export async function execute(query: Algebra.Operation | string, context: Record<string, unknown>): Promise<Answer> {
  const result = await comunica.query(query, { ...context, readOnly: true } as IQueryContextCommon);
  switch (result.resultType) {
    case 'boolean':
      return { kind: 'boolean', value: await result.execute() };
    case 'bindings': {
      const stream = await result.execute();
      const { variables } = await result.metadata();
      const names = variables.map(({ value }) => value);
      return tableOf(names, stream, (bindings) => names.map((name) => cellOf(bindings.get(name))));
    }
    case 'quads': {
      const seen = new Set<string>();
      const rowOf = ({ subject, predicate, object }: RDF.Quad): Row => [subject, predicate, object].map(cellOf);
      const stream = (await result.execute()).filter((quad) => seen.size < seen.add(rowOf(quad).join('\t')).size);
      return tableOf(['subject', 'predicate', 'object'], stream, rowOf);
    }
    default:
      return failure('invalid', 'This is not a query. Start with SELECT, ASK, CONSTRUCT or DESCRIBE.');
  }
}

function tableOf<Item>(
  variables: string[],
  stream: RDF.ResultStream<Item> & { destroy(): void },
  rowOf: (item: Item) => Row,
): Promise<Answer> {
  const rows: Row[] = [];
  return new Promise((resolve, reject) => {
    stream.on('error', reject);
    stream.on('end', () => resolve({ kind: 'table', variables, rows }));
    stream.on('data', (item: Item) => {
      if (rows.push(rowOf(item)) <= MAX_ROWS) return;
      stream.destroy();
      const most = MAX_ROWS.toLocaleString('en');
      resolve(failure('too-large', `The query gives more than ${most} rows. Narrow it, or add a LIMIT.`));
    });
  });
}

function cellOf(term: RDF.Term | undefined): string | undefined {
  // Comunica puts the source's number before the label of a blank node.
  return term && (term.termType === 'BlankNode' ? `_:${term.value.replace(/^bc_\d+_/, '')}` : idOf(term));
}
