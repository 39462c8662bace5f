/** What the SPARQL tests share: running the query, and turning its rows into findings. */
import { prefixesOf } from '../../../ontology/ontology';
import { showTerm } from '../../../ontology/rdf';
import type { Answer, Failure, Row } from '../../../ontology/sparql/answer';
import { answerOf, endpointFor, type Question } from '../../../ontology/sparql/answers';
import { checkSyntax } from '../../../ontology/sparql/check';
import { sparqlCodes } from '../../../ontology/sparql/codes';
import { storeName } from '../../../ontology/sparql/endpoint/endpoints';
import { NO_ONTOLOGY, placeOfNamedBlock, questionOf } from '../../../ontology/sparql/queries';
import { Tracer } from '../../../ontology/sparql/trace';
import { groupBy, unique } from '../../../runtime/collections';
import { blockOf, type BlockId } from '../../../wiki/blocks';
import type { Wiki } from '../../../wiki/memo/query';
import { placeInBlock, type Place, type PlacedProblem } from '../../../wiki/places';
import type { Arguments, Parameter } from '../../parameters';
import type { TestDefinition, TestFinding, Verdict } from '../../test';
import { faultsIn, gapFindings, ontologyVerdict } from '../ontology/ontology-kind';
import { targetOf } from './query-objects';

/** Rows beyond these are only counted. */
const MAX_FINDINGS = 10_000;

/** The query has its own limit, which does not count the wait for other queries. */
const TEST_LIMIT_MS = 3_600_000;

const severity: Parameter = {
  name: 'severity',
  type: ['warning'],
  optional: true,
  description: 'Makes a failure a warning.',
};

export interface QueryRun {
  readonly wiki: Wiki;
  /** The block that the test names, and the place of that name. */
  readonly block: BlockId;
  readonly place: Place;
  readonly question: Question;
  readonly answer: Exclude<Answer, Failure>;
}

interface QueryTest extends Pick<TestDefinition, 'name' | 'description' | 'object'> {
  readonly parameters: readonly Parameter[];
  judge(run: QueryRun, given: Arguments): Verdict;
}

export function queryTest(test: QueryTest): TestDefinition {
  return {
    name: test.name,
    description: test.description,
    object: test.object,
    parameters: [...test.parameters, severity],
    timeLimitMs: () => TEST_LIMIT_MS,
    run(wiki, object, call) {
      const { block, query, ontology } = targetOf(object);
      if (!query) return testError('Its @sparql is not the name of a query.', placeOfNamedBlock(wiki, block));
      if (!ontology) return testError(NO_ONTOLOGY, placeOfNamedBlock(wiki, query));
      const gaps = gapFindings(wiki, ontology);
      if (gaps.length > 0) return gaps;
      const question = questionOf(wiki, query, ontology);
      const answer = answerOf(wiki, question);
      if (answer.kind === 'failed') return testError(answer.message, placeOfFault(wiki, query));

      const run = { wiki, block, place: placeOfNamedBlock(wiki, block), question, answer };
      const { findings, note } = test.judge(run, call.arguments);
      const status = call.arguments.text('severity') ? 'warning' : 'failure';
      const endpoint = endpointFor(wiki, question);
      const origin = endpoint === undefined ? [] : `${storeName(endpoint)} answered, not the pages.`;
      const notes = [note ?? [], origin].flat();
      return ontologyVerdict(wiki, ontology, {
        findings: [
          ...findings.map((one): TestFinding => ({ status, ...one })),
          ...doubts(wiki, ontology, [block, query]),
        ],
        ...(notes.length > 0 && { note: notes.join(' ') }),
      });
    },
  };
}

export function testError(message: string, place: Place): Verdict {
  return { findings: [{ message, place, status: 'error' }] };
}

function placeOfFault(wiki: Wiki, query: BlockId): Place {
  const fault = checkSyntax(wiki, blockOf(wiki, query).content).find(({ code }) => code.severity === 'error');
  return fault ? placeInBlock(query, fault) : placeOfNamedBlock(wiki, query);
}

/** A misspelt term matches nothing and an unread row expects nothing, so either could pass for a clean result. */
function doubts(wiki: Wiki, ontology: BlockId, blocks: readonly BlockId[]): TestFinding[] {
  const misleads = ({ code }: PlacedProblem): boolean => code.severity === 'error' || code === sparqlCodes.expectedCell;
  const faults = unique(blocks).flatMap((id) => faultsIn(wiki, ontology, id, misleads));
  return [...groupBy(faults, ({ message }) => message)].map(([message, related]) => ({
    message: `The test may not check what was meant. ${message}`,
    status: 'warning',
    related,
  }));
}

/** `?pump = plant:wellPump, ?site unbound`. */
export function showRow({ wiki, question }: QueryRun, variables: readonly string[], row: Row): string {
  const prefixes = prefixesOf(wiki, question.ontology);
  return Array.from({ length: Math.max(variables.length, row.length) }, (_, column) => {
    const term = row[column];
    const name = variables[column] === undefined ? `column ${column + 1}` : `?${variables[column]}`;
    return term === undefined ? `${name} unbound` : `${name} = ${showTerm(prefixes, term)}`;
  }).join(', ');
}

/** One for each row, on the statement behind it. */
export function rowFindings(
  run: QueryRun,
  label: string,
  variables: readonly string[],
  rows: readonly Row[],
): TestFinding[] {
  if (rows.length === 0) return [];
  const trace = new Tracer(run.wiki, run.question).forColumns(variables);
  return rows.slice(0, MAX_FINDINGS).map((row) => {
    const { place = run.place, related } = trace(row);
    return { message: `${label}: ${showRow(run, variables, row)}`, place, related };
  });
}
