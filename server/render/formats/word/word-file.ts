/** A page as a Word file. Load it with `import()`: its library is large. */
import { Document, Footer, Packer, PageNumber, Paragraph, TextRun } from 'docx';
import { estimatePageNumbersWith } from 'docx/layout';
import type { Wiki } from '../../../wiki/memo/query';
import { element, elementsIn } from '../../document/content';
import { contentsDepthOf } from '../../document/outline';
import type { RenderedPage } from '../../document/page';
import { titleBlockText } from '../html';
import { Blocks } from './blocks';
import { bitmapsOf } from './pictures';
import { Runs, wordText } from './runs';
import { listLevels, STYLES } from './styles';

export async function wordFile(wiki: Wiki, page: RenderedPage): Promise<Uint8Array> {
  const elements = elementsIn(page.content);
  const topLevel = elements.reduce((least, { outline }) => Math.min(least, outline?.level ?? least), Infinity);
  const blocks = new Blocks(new Runs(wiki, await bitmapsOf(wiki, page)), topLevel);
  const title = titleBlockText(page, 'title');
  const content = title === undefined ? [element('p', 'document-title', page.name), ...page.content] : page.content;
  const author = wordText(titleBlockText(page, 'author') ?? 'KnowCI');
  const pageNumber = new Paragraph({
    style: 'Caption',
    alignment: 'right',
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  });
  const template = elements.find(({ wordStyles }) => wordStyles)?.wordStyles;
  const document = new Document({
    title: wordText(title ?? page.name),
    subject: wordText(titleBlockText(page, 'project') ?? ''),
    creator: author,
    lastModifiedBy: author,
    // Only Word knows its page breaks for sure, but it would ask the reader before it filled in the numbers.
    pageNumbers: elements.some(contentsDepthOf) ? estimatePageNumbersWith({ guess: true }) : undefined,
    externalStyles: template,
    styles:
      template === undefined
        ? STYLES
        : { paragraphStyles: STYLES.paragraphStyles?.filter(({ id }) => !template.includes(`w:styleId="${id}"`)) },
    numbering: { config: ['ul', 'ol'].map((reference) => ({ reference, levels: listLevels(reference === 'ol') })) },
    sections: [{ footers: { default: new Footer({ children: [pageNumber] }) }, children: blocks.of(content) }],
  });
  return Packer.toBuffer(document);
}
