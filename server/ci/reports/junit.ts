/** JUnit XML, with no more than the schema of Jenkins allows: some servers refuse any other attribute. */
import { oneLine } from './harmless';
import type { ReportedBuild, ReportedTest, Subjects } from './report';
import { findingLine, omitted, shownLimit, testLine } from './wording';
import { markup, type Markup } from './xml';

type Verdict = 'failure' | 'error' | 'skipped' | 'passed';

export function junit({ builds }: Subjects['build']): string {
  const ms = builds.reduce((sum, build) => sum + build.durationMs, 0);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="KnowCI" ${counts(builds.flatMap(casesOf), ms)}>
${builds.map(suite)}</testsuites>
`.source;
}

/** What fails here is what fails the build: warnings pass, and a soft test that does not pass counts as skipped. */
function verdictOf({ status, mode }: ReportedTest): Verdict {
  if (status === 'success' || status === 'warning') return 'passed';
  if (status === 'skipped' || mode !== 'normal') return 'skipped';
  return status === 'failure' ? 'failure' : 'error';
}

/** A build can break with no test to blame, as when it is cancelled between two. That must not read as a pass. */
function casesOf({ tests, status }: ReportedBuild): readonly ReportedTest[] {
  const whole: ReportedTest = {
    name: 'Build',
    arguments: [],
    status,
    mode: 'normal',
    cached: false,
    findings: [],
    totalFindings: 0,
    objects: { total: 0, rerun: 0 },
    durationMs: 0,
  };
  const fails = (test: ReportedTest): boolean => ['failure', 'error'].includes(verdictOf(test));
  return fails(whole) && !tests.some(fails) ? [...tests, whole] : tests;
}

function counts(tests: readonly ReportedTest[], ms: number): Markup {
  const count = (verdict: Verdict): number => tests.filter((test) => verdictOf(test) === verdict).length;
  return markup`tests="${tests.length}" failures="${count('failure')}" errors="${count('error')}" time="${seconds(ms)}"`;
}

function suite(build: ReportedBuild): Markup {
  const tests = casesOf(build);
  const skipped = tests.filter((test) => verdictOf(test) === 'skipped').length;
  return markup`  <testsuite name="${build.dashboard}" ${counts(tests, build.durationMs)} skipped="${skipped}" timestamp="${build.date.slice(0, 19)}">
${tests.map((test) => testCase(test, build.dashboard))}  </testsuite>
`;
}

function testCase(test: ReportedTest, dashboard: string): Markup {
  const verdict = verdictOf(test);
  const shown = test.findings.slice(0, shownLimit).map((one) => findingLine(one) + (one.frozen ? ' (frozen)' : ''));
  const counting = test.totalFindings - (test.baseline?.frozen ?? 0);
  const details = [test.note, ...shown, omitted(test.totalFindings, 'finding')].filter(Boolean).join('\n');
  const summary = counting > 1 ? `${counting} findings` : (shown[0] ?? test.note ?? test.status);
  const message = oneLine(test.mode === 'normal' ? summary : `${test.mode} test, ${test.status}: ${summary}`);
  const body =
    verdict === 'failure' || verdict === 'error'
      ? markup`<${verdict} message="${message}" type="${test.status}">${details}</${verdict}>`
      : [
          verdict === 'skipped' && markup`<skipped>${message}</skipped>`,
          details && markup`<system-out>${details}</system-out>`,
        ];
  const className = test.group === undefined ? dashboard : `${dashboard}.${test.group}`;
  return markup`    <testcase name="${testLine(test)}" classname="${className}" time="${seconds(test.durationMs)}">${body}</testcase>
`;
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);
