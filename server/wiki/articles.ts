/** Articles are what is compiled and tested: the pages, and the attachments that a block compiles as pages. */
import { groupBy } from '../runtime/collections';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, type BlockId } from './blocks';
import { query, sameData, summary, type Wiki } from './memo/query';
import { pageAt, pagesOf, type Page } from './pages';
import { markupNamed } from './trees';

export interface Article extends Page {
  /** For a compiled attachment, whose name is `Page/file`. */
  readonly attached?: { readonly page: string; readonly by: BlockId };
}

const compiledAttachmentOf = summary((wiki, id: BlockId): Article | undefined => {
  const page = pageAt(wiki, fileOfBlock(id))?.name ?? '';
  const attachment = markupNamed(wiki, markupOfBlock(id))?.compiledAttachment?.(wiki, blockOf(wiki, id), page);
  if (!attachment || attachment.zipEntry !== undefined) return undefined;
  return {
    name: `${attachment.page}/${attachment.name}`,
    file: attachment.file,
    attached: { page: attachment.page, by: id },
  };
});

const compiledAttachmentsOf = query((wiki): ReadonlyMap<string, Article> => {
  const articles = new Map<string, Article>();
  for (const id of pagesOf(wiki).flatMap((page) => blockIdsOf(wiki, page.file))) {
    const article = markupNamed(wiki, markupOfBlock(id))?.compiledAttachment && compiledAttachmentOf(wiki, id);
    if (article && !articles.has(article.file)) articles.set(article.file, article);
  }
  return articles;
}, sameData);

export const articlesOf = query((wiki): readonly Article[] => [
  ...pagesOf(wiki),
  ...compiledAttachmentsOf(wiki).values(),
]);

export const articleAt = query(
  (wiki, file: string): Article | undefined => pageAt(wiki, file) ?? compiledAttachmentsOf(wiki).get(file),
  sameData,
);

/** The name of the article that holds the file's text. */
export function titleOf(wiki: Wiki, file: string): string {
  return articleAt(wiki, file)?.name ?? file;
}

/** The page whose attachments a bare file name in this file means. */
export function homePageOf(wiki: Wiki, file: string): string {
  return articleAt(wiki, file)?.attached?.page ?? titleOf(wiki, file);
}

/** Every active block of the wiki, by article and then in the order of the text. */
export const allBlocksOf = query(
  (wiki): readonly BlockId[] => articlesOf(wiki).flatMap(({ file }) => blockIdsOf(wiki, file)),
  sameData,
);

const blocksByMarkup = query((wiki) => groupBy(allBlocksOf(wiki), markupOfBlock));

/** Every active block of one markup; the key is its registered name. */
export const blocksNamed = query(
  (wiki, markup: string): readonly BlockId[] => blocksByMarkup(wiki).get(markup) ?? [],
  sameData,
);
