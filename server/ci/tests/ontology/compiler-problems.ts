/** What CompilerHasErrors and CompilerHasWarnings share. */
import { unique } from '../../../runtime/collections';
import { Pattern } from '../../../runtime/pattern';
import { titleOf } from '../../../wiki/articles';
import { fileOfBlock, type BlockId } from '../../../wiki/blocks';
import { compiledBlocksOf } from '../../../wiki/compilers';
import { blockProblemsOf, rate } from '../../../wiki/diagnostics';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { syntaxProblemsOf } from '../../../wiki/omissions';
import { placeInBlock } from '../../../wiki/places';
import { ignoringMessage } from '../../ignore-lines';
import type { Parameter } from '../../parameters';
import { countsForTests } from '../../problem-findings';
import type { TestCall, TestFinding } from '../../test';

const ARTICLE = /^article:/;

export const ignoredMessageOrArticle: Parameter = {
  name: 'message',
  type: 'regex',
  description: 'Leaves out the messages in which this occurs; after `article:`, the pages in whose name it does.',
};

const countedIn = query(
  (wiki, id: BlockId) =>
    rate(wiki, [...syntaxProblemsOf(wiki, id), ...blockProblemsOf(wiki, id)].filter(countsForTests)).sort(
      (a, b) => a.start - b.start,
    ),
  sameData,
);

export function compilerFindings(
  wiki: Wiki,
  compiler: BlockId,
  severity: 'error' | 'warning',
  { ignores }: Pick<TestCall, 'ignores'>,
): TestFinding[] {
  const written = ignores.flatMap((line) => line.text(ignoredMessageOrArticle.name) ?? []);
  const messages = written.filter((text) => !ARTICLE.test(text)).map((text) => new Pattern(text));
  const articles = written.filter((text) => ARTICLE.test(text)).map((text) => new Pattern(text.replace(ARTICLE, '')));
  return unique([compiler, ...compiledBlocksOf(wiki, compiler)]).flatMap((id) =>
    countedIn(wiki, id)
      .filter(({ onlyIn }) => onlyIn?.includes(compiler) ?? true)
      .filter((found) => found.severity === severity && !messages.some((pattern) => pattern.occursIn(found.message)))
      .filter(() => !articles.some((pattern) => pattern.occursIn(titleOf(wiki, fileOfBlock(id)))))
      .map((found): TestFinding => ({
        message: found.message,
        place: placeInBlock(id, found),
        related: found.related,
        ignore: ignoringMessage(found.message),
        status: severity === 'error' ? 'failure' : 'warning',
      })),
  );
}
