import { isBlank } from '../../../ontology/rdf';
import type { Row } from '../../../ontology/sparql/answer';
import { ANY_BLANK, expectedTableOf } from '../../../ontology/sparql/expected';
import { groupBy } from '../../../runtime/collections';
import { counted } from '../../../runtime/words';
import { placeInBlock } from '../../../wiki/places';
import { expectedResultKind } from './query-objects';
import { queryTest, rowFindings, showRow, testError } from './query-test';

export const sparqlResultTable = queryTest({
  name: 'SparqlResultTable',
  description: 'Fails for each row that is missing from the result of a query, or surplus in it. Order does not count.',
  object: expectedResultKind,
  parameters: [
    { name: 'comparison', type: ['equal', 'atLeast'], optional: true, description: '`atLeast` allows surplus rows.' },
  ],
  judge(run, given) {
    const { wiki, block, question, answer } = run;
    if (answer.kind !== 'table') return testError('An ASK query has no rows. Use SparqlAsk.', run.place);
    const unclaimed = groupBy(answer.rows, keyOf);
    const hasValue = (row: Row): boolean => keyOf(row) !== '';
    const expected = expectedTableOf(wiki, block, question.ontology).rows;
    const missing = expected.filter(({ cells }) => unclaimed.get(keyOf(cells))?.pop() === undefined);
    const surplus = given.text('comparison') === 'atLeast' ? [] : [...unclaimed.values()].flat().filter(hasValue);
    if (missing.length + surplus.length === 0) return { findings: [] };
    return {
      findings: [
        ...missing.map((row) => ({
          message: `Missing row: ${showRow(run, answer.variables, row.cells)}`,
          place: placeInBlock(block, row),
        })),
        ...rowFindings(run, 'Surplus row', answer.variables, surplus),
      ],
      note: `The query gives ${counted(answer.rows.length, 'row')}: ${missing.length} missing, ${surplus.length} surplus.`,
    };
  },
});

/** Unbound values at the end do not count, so a row of a table may be short, or end in a bar. */
function keyOf(row: Row): string {
  return row
    .map((term) => (term === undefined ? '' : JSON.stringify(isBlank(term) ? ANY_BLANK : term)))
    .join(' ')
    .trimEnd();
}
