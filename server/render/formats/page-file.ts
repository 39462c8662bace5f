import type { PageFormat } from '../../../protocol/preview';
import type { Wiki } from '../../wiki/memo/query';
import type { RenderedPage } from '../document/page';
import { htmlFile } from './html';
import { plainText } from './text';

export async function pageFile(wiki: Wiki, page: RenderedPage, format: PageFormat): Promise<string | Uint8Array> {
  switch (format) {
    case 'html':
      return htmlFile(wiki, page);
    case 'text':
      return plainText(page);
    case 'docx':
      return (await import('./word/word-file')).wordFile(wiki, page);
  }
}
