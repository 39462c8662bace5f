import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder, writeFiles } from '../support/temp-folder';
import { corpus } from './corpus';

const PLAIN = ['EmptyQuestionnaire', 'IncompleteChoiceQuestion', 'SingleAlternative'];
const DIAFLUX = `AmbiguousEdge CombinedFlowRuleAbstraction CombinedFlowRuleSolution ConflictingAssignment CyclicFlow
  DuplicatePaths MissingEdge NoAutostart StandardQuestionDerivedByAbstraction UnusedFlow UnusedNode`.split(/\s+/);
const LINES = [
  ...[...PLAIN, ...DIAFLUX.map((name) => `DiaFlux:${name}`)].map((name) => `${name} .*`),
  'DiaFlux:InformationGain .* 50% 50%',
  'DiaFlux:InterviewLength .* 5 5',
];

/** The tests' results on a copy of the wiki, in which `change` has rewritten one page. */
async function built(wiki: string, lines: readonly string[], change?: readonly [string, (text: string) => string]) {
  const root = tempFolder({
    'Checks.txt': `%%CIDashboard\n@name: Checks\n@trigger: onDemand\n${lines.map((line) => `@test: ${line}\n`).join('')}%\n`,
  });
  cpSync(join(corpus, wiki), root, { recursive: true, filter: (file) => !change || !file.endsWith(change[0]) });
  if (change) writeFiles(root, { [change[0]]: change[1](readFileSync(join(corpus, wiki, change[0]), 'utf8')) });
  return (await knowciJson(['build', root, '--no-history', '--dashboard', 'Checks'])).result.builds[0].tests;
}

/** By test, the lines of its findings. */
function flaggedIn(tests) {
  expect(tests.filter(({ status }) => status !== 'success' && status !== 'failure')).toEqual([]);
  const failed = tests.filter(({ status }) => status === 'failure');
  return Object.fromEntries(
    failed.map(({ name, findings }) => [
      name.replace('DiaFlux:', ''),
      findings.map(({ range }) => range.start.line + 1),
    ]),
  );
}

/** No edge takes a bmi below 18.5, and the weight classification is set without being abstract. */
const BMI = { MissingEdge: [206], StandardQuestionDerivedByAbstraction: [211] };

test.each([
  ['knowwe-demo', {}],
  ['knowwe-bmi/step2', {}],
  // Two of its flowcharts are still just starts and exits.
  ['knowwe-bmi/step5', { ...BMI, UnusedNode: [296, 301, 306, 320, 325, 330] }],
  ['knowwe-bmi/step7', BMI],
  ['knowwe-bmi/step9', BMI],
  // These have edges only for the answers of their traces.
  ['diaflux/CircularSnapshot1Test', { MissingEdge: [21, 26, 36] }],
  ['diaflux/SnapshotInSubflow1Test', { MissingEdge: [18, 33, 88, 98] }],
  ['diaflux/SnapshotTMS1Test', { MissingEdge: [28, 33, 48, 53] }],
  ['diaflux/EndlessCircleTest', { StandardQuestionDerivedByAbstraction: [33] }],
])('%s has exactly its real faults', async (wiki, faults) => {
  expect(flaggedIn(await built(wiki, LINES))).toEqual(faults);
});

test('the endless circle is a cycle once its snapshot is gone', async () => {
  const withoutSnapshot = (text: string) => text.replace(/<(\/?)snapshot>/g, '<$1comment>');
  const change = ['EndlessCircleTest.txt', withoutSnapshot] as const;
  const [{ findings }] = await built('diaflux/EndlessCircleTest', ['DiaFlux:CyclicFlow .*'], change);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/Path: Comment → Snapshot → QuestNum6 = .* → Comment$/),
  ]);
});

test("the example dashboard of KnowWE's documentation runs as written", async () => {
  const page = readFileSync(join(corpus, '../source-docs/ci-dashboard.txt'), 'utf8');
  const [dashboard] = /^%%CIDashboard\s+@name: MyArticle.*?^%$/ms.exec(page);
  const model = readFileSync(join(corpus, 'knowwe-bmi/step5/Step5.txt'));
  const root = tempFolder({ 'Checks.txt': dashboard, 'MyArticle.txt': model });
  const { diagnostics } = (await knowciJson(['check', root])).result;
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const [{ tests }] = (await knowciJson(['build', root, '--no-history'])).result.builds;
  expect(tests.map(({ status }) => status).join(' ')).toBe('success failure success failure success failure success');
});

test.each([
  ['knowwe-bmi/step7', 'Step7', 4],
  ['knowwe-bmi/step9', 'Step9', 4],
  ['diaflux/SnapshotInSubflow1Test', 'SnapshotInSubflow1Test', 2],
])('every node and edge of %s is drawn', async (wiki, page, count) => {
  let pictures = '';
  for (let index = 1; index <= count; index++)
    pictures += (await knowci(['graph', page, '--wiki', join(corpus, wiki), '--index', String(index)])).stdout;
  const source = readFileSync(join(corpus, wiki, `${page}.txt`), 'utf8');
  for (const kind of ['node', 'edge'])
    expect(pictures.split(`class="${kind}"`)).toHaveLength(source.split(`<${kind} fcid`).length);
});
