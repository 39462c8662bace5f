import { Tracer } from '../../../ontology/sparql/trace';
import type { TestFinding } from '../../test';
import { queryKind } from './query-objects';
import { queryTest, rowFindings, testError, type QueryRun } from './query-test';

export const sparqlAsk = queryTest({
  name: 'SparqlAsk',
  description: 'Fails unless the ASK query gives this answer. `query@ontology` picks one of several ontologies.',
  object: queryKind,
  parameters: [{ name: 'answer', type: ['true', 'false'], description: 'The expected answer.' }],
  judge(run, given) {
    const { answer, place } = run;
    if (answer.kind !== 'boolean')
      return testError('SparqlAsk needs an ASK query. For rows, use SparqlResultSize.', place);
    if (String(answer.value) === given.text('answer')) return { findings: [] };
    const message = `The query answers ${String(answer.value)}, not ${String(!answer.value)}`;
    return { findings: answer.value ? matchesOf(run, message) : [{ message: `${message}.`, place }] };
  },
});

function matchesOf(run: QueryRun, message: string): TestFinding[] {
  const tracer = new Tracer(run.wiki, run.question);
  const { variables, rows } = tracer.witnesses;
  if (variables.length > 0 && rows.length > 0) return rowFindings(run, message, variables, rows);
  const [first, ...related] = tracer.statementsOf(tracer.triplesOf([]));
  return [{ message: `${message}.`, place: first?.place ?? run.place, related }];
}
