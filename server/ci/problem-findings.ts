/** For the tests that turn squiggles into findings. */
import { unratedProblemsOf, rate, type RatedProblem } from '../wiki/diagnostics';
import { query, sameData } from '../wiki/memo/query';
import { placeInFile, type PlacedProblem } from '../wiki/places';
import { ignoringMessage } from './ignore-lines';
import type { Parameter } from './parameters';
import type { TestCall, TestFinding } from './test';

export const ignoredMessage: Parameter = {
  name: 'message',
  type: 'regex',
  description: 'Leaves out the messages in which this occurs.',
};

export function isIgnoredMessage(message: string, { ignores }: TestCall): boolean {
  return ignores.some((line) => line.pattern(ignoredMessage.name)?.occursIn(message));
}

/** Links have a test of their own, and portability is advice. */
export function countsForTests({ code }: PlacedProblem): boolean {
  return !/^(?:link|portability)\//.test(code.id);
}

export const countedProblemsOf = query(
  (wiki, file: string): readonly RatedProblem[] => rate(wiki, unratedProblemsOf(wiki, file).filter(countsForTests)),
  sameData,
);

/** For a test that takes `ignoredMessage`. */
export function ignorableFindingFor(file: string, found: PlacedProblem, status: TestFinding['status']): TestFinding {
  return { ...findingFor(file, found, status), ignore: ignoringMessage(found.message) };
}

export function findingFor(file: string, found: PlacedProblem, status: TestFinding['status']): TestFinding {
  return { message: found.message, place: placeInFile(file, found), related: found.related, status };
}
