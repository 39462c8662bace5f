import type { PageFormat } from '../../../protocol/preview';
import type { Wiki } from '../../wiki/memo/query';
import { elementsIn } from '../document/content';
import type { RenderedPage } from '../document/page';
import { htmlFile } from './html';
import { plainText } from './text';

/** Some thousand printed pages. Beyond that, the library that writes Word files takes minutes and gigabytes. */
const MAX_WORD_ELEMENTS = 100_000;

export class TooLongForWord extends Error {
  constructor() {
    const most = MAX_WORD_ELEMENTS.toLocaleString('en');
    super(
      `The page is too long for a Word file: it has more than ${most} paragraphs, table cells, links and formatted passages. Export its parts, or choose HTML.`,
    );
  }
}

export async function pageFile(wiki: Wiki, page: RenderedPage, format: PageFormat): Promise<string | Uint8Array> {
  switch (format) {
    case 'html':
      return htmlFile(wiki, page);
    case 'text':
      return plainText(page);
    case 'docx':
      if (elementsIn(page.content).length > MAX_WORD_ELEMENTS) throw new TooLongForWord();
      return (await import('./word/word-file')).wordFile(wiki, page);
  }
}
