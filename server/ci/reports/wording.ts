/** The words that the report formats share. */
import type { Build, FileRange, Finding, Status, TestResult } from '../../../protocol/results';
import { counted } from '../../runtime/words';
import type { ReportedBuild, ReportedTest } from './report';

/** Of one test's findings and one build's changes, in the formats that people read. */
export const shownLimit = 100;

export const statusSigns: Readonly<Record<Status, string>> = {
  success: '✓',
  skipped: '○',
  warning: '!',
  failure: '✗',
  aborted: '■',
  error: '✗',
};

/** As it would stand after `@test:`. */
export function testLine(test: TestResult): string {
  return [test.name, ...test.arguments.map((word) => (/^$|[\s()|]/.test(word) ? `"${word}"` : word))].join(' ');
}

/** `file:line:column`, counted from 1. */
export function placeOf({ file, range }: Partial<FileRange>): string | undefined {
  return file !== undefined && range ? `${file}:${range.start.line + 1}:${range.start.character + 1}` : file;
}

export function buildTitle(build: Pick<Build, 'dashboard' | 'number'>): string {
  return build.number > 0 ? `${build.dashboard} #${build.number}` : build.dashboard;
}

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  const seconds = Math.round(ms / 1000);
  return seconds < 60 ? `${(ms / 1000).toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** With its zone, since a report is read elsewhere than it is made. */
export function dateOf(iso: string): string {
  return iso.replace(/^(.{10})T(.{5}).*Z$/, '$1 $2 UTC');
}

/** "1 failed, 2 passed". */
export function tally(tests: readonly TestResult[]): string {
  const words = {
    error: 'in error',
    aborted: 'aborted',
    failure: 'failed',
    warning: 'warned',
    skipped: 'skipped',
    success: 'passed',
  };
  const parts = Object.entries(words).flatMap(([status, word]) => {
    const count = tests.filter((test) => test.status === status).length;
    return count > 0 ? [`${count} ${word}`] : [];
  });
  return parts.length > 0 ? `${counted(tests.length, 'test')}: ${parts.join(', ')}` : 'No tests';
}

/** "3 findings, 1 new, soft, 12 ms". */
export function testFacts(test: ReportedTest): string {
  const added = test.findings.filter((finding) => markOf(finding) === 'new').length;
  const { frozen = 0, fixed = 0 } = test.baseline ?? {};
  return [
    test.totalFindings > 0 && counted(test.totalFindings, 'finding'),
    added > 0 && `${added} new`,
    frozen > 0 && `${frozen} frozen`,
    test.fixed?.length && `${test.fixed.length} fixed`,
    fixed > 0 && `${fixed} to drop from the baseline`,
    test.mode !== 'normal' && test.mode,
    counted(test.objects.total, 'object'),
    test.cached ? 'cached' : duration(test.durationMs),
  ]
    .filter(Boolean)
    .join(', ');
}

/** The word that sets a finding apart from the others, if any. */
export function markOf({ frozen, isNew }: ReportedTest['findings'][number]): 'frozen' | 'new' | undefined {
  return frozen ? 'frozen' : isNew ? 'new' : undefined;
}

/** The advice for a build in which frozen findings have gone. */
export function pruningAdvice({ tests }: ReportedBuild): string | undefined {
  const fixed = tests.reduce((sum, test) => sum + (test.baseline?.fixed ?? 0), 0);
  if (fixed === 0) return undefined;
  return `${counted(fixed, 'frozen finding is', 'frozen findings are')} fixed. "knowci freeze --prune" updates the baseline.`;
}

/** What to say below a list that was cut to `shownLimit`. */
export function omitted(total: number, noun: string): string | undefined {
  return total > shownLimit ? `Showing the first ${shownLimit} of ${counted(total, noun)}.` : undefined;
}

export function brokenSince({ brokenSince: since, number }: ReportedBuild): string | undefined {
  if (!since) return undefined;
  const by = since.authors.length > 0 ? `, after changes by ${since.authors.join(', ')}` : '';
  if (since.number === number) return by ? `Broken in this build${by}` : undefined;
  return `Broken since build #${since.number} of ${dateOf(since.date)}${by}`;
}

/** Runs of tests under one title, in the order of the dashboard. */
export function groupsOf(tests: readonly ReportedTest[]): { title: string | undefined; tests: ReportedTest[] }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const test of tests) {
    const last = groups.at(-1);
    if (last && last.title === test.group) last.tests.push(test);
    else groups.push({ title: test.group, tests: [test] });
  }
  return groups;
}

/** The finding's place and words on one line. */
export function findingLine(finding: Pick<Finding, 'message' | 'file' | 'range' | 'object'>): string {
  const place = placeOf(finding) ?? finding.object;
  return place === undefined ? finding.message : `${place}: ${finding.message}`;
}
