import { counted } from '../../../runtime/words';
import { queryKind } from './query-objects';
import { queryTest, rowFindings, testError } from './query-test';

const MAX_RELATED_ROWS = 20;

export const sparqlResultSize = queryTest({
  name: 'SparqlResultSize',
  description:
    "Fails unless the number of the query's rows compares so with the size. Rows without a value do not count.",
  object: queryKind,
  parameters: [
    { name: 'comparison', type: ['=', '<', '>'], description: 'How the number of rows must compare with the size.' },
    { name: 'size', type: 'number', description: 'A number of rows.' },
  ],
  judge(run, given) {
    const { answer, place } = run;
    if (answer.kind !== 'table') return testError('An ASK query has no rows. Use SparqlAsk.', place);
    const rows = answer.rows.filter((row) => row.some((term) => term !== undefined));
    const comparison = given.text('comparison');
    const size = given.number('size') ?? 0;
    if (comparison === '<' ? rows.length < size : comparison === '>' ? rows.length > size : rows.length === size)
      return { findings: [] };

    const wanted = comparison === '<' ? 'fewer than ' : comparison === '>' ? 'more than ' : '';
    const message = `The query gives ${counted(rows.length, 'row')}; expected ${wanted}${size}.`;
    const isEachAtFault = rows.length > 0 && (comparison === '<' || size === 0);
    if (isEachAtFault) return { findings: rowFindings(run, 'Unexpected row', answer.variables, rows), note: message };
    // Which rows are too many, or missing, cannot be told.
    const related = rowFindings(run, 'Row', answer.variables, rows.slice(0, MAX_RELATED_ROWS));
    return {
      findings: [
        { message, place, related: related.map((row) => ({ message: row.message, place: row.place ?? place })) },
      ],
    };
  },
});
