/** Comunica parses each query, evaluates what is left of it after planning, and gives the result. */
import { Algebra, AlgebraFactory } from '@traqula/algebra-transformations-1-2';
import { sliceAt } from '../../../markup/text';
import type { Answer, Table, Witnesses } from '../answer';
import { RemoteStore } from '../endpoint/remote-store';
import { selectsAll, tokensOf, variablesIn } from '../tokens';
import { readsTriples } from './algebra';
import { execute, NO_TRIPLES, parse, selectAll } from './execute';
import type { Mirror } from './mirror';
import { planQuery } from './plan';
import { matchedPatternsOf, whereClauseOf } from './where-clause';

const { Types } = Algebra;

const MAX_WITNESSES = 50_000;

export async function evaluate(text: string, triples: Mirror | RemoteStore): Promise<Answer> {
  const query = await parse(text);
  const answer = await (triples instanceof RemoteStore ? triples.run(query, text) : runLocally(query, triples));
  return answer.kind === 'table' ? inWrittenOrder(answer, query, text) : answer;
}

export async function findWitnesses(text: string, triples: Mirror | RemoteStore): Promise<Witnesses> {
  const where = whereClauseOf(await parse(text));
  const first = (solutions: Algebra.Operation): Algebra.Operation =>
    new AlgebraFactory().createSlice(solutions, 0, MAX_WITNESSES);
  const answer = await (triples instanceof RemoteStore
    ? triples.run(first(selectAll(where)))
    : runLocally(first(where), triples));
  const { variables, rows } = answer.kind === 'table' ? answer : { variables: [], rows: [] };
  return { kind: 'witnesses', variables, rows, patterns: matchedPatternsOf(where) };
}

async function runLocally(query: Algebra.Operation, mirror: Mirror): Promise<Answer> {
  const planned = await planQuery(query, mirror);
  return execute(planned, readsTriples(planned) ? { sources: [mirror.source] } : NO_TRIPLES);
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
