import { renderPage } from '../../server/render/document/page';
import { htmlFragment } from '../../server/render/formats/html';
import { plainText } from '../../server/render/formats/text';
import { MemoryWiki, memoryWiki } from '../support/memory-wiki';
import type { FileMap } from '../support/temp-folder';

/** One pixel. */
export const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

/** The page Main. Its HTML comes without the line ends between tags. */
export async function rendered(files: FileMap | string | MemoryWiki, surroundings = {}) {
  const wiki = files instanceof MemoryWiki ? files : memoryWiki(files);
  const page = await wiki.read((database) => renderPage(database, 'Main.txt', surroundings));
  const html = htmlFragment(wiki.database, page).replace(/>\n(?=<|$)/g, '>');
  return { wiki, page, html, text: plainText(page).trimEnd(), faults: page.faults.map(({ message }) => message) };
}
