/** Markups for text that a server copies into an attachment. Only the stored copy is ever read. */
import { annotationText, annotationValue, type Block } from '../../markup/block';
import { unquoted } from '../../markup/text';
import { homePageOf } from '../articles';
import { findAttachment } from '../attachments';
import { fileOfBlock } from '../blocks';
import { checkAttachment } from '../checks/links';
import { choice, flag, list, mandatory, packaged, text, type Markup } from '../markup';

const replacements = {
  replacement: list('`old->new`, applied before the copy is stored.'),
  regexReplacement: list('`pattern->new`, applied before the copy is stored.'),
};

/** The name of the attachment in which a server keeps an `%%InterWikiImport` block's copy. */
export function importCopyName(block: Block): string {
  return `${['WikiImport', annotationText(block, 'page'), annotationText(block, 'section')].filter(Boolean).join('-')}.txt`;
}

const interWikiImport: Markup = {
  name: 'InterWikiImport',
  description: 'Shows and compiles the stored copy of a page from another KnowWE.',
  annotations: {
    ...packaged,
    wiki: mandatory(text('The address of the other wiki.')),
    page: mandatory(text('The page to copy.')),
    section: text('Copies only the text under this heading.'),
    compile: flag('Whether the copy is compiled. Default: true.'),
    mode: choice('`tracking` only compares the copy with the text that follows.', 'import', 'tracking'),
    validationMode: choice('How undefined terms in the copy are reported.', 'ignore', 'greyOut', 'warn', 'error'),
    ...replacements,
    interval: text('Accepted and ignored.'),
    latestChange: text('When the copy last changed; the server writes this.'),
    trackingAcceptedAt: text('When a difference to the copy was last accepted.'),
  },
  compiledAttachment(wiki, block, page) {
    const compiles =
      annotationText(block, 'compile')?.toLowerCase() !== 'false' &&
      annotationText(block, 'mode')?.toLowerCase() !== 'tracking';
    return compiles ? findAttachment(wiki, page, importCopyName(block)) : undefined;
  },
};

const attachment: Markup = {
  name: 'Attachment',
  deprecatedNames: ['AttachmentUpdater'],
  description: 'An attachment that a server refreshes from the web, or that is compiled as a page.',
  annotations: {
    attachment: mandatory(text("The attachment's name.")),
    url: text('Where a server fetches it from.'),
    compile: flag('Compiles the attachment as a page. Default: false.'),
    interval: text('How often a server fetches it.'),
    start: text('When a server first fetches it.'),
    versioning: flag('Whether a server keeps older copies.'),
    zipEntry: text('The file to take from a fetched zip archive.'),
    ...replacements,
  },
  check(wiki, block, id) {
    const name = annotationValue(block, 'attachment');
    return name?.text ? checkAttachment(wiki, homePageOf(wiki, fileOfBlock(id)), unquoted(name)) : [];
  },
  compiledAttachment(wiki, block, page) {
    const compiles = annotationText(block, 'compile')?.toLowerCase() === 'true';
    return compiles ? findAttachment(wiki, page, annotationText(block, 'attachment') ?? '') : undefined;
  },
};

export const importMarkups: readonly Markup[] = [interWikiImport, attachment];
