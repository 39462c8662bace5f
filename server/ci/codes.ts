import { code } from '../markup/problem';

export const ciCodes = {
  unknownTest: code('ci/unknown-test', 'error', 'No test of this name is installed.'),
  invalidArgument: code(
    'ci/invalid-argument',
    'error',
    'A test or `ignore` line has too few or too many arguments, or one of the wrong type.',
  ),
  unknownObject: code(
    'ci/unknown-object',
    'error',
    'A test names a page, knowledge base or query that does not exist.',
  ),
  noMatch: code('ci/no-match', 'information', "A test's pattern matches nothing, so the test is skipped."),
  invalidTrigger: code(
    'ci/invalid-trigger',
    'error',
    'The trigger has an unknown keyword, names no existing page, or has a bad schedule.',
  ),
  unknownDashboard: code(
    'ci/unknown-dashboard',
    'error',
    '`@template` or `%%CIDaemon` names a dashboard that does not exist.',
  ),
  duplicateDashboard: code('ci/duplicate-dashboard', 'error', 'Two dashboards have the same name.'),
  templateCycle: code('ci/template-cycle', 'error', 'A dashboard is its own template, directly or through others.'),
  finding: code(
    'ci/finding',
    'error',
    'A test of the latest build found this. Only the editor shows it; `knowci build` prints the same findings.',
  ),
  testLine: code('portability/test-line', 'hint', 'A KnowWE server reads this test line or trigger differently.'),
};
