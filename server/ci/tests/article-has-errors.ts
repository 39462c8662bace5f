import { articleKind } from '../objects';
import { countedProblemsOf, ignorableFindingFor, ignoredMessage, isIgnoredMessage } from '../problem-findings';
import type { TestDefinition } from '../test';

export const articleHasErrors: TestDefinition = {
  name: 'ArticleHasErrors',
  description: 'Fails for each error on the page. Links, portability and the findings of tests do not count.',
  object: articleKind,
  ignore: [ignoredMessage],
  run: (wiki, { key: file }, call) =>
    countedProblemsOf(wiki, file)
      .filter(({ severity, message }) => severity === 'error' && !isIgnoredMessage(message, call))
      .map((found) => ignorableFindingFor(file, found, 'failure')),
};
