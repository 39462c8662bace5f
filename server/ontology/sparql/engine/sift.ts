/** Comunica takes long for each row, and most filters meet the same few values in many: an age, a type, a language. */
import { Algebra } from '@traqula/algebra-transformations-1-2';
import { DataFactory } from 'n3';
import { groupBy } from '../../../runtime/collections';
import { literal } from '../../rdf';
import type { Row } from '../answer';
import { filtered, holdsAnywhere, mentions, valuesOf } from './algebra';
import { execute, NO_TRIPLES } from './execute';
import type { Solutions } from './mirror';

/** No query can write a variable with a blank. */
const CASE_NUMBER = 'case number';
const UNREPEATABLE = ['rand', 'uuid', 'struuid', 'bnode', 'now'];

/** Has each condition tested once for each combination of the values that it reads, where that saves work. */
export async function filterSolutions(
  conditions: readonly Algebra.Expression[],
  { variables, rows }: Solutions,
): Promise<Algebra.Operation> {
  const left: Algebra.Expression[] = [];
  let passed = rows;
  for (const condition of conditions) {
    const sifted = dependsOnValuesAlone(condition) ? await sift(condition, { variables, rows: passed }) : undefined;
    if (sifted) passed = sifted;
    else left.push(condition);
  }
  return filtered(left, valuesOf({ variables, rows: passed }));
}

function dependsOnValuesAlone(condition: Algebra.Expression): boolean {
  return !holdsAnywhere(
    condition,
    (part) =>
      ('subType' in part && part.subType === Algebra.ExpressionTypes.EXISTENCE) ||
      ('operator' in part && UNREPEATABLE.includes(String(part.operator).toLowerCase())),
  );
}

/** The rows that pass, in their order; undefined if most of them differ. */
async function sift(condition: Algebra.Expression, { variables, rows }: Solutions): Promise<Row[] | undefined> {
  const read = variables.filter((name) => mentions(condition, DataFactory.variable(name)));
  const columns = read.map((name) => variables.indexOf(name));
  const valuesIn = (row: Row): Row => columns.map((column) => row[column]);
  const cases = [...groupBy(rows, (row) => JSON.stringify(valuesIn(row))).values()];
  if (2 * cases.length > rows.length) return undefined;

  const numberOf = (index: number): string => literal({ text: String(index) });
  const table = {
    variables: [CASE_NUMBER, ...read],
    rows: cases.map(([first = []], index) => [numberOf(index), ...valuesIn(first)]),
  };
  const answer = await execute(filtered([condition], valuesOf(table)), NO_TRIPLES);
  if (answer.kind !== 'table') return undefined;
  const numberColumn = answer.variables.indexOf(CASE_NUMBER);
  const numbers = new Set(answer.rows.map((row) => row[numberColumn]));
  const passing = new Set(cases.filter((_, index) => numbers.has(numberOf(index))).flat());
  return rows.filter((row) => passing.has(row));
}
