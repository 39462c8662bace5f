/** Gathers what all checks find in a file. */
import type { CheckResult, Diagnostic, Severity } from '../../protocol/results';
import { openerSpan } from '../markup/block';
import { problem, type Problem } from '../markup/problem';
import type { Span } from '../markup/text';
import { compareText } from '../runtime/collections';
import { errorMessage } from '../runtime/errors';
import { articleAt, articlesOf } from './articles';
import { blockNodesOf, blockOf, type BlockId } from './blocks';
import { checkAgainstMarkup } from './checks/annotations';
import { checkReadable } from './checks/files';
import { checkPackages } from './checks/packages';
import { wikiCodes } from './codes';
import { linesOf } from './inputs';
import { Pending, whenReady } from './memo/background';
import { query, sameData, type Wiki } from './memo/query';
import { factsOf } from './page-facts';
import { pagesOf } from './pages';
import { locateRelated, type PlacedProblem } from './places';
import { extensionPoint } from './registry';
import { SETTINGS_FILE, settingsOf, settingsProblems } from './settings';
import { markupNamed } from './trees';

/** Finds problems in an article, with offsets into its text. What concerns one block belongs in its markup's `check`. */
export type ArticleCheck = (wiki: Wiki, file: string) => readonly PlacedProblem[];

export const articleChecksPoint = extensionPoint<ArticleCheck>('article-check');

/** Finds problems in knowci.json, with offsets into its text. */
export const settingsChecksPoint = extensionPoint<(wiki: Wiki) => readonly PlacedProblem[]>('settings-check');

/** A problem with the severity that the wiki's settings give it. */
export interface RatedProblem extends PlacedProblem {
  readonly severity: Severity;
}

/** A check that throws is reported, so that it cannot pass for a clean page, and spoils no other check. */
function guarded(span: Span, check: () => readonly PlacedProblem[]): readonly PlacedProblem[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof Pending) throw error;
    return [problem(wikiCodes.internal, span, `This could not be checked: ${errorMessage(error)}`)];
  }
}

/** With offsets into the block's text. */
export const blockProblemsOf = query((wiki, id: BlockId): readonly PlacedProblem[] => {
  const block = blockOf(wiki, id);
  const markup = markupNamed(wiki, block.markup);
  if (!markup) return [];
  const checks = [
    () => checkAgainstMarkup(block, markup),
    () => checkPackages(wiki, id),
    () => markup.check?.(wiki, block, id) ?? [],
  ];
  return checks.flatMap((check) => guarded(openerSpan(block), check));
}, sameData);

/** Before the settings have had their say; in the order of the text. */
export const unratedProblemsOf = query((wiki, file: string): readonly PlacedProblem[] => {
  if (file === SETTINGS_FILE) {
    const registered = wiki.registry.all(settingsChecksPoint).flatMap((check) => check(wiki));
    return [...checkReadable(wiki, file), ...settingsProblems(wiki), ...registered].sort(byPlace);
  }
  if (!articleAt(wiki, file)) return [];
  const inBlocks = [...blockNodesOf(wiki, file)].flatMap(([id, { start }]) =>
    blockProblemsOf(wiki, id).map((one) => ({ ...one, start: start + one.start, end: start + one.end })),
  );
  const inArticle = wiki.registry
    .all(articleChecksPoint)
    .flatMap((check) => guarded({ start: 0, end: 0 }, () => check(wiki, file)));
  return [...factsOf(wiki, file).problems, ...inArticle, ...inBlocks].sort(byPlace);
}, sameData);

function byPlace(a: Problem, b: Problem): number {
  return a.start - b.start || a.end - b.end || compareText(a.code.id, b.code.id);
}

export function rate(wiki: Wiki, problems: readonly PlacedProblem[]): RatedProblem[] {
  return problems.flatMap((one) => {
    const { severity: chosen, strict } = settingsOf(wiki);
    const severity =
      chosen?.[one.code.id] ??
      (strict && one.code.id.startsWith('portability/') ? 'error' : (one.severity ?? one.code.severity));
    return severity === 'off' ? [] : { ...one, severity: severity === 'info' ? 'information' : severity };
  });
}

export const diagnosticsOf = query(
  (wiki, file: string): readonly Diagnostic[] =>
    rate(wiki, unratedProblemsOf(wiki, file)).map(({ code, severity, message, replacement, related, ...span }) => ({
      file,
      range: linesOf(wiki, file).range(span),
      severity,
      code: code.id,
      message,
      ...locateRelated(wiki, related),
      ...(replacement !== undefined && { replacement }),
    })),
  sameData,
);

/** The files that can have diagnostics. */
export const checkedFilesOf = query(
  (wiki): readonly string[] => [SETTINGS_FILE, ...articlesOf(wiki).map(({ file }) => file)],
  sameData,
);

/** Every diagnostic of the given files, or of the whole wiki. */
export async function checkWiki(
  wiki: Wiki,
  options: { files?: readonly string[]; onProgress?: (done: number, total: number) => void } = {},
): Promise<CheckResult> {
  const files = options.files ?? checkedFilesOf(wiki);
  const diagnostics: (readonly Diagnostic[])[] = [];
  for (const file of files) {
    diagnostics.push(await whenReady(() => diagnosticsOf(wiki, file)));
    options.onProgress?.(diagnostics.length, files.length);
  }
  const wanted = new Set(files);
  return { pages: pagesOf(wiki).filter((page) => wanted.has(page.file)).length, diagnostics: diagnostics.flat() };
}
