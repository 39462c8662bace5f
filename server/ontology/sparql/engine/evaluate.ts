/** Comunica parses each query, evaluates what is left of it after planning, and gives the result. */
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import type * as RDF from '@rdfjs/types';
import { Algebra, AlgebraFactory } from '@traqula/algebra-transformations-1-2';
import { Store } from 'n3';
import { sliceAt } from '../../../markup/text';
import { failure, type Answer, type Row, type Table, type Witnesses } from '../answer';
import { selectsAll, tokensOf, variablesIn } from '../tokens';
import type { Mirror } from './mirror';
import { contains, MAX_ROWS, planQuery, readsTriples } from './plan';
import { idOf } from './translate';
import { matchedPatternsOf, whereClauseOf } from './where-clause';

const { Types } = Algebra;
const comunica = new QueryEngine();
const nothing = new Store();

const MAX_WITNESSES = 50_000;

export async function evaluate(text: string, mirror: Mirror): Promise<Answer> {
  const query = await parse(text);
  const answer = await execute(planQuery(query, mirror), mirror);
  return answer.kind === 'table' ? inWrittenOrder(answer, query, text) : answer;
}

export async function findWitnesses(text: string, mirror: Mirror): Promise<Witnesses> {
  const where = whereClauseOf(await parse(text));
  const answer = await execute(planQuery(new AlgebraFactory().createSlice(where, 0, MAX_WITNESSES), mirror), mirror);
  const { variables, rows } = answer.kind === 'table' ? answer : { variables: [], rows: [] };
  return { kind: 'witnesses', variables, rows, patterns: matchedPatternsOf(where) };
}

async function parse(text: string): Promise<Algebra.Operation> {
  const query = (await comunica.explain(text, { sources: [nothing] }, 'parsed')).data as Algebra.Operation;
  // Callers refuse these in better words. This holds whatever the text looked like.
  if (contains(query, Types.SERVICE, Types.LOAD, Types.FROM)) throw new Error('A query reads only its ontology.');
  return query;
}

async function execute(operation: Algebra.Operation, mirror: Mirror): Promise<Answer> {
  const source = readsTriples(operation) ? mirror.source : nothing;
  const result = await comunica.query(operation, { sources: [source], readOnly: true });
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

/** Oxigraph sorts all columns by name, and Comunica those of `SELECT *`. */
function inWrittenOrder(table: Table, query: Algebra.Operation, text: string): Table {
  const selected = selectedBy(query);
  if (!selected) return table;
  const tokens = tokensOf(sliceAt(0, text));
  const variables = selectsAll(tokens) ? variablesIn(tokens).filter((name) => selected.includes(name)) : selected;
  const columns = variables.map((name) => table.variables.indexOf(name));
  return { kind: 'table', variables, rows: table.rows.map((row) => columns.map((column) => row[column])) };
}

function selectedBy(query: Algebra.Operation): string[] | undefined {
  if (query.type === Types.PROJECT) return query.variables.map(({ value }) => value);
  const isModifier = query.type === Types.SLICE || query.type === Types.DISTINCT || query.type === Types.REDUCED;
  return isModifier ? selectedBy(query.input) : undefined;
}
