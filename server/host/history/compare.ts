/** Tells new findings from known ones, and finds the fixed ones. Positions play no part, since lines move. */
import type { ComparedTest, Finding, TestResult } from '../../../protocol/results';
import { groupBy } from '../../runtime/collections';

export interface ComparedSide {
  readonly tests: readonly TestResult[];
  readonly textOf: (file: string) => Promise<string | undefined>;
}

type LineReader = (finding: Finding) => Promise<string>;

const testKey = (test: TestResult): string => JSON.stringify([test.name, test.arguments]);
const findingKey = ({ file, object, message }: Finding): string => JSON.stringify([file, object, message]);
const isCutShort = (test: TestResult): boolean => test.totalFindings > test.findings.length;

export async function compareTests(current: ComparedSide, previous?: ComparedSide): Promise<ComparedTest[]> {
  const earlierTests = groupBy(previous?.tests ?? [], testKey);
  const [lineNow, lineThen] = [lineReader(current), lineReader(previous ?? current)];
  const compared: ComparedTest[] = [];
  for (const test of current.tests) {
    const earlier = earlierTests.get(testKey(test))?.shift();
    const paired = await pairUp(test.findings, lineNow, earlier?.findings ?? [], lineThen);
    const canTellNew = previous !== undefined && !(earlier && isCutShort(earlier));
    const findings = test.findings.map((finding) => ({ ...finding, isNew: canTellNew && !paired.has(finding) }));
    const gone = (earlier?.findings ?? []).filter((finding) => !paired.has(finding));
    compared.push({ ...test, findings, fixed: gone.filter(wasLookedFor(test, paired)) });
  }
  return compared;
}

/** A finding that went because the test broke down is not fixed. */
function wasLookedFor(test: TestResult, paired: ReadonlySet<Finding>): (finding: Finding) => boolean {
  if (test.status === 'aborted' || isCutShort(test)) return () => false;
  const errors = test.findings.filter((finding) => finding.status === 'error' && !paired.has(finding));
  const broken = new Set(errors.map((finding) => finding.object));
  return ({ status, object }) => status === 'error' || !(broken.has(undefined) || broken.has(object));
}

/** The findings of both sides that have a partner on the other. */
async function pairUp(
  now: readonly Finding[],
  lineNow: LineReader,
  then: readonly Finding[],
  lineThen: LineReader,
): Promise<Set<Finding>> {
  const paired = new Set<Finding>();
  const earlierGroups = groupBy(then, findingKey);
  for (const [key, group] of groupBy(now, findingKey)) {
    const earlier = earlierGroups.get(key) ?? [];
    if (earlier.length > 0 && earlier.length !== group.length) {
      // Among findings with equal words, the text of the line says which one came or went.
      const lines = new Map<Finding, string>();
      for (const finding of earlier) lines.set(finding, await lineThen(finding));
      const byLine = groupBy(earlier, (finding) => lines.get(finding) ?? '');
      for (const finding of group) {
        const partner = byLine.get(await lineNow(finding))?.shift();
        if (partner) paired.add(finding).add(partner);
      }
    }
    const left = earlier.filter((finding) => !paired.has(finding));
    for (const [index, finding] of group.filter((finding) => !paired.has(finding)).entries()) {
      const partner = left[index];
      if (partner) paired.add(finding).add(partner);
    }
  }
  return paired;
}

function lineReader({ textOf }: ComparedSide): LineReader {
  const files = new Map<string, readonly string[]>();
  return async ({ file, range }) => {
    if (file === undefined || !range) return '';
    if (!files.has(file)) files.set(file, (await textOf(file))?.split('\n') ?? []);
    return files.get(file)?.[range.start.line]?.trim() ?? '';
  };
}
