/** A page as a Word file. Load it with `import()`: its library is large. */
import { Document, Footer, Packer, PageNumber, Paragraph, TextRun } from 'docx';
import { estimatePageNumbersWith } from 'docx/layout';
import type { Wiki } from '../../../wiki/memo/query';
import { element, elementsIn, textIn, type Element } from '../../document/content';
import { contentsDepthOf } from '../../document/outline';
import type { RenderedPage } from '../../document/page';
import { titleBlockText } from '../html';
import { Blocks } from './blocks';
import { bitmapsOf } from './pictures';
import { Runs, wordText } from './runs';
import { listLevels, STYLES } from './styles';

/** Beyond these, the estimate takes many seconds. */
const MOST_ESTIMATED = { elements: 10_000, characters: 500_000 };

/** Without an estimate of the page numbers in a table of contents, Word asks the reader before it fills them in. */
function isWorthEstimating({ content }: RenderedPage, elements: readonly Element[]): boolean {
  return (
    elements.some(contentsDepthOf) &&
    elements.length <= MOST_ESTIMATED.elements &&
    textIn(content).length <= MOST_ESTIMATED.characters
  );
}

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
    pageNumbers: isWorthEstimating(page, elements) ? estimatePageNumbersWith({ guess: true }) : undefined,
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
