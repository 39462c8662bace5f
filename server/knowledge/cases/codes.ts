import { code } from '../../markup/problem';

export const caseCodes = {
  syntax: code('case/syntax', 'error', 'A test case cannot be read.'),
  time: code('case/time', 'error', "A step's time cannot be read, or is not later than that of the step before."),
  value: code('case/value', 'error', 'An answer or an expected value does not fit its question or solution.'),
  file: code('case/missing-file', 'error', 'No attachment matches a `@file` of test cases.'),
  prefix: code('case/unknown-prefix', 'error', '`@prefix` names no test case.'),
  secondChecks: code('case/second-checks', 'warning', 'Only the first filled `Checks` cell of a row is evaluated.'),
  unsupported: code(
    'case/unsupported',
    'warning',
    'KnowCI cannot run this recorded session or kind of check, so the test `TestCase` gives an error for it.',
  ),
};
