import { syntaxCodes } from '../../markup/codes';
import { checkReadable } from '../../wiki/checks/files';
import { query, sameData } from '../../wiki/memo/query';
import { factsOf } from '../../wiki/page-facts';
import { articleKind } from '../objects';
import { findingFor } from '../problem-findings';
import type { TestDefinition } from '../test';

const LOOSE_ENDS = [
  syntaxCodes.unterminated,
  syntaxCodes.strayCloser,
  syntaxCodes.unclosedStyle,
  syntaxCodes.unknownMarkup,
];

const looseEndsOf = query((wiki, file: string) => {
  const { problems, blocks } = factsOf(wiki, file);
  // An unknown block that has both its ends is not this test's concern.
  const wholeUnknown = new Set(
    blocks.filter(({ state }) => state === 'unknown').map(({ start, block }) => start + block.writtenName.start),
  );
  const loose = problems.filter(({ code, start }) => LOOSE_ENDS.includes(code) && !wholeUnknown.has(start));
  return [...checkReadable(wiki, file), ...loose.sort((a, b) => a.start - b.start)];
}, sameData);

export const articleHasMarkupErrors: TestDefinition = {
  name: 'ArticleHasMarkupErrors',
  description: 'Gives an error for each block or style that is not closed, and each % that closes nothing.',
  object: articleKind,
  ignore: [{ name: 'page', type: 'text', description: 'The exact name of a page to leave out.' }],
  run(wiki, { key: file, name }, { ignores }) {
    if (ignores.some((line) => line.text('page') === name)) return [];
    return looseEndsOf(wiki, file).map((found) => ({ ...findingFor(file, found, 'error'), ignore: [name] }));
  },
};
