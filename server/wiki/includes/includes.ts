/** What the entries of `%%Include` blocks mean, and who includes whom. */
import type { Slice } from '../../markup/text';
import { addTo, unique } from '../../runtime/collections';
import { finderBy } from '../../runtime/finder';
import { articlesOf, blocksNamed } from '../articles';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../blocks';
import { query, sameData, type Wiki } from '../memo/query';
import { pageByTitle, type Page } from '../pages';
import { readEntries, type IncludeEntry, type IncludeTarget } from './entries';
import { endOfPart, partsOf, type Part } from './parts';

export interface Included {
  readonly kind: 'found';
  readonly page: Page;
  /** The text that names the page: all of the target where the name itself has a `#` or `@`. */
  readonly pageName: Slice;
  /** An index into `partsOf`; absent for the whole page. */
  readonly part?: number;
}

export type Resolution =
  | Included
  | { readonly kind: 'missing-page'; readonly written: Slice }
  | { readonly kind: 'missing-heading' | 'missing-name'; readonly written: Slice; readonly page: Page };

export interface Include {
  readonly block: BlockId;
  readonly entry: IncludeEntry;
  /** Absent where the entry has no target. */
  readonly resolution?: Resolution;
}

export const includesOfBlock = query(
  (wiki, block: BlockId): readonly Include[] =>
    readEntries(blockOf(wiki, block)).map((entry) => ({
      block,
      entry,
      resolution: entry.target && resolveInclude(wiki, entry.target),
    })),
  sameData,
);

/** Every entry on a page. Its offsets count from its block: see `placeInBlock`. */
export const includesOf = query(
  (wiki, file: string): readonly Include[] =>
    blockIdsOf(wiki, file)
      .filter(isIncludeBlock)
      .flatMap((id) => includesOfBlock(wiki, id)),
  sameData,
);

/** The files of the pages that a page includes directly, whole or in part. */
export const includedFilesOf = query(
  (wiki, file: string): readonly string[] =>
    unique(
      includesOf(wiki, file).flatMap(({ resolution }) => (resolution?.kind === 'found' ? resolution.page.file : [])),
    ),
  sameData,
);

const includesByTarget = query((wiki) => {
  const byFile = new Map<string, Include[]>();
  for (const file of unique(blocksNamed(wiki, 'Include').map(fileOfBlock))) {
    for (const include of includesOf(wiki, file)) {
      if (include.resolution?.kind === 'found') addTo(byFile, include.resolution.page.file, include);
    }
  }
  return byFile;
});

/** The entries, anywhere in the wiki, that include this page or a part of it. */
export const includersOf = query(
  (wiki, file: string): readonly Include[] => includesByTarget(wiki).get(file) ?? [],
  sameData,
);

export function resolveInclude(wiki: Wiki, target: IncludeTarget): Resolution {
  const page = articleByTitle(wiki, target.page.text);
  const written = target.heading ?? target.name;
  if (page && !written) return { kind: 'found', page, pageName: target.page };
  const kinds = target.heading ? (['chapter', 'definition'] as const) : (['block'] as const);
  const part = page && written && findPart(partsOf(wiki, page.file), kinds, written.text);
  if (page && part !== undefined) return { kind: 'found', page, pageName: target.page, part };

  const { start, end, text } = target;
  const whole = articleByTitle(wiki, text);
  if (whole) return { kind: 'found', page: whole, pageName: { start, end, text } };
  if (!page || !written) return { kind: 'missing-page', written: target.page };
  return { kind: target.heading ? 'missing-heading' : 'missing-name', written, page };
}

const withFoldedName = finderBy<Page>(({ name }) => folded(name));

function articleByTitle(wiki: Wiki, title: string): Page | undefined {
  const page = pageByTitle(wiki, title);
  if (page || !title.includes('/')) return page;
  const articles = articlesOf(wiki);
  const article = articles[withFoldedName(articles, folded(title))];
  return article && { name: article.name, file: article.file };
}

const partWithKey = finderBy<Part>(({ kind, names }) => names.map((name) => `${kind} ${folded(name)}`));

function findPart(parts: readonly Part[], kinds: readonly Part['kind'][], name: string): number | undefined {
  return kinds.map((kind) => partWithKey(parts, `${kind} ${folded(name)}`)).find((index) => index >= 0);
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function isIncludeBlock(id: BlockId): boolean {
  return markupOfBlock(id) === 'Include';
}

/** The `%%Include` blocks that stand in the included text. */
export function nestedBlocks(wiki: Wiki, { page, part }: Included): BlockId[] {
  const parts = partsOf(wiki, page.file);
  const covered = part === undefined ? parts : parts.slice(part, endOfPart(parts, part));
  return covered.flatMap(({ block }) => (block !== undefined && isIncludeBlock(block) ? block : []));
}
