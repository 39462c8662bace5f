import type { BuildOutcome, Finding, Status, TestResult } from '../../protocol/results';

export const rangeAt = (line: number, from = 0, to = from + 1) => ({
  start: { line, character: from },
  end: { line, character: to },
});

export function findingOf(message: string, line = 0, more: Partial<Finding> = {}): Finding {
  return { message, status: 'failure', object: 'Main', file: 'Main.txt', range: rangeAt(line), ...more };
}

export function testOf(findings: Finding[] = [], more: Partial<TestResult> = {}): TestResult {
  return {
    name: 'ArticleContains',
    arguments: ['.*', 'TODO'],
    status: findings[0]?.status ?? 'success',
    cached: false,
    findings,
    totalFindings: findings.length,
    mode: 'normal',
    objects: { total: 1, rerun: 1 },
    durationMs: 5,
    ...more,
  };
}

export function outcomeOf(status: Status = 'success', more: Partial<BuildOutcome> = {}): BuildOutcome {
  const date = new Date().toISOString();
  return { dashboard: 'Checks', status, cause: 'demand', date, durationMs: 12, tests: [], ...more };
}

/** Pages for the history, from texts by page name. */
export function pagesOf(texts: Record<string, string>) {
  return Object.entries(texts).map(([page, text]) => ({ file: `${page}.txt`, page, content: { text } }));
}
