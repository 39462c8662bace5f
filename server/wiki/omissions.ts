/** How knowledge can miss its compiler without an error in its content. A test that says nothing of it is a false green. */
import { openerSpan } from '../markup/block';
import { syntaxCodes } from '../markup/codes';
import { firstIndexWhere, unique } from '../runtime/collections';
import { nearestAmong } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import { articlesOf } from './articles';
import { blockNodesOf, blockOf, fileOfBlock, markupOfBlock, type BlockId } from './blocks';
import { checkAgainstMarkup } from './checks/annotations';
import { checkPackages } from './checks/packages';
import { wikiCodes } from './codes';
import { compiledBlocksOf, compilerAt, compilersOfBlock, packagesMatching } from './compilers';
import { query, sameData, summary, type Wiki } from './memo/query';
import { defaultRulesOf, packagedBlocksOf, packageNamesIn, rulesOf } from './packages';
import { factsOf } from './page-facts';
import { placeInBlock, placeInFile, type PlacedProblem, type RelatedPlace } from './places';
import { markupNamed } from './trees';

const sortedProblemsOf = query((wiki, file: string) =>
  factsOf(wiki, file).problems.toSorted((a, b) => a.start - b.start),
);

/** What the page's parser found inside a block, such as a missing closer. */
export const syntaxProblemsOf = summary((wiki, id: BlockId): readonly PlacedProblem[] => {
  const node = blockNodesOf(wiki, fileOfBlock(id)).get(id);
  if (!node) return [];
  const problems = sortedProblemsOf(wiki, fileOfBlock(id));
  const indexAt = (offset: number): number => firstIndexWhere(problems, ({ start }) => start >= offset);
  return problems
    .slice(indexAt(node.start), indexAt(node.end))
    .map((one) => ({ ...one, start: one.start - node.start, end: one.end - node.start }));
});

/** Errors in a block's closer, annotations or package. Each leaves a default in force that the author did not mean. */
export function frameErrorsOf(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const markup = markupNamed(wiki, markupOfBlock(id));
  return [
    ...syntaxProblemsOf(wiki, id),
    ...(markup ? checkAgainstMarkup(blockOf(wiki, id), markup) : []),
    ...checkPackages(wiki, id).filter(({ code }) => code === wikiCodes.invalidPackage),
  ].filter(({ code }) => code.severity === 'error');
}

export interface Omission extends RelatedPlace {
  /** The markup that is written, or was meant. */
  readonly markup: string;
}

const misspeltIn = summary((wiki, file: string): readonly Omission[] =>
  factsOf(wiki, file).problems.flatMap(({ code, message, replacement, ...span }) =>
    code === syntaxCodes.unknownMarkup && replacement !== undefined
      ? { markup: replacement, message, place: placeInFile(file, span) }
      : [],
  ),
);

const misspeltOf = query((wiki) => articlesOf(wiki).flatMap(({ file }) => misspeltIn(wiki, file)), sameData);

/** The blocks that need a compiler and have none. */
export const uncompiledBlocksOf = query(
  (wiki): readonly BlockId[] =>
    packagedBlocksOf(wiki).filter(
      (id) => markupNamed(wiki, markupOfBlock(id))?.compiledBy && compilersOfBlock(wiki, id).length === 0,
    ),
  sameData,
);

export function packagesOfBlock(wiki: Wiki, id: BlockId): string[] {
  return unique(rulesOf(wiki, id).flatMap(packageNamesIn));
}

/** What was plainly meant for this compiler: an empty `@uses`, and blocks with a misspelt markup or package. */
export const omissionsOf = query((wiki, compiler: BlockId): readonly Omission[] => {
  const { kind, uses } = compilerAt(wiki, compiler);
  const used = new Set(uses.flatMap((value) => [value, ...packagesMatching(wiki, value)]));
  const files = new Set([compiler, ...compiledBlocksOf(wiki, compiler)].map(fileOfBlock));
  const emptyUses = checkPackages(wiki, compiler)
    .filter(({ code }) => code === wikiCodes.emptyPackage)
    .map((found) => ({ markup: kind, message: found.message, place: placeInBlock(compiler, found) }));
  const misspelt = misspeltOf(wiki).filter(
    ({ place: { file } }) =>
      files.has(file) || defaultRulesOf(wiki, file).some((rule) => packageNamesIn(rule).some((name) => used.has(name))),
  );
  const nearestUsed = nearestAmong([...used]);
  const misplaced = uncompiledBlocksOf(wiki).flatMap((id) =>
    packagesOfBlock(wiki, id).flatMap((name) => {
      const meant = used.has(name) ? undefined : nearestUsed(name);
      if (meant === undefined) return [];
      const message = `No %%${kind} uses the package ${quoted(name)}. Did you mean ${quoted(meant)}?`;
      return { markup: markupOfBlock(id), message, place: placeInBlock(id, openerSpan(blockOf(wiki, id))) };
    }),
  );
  return [...emptyUses, ...misspelt, ...misplaced];
}, sameData);
