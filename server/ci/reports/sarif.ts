/** SARIF 2.1.0, which code review tools read. */
import type { CheckResult, FileRange, Finding, Related, Severity } from '../../../protocol/results';
import { unique } from '../../runtime/collections';
import { json } from './json';
import type { ReportContext, ReportedTest, Subjects } from './report';
import { testLine } from './wording';

type Level = 'error' | 'warning' | 'note';

interface Result {
  readonly ruleId: string;
  readonly [property: string]: unknown;
}

const levels: Readonly<Record<Severity, Level>> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

export function checkSarif({ diagnostics }: CheckResult, context: ReportContext): string {
  const results = diagnostics.map((diagnostic) => result(diagnostic.code, levels[diagnostic.severity], diagnostic));
  return log(results, true, context);
}

export function buildSarif({ builds }: Subjects['build'], context: ReportContext): string {
  const results = builds.flatMap(({ dashboard, tests }) =>
    tests.flatMap((test) =>
      findingsOf(test).map((finding) => {
        const level =
          test.mode !== 'normal' || finding.frozen ? 'note' : finding.status === 'warning' ? 'warning' : 'error';
        const placed = finding.file === undefined ? { ...finding, ...test.declaredAt } : finding;
        return {
          ...result(test.name, level, placed),
          ...(finding.frozen && { suppressions: [{ kind: 'external', status: 'accepted', justification: 'frozen' }] }),
          properties: { dashboard, test: testLine(test), mode: test.mode },
        };
      }),
    ),
  );
  return log(
    results,
    builds.every((build) => build.status !== 'aborted'),
    context,
  );
}

/** A test that did not pass has at least one result. */
function findingsOf(test: ReportedTest): readonly Finding[] {
  if (test.findings.some(({ frozen }) => !frozen) || test.status === 'success' || test.status === 'skipped')
    return test.findings;
  const message = test.note ?? `${testLine(test)}: ${test.status}`;
  return [{ message, status: test.status === 'warning' ? 'warning' : 'error' }, ...test.findings];
}

function log(
  results: readonly Result[],
  executionSuccessful: boolean,
  { version, rootUri, explain }: ReportContext,
): string {
  const rules = unique(results.map(({ ruleId }) => ruleId)).map((id) => {
    const text = explain?.(id);
    return { id, ...(text && { shortDescription: { text } }) };
  });
  const run = {
    tool: { driver: { name: 'KnowCI', version, rules } },
    invocations: [{ executionSuccessful }],
    originalUriBaseIds: { WIKI: { uri: rootUri } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return json({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

function result(
  ruleId: string,
  level: Level,
  { message, file, range, related }: Partial<FileRange> & { message: string; related?: readonly Related[] },
): Result {
  return {
    ruleId,
    level,
    message: plain(message),
    locations: file === undefined ? [] : [location(file, range)],
    relatedLocations: related?.map((other, id) => ({
      id,
      ...location(other.file, other.range),
      message: plain(other.message),
    })),
  };
}

/** In SARIF, `[label](target)` is a link even in plain text. */
function plain(text: string): object {
  return { text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text };
}

function location(file: string, range: FileRange['range'] | undefined): object {
  // The detour through UTF-8 mends a lone surrogate, which Windows allows in a name and a URI does not.
  const uri = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
  const region = range && {
    startLine: range.start.line + 1,
    startColumn: range.start.character + 1,
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
  };
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: 'WIKI' }, region } };
}
