/** `@import` and `@silentImport`: attached RDF files, and the stored copies of URLs. Nothing is ever fetched. */
import { annotationValues } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { unquoted, type Slice } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { homePageOf } from '../../wiki/articles';
import { attachmentBytes, attachmentsOf, findAttachment, type Attachment } from '../../wiki/attachments';
import { blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { UnreadableFile } from '../../wiki/files';
import { background } from '../../wiki/memo/background';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { ontologyCodes } from '../codes';
import type { RdfDocument } from './document';

export interface Import {
  /** The annotation's value, in the `%%Ontology` block. */
  readonly written: Slice;
  readonly silent: boolean;
  /** There is either a document or a problem. */
  readonly document?: RdfDocument;
  readonly problem?: Problem;
}

/** The key is the attachment as JSON. Gives the reason where it cannot be read. */
const documentAt = background(
  (wiki, key: string) => {
    const attachment = JSON.parse(key) as Attachment;
    try {
      return { attachment, bytes: attachmentBytes(wiki, attachment) };
    } catch (error) {
      if (error instanceof UnreadableFile) return error.message;
      throw error;
    }
  },
  async (task, signal): Promise<RdfDocument | string> =>
    typeof task === 'string' ? task : (await import('./parse')).parseAttachment(task.attachment, task.bytes, signal),
);

export const importsOf = query((wiki, ontology: BlockId): readonly Import[] => {
  const block = blockOf(wiki, ontology);
  const page = homePageOf(wiki, fileOfBlock(ontology));
  return ['import', 'silentImport'].flatMap((annotation) =>
    annotationValues(block, annotation)
      .map(unquoted)
      .filter(({ text }) => text !== '')
      .map((written) => ({ written, silent: annotation !== 'import', ...load(wiki, page, written) })),
  );
}, sameData);

function load(wiki: Wiki, page: string, written: Slice): Pick<Import, 'document' | 'problem'> {
  const isUrl = /^(?:https?|ftp):\/\//i.test(written.text);
  const attachment = isUrl ? storedCopy(wiki, page, written.text) : findAttachment(wiki, page, written.text);
  if (!attachment) return { problem: isUrl ? noCopy(page, written) : notAttached(wiki, page, written) };
  const document = documentAt(wiki, JSON.stringify(attachment));
  if (typeof document !== 'string') return { document };
  const name = quoted(attachment.zipEntry ?? attachment.name);
  return { problem: problem(ontologyCodes.invalidImport, written, `${name} cannot be imported. ${document}`) };
}

/** How a KnowWE server names its download, less the extension. */
function copyName(url: string): string {
  return url
    .replace(/^https?:\/\//i, '')
    .replace(/\W/g, '-')
    .replace(/-$/, '');
}

/** A server takes any name that starts with the stem. The copy of a longer URL does too, so the stem itself comes first. */
function storedCopy(wiki: Wiki, page: string, url: string): Attachment | undefined {
  const stem = copyName(url);
  const copies = attachmentsOf(wiki, page).filter(({ name }) => name.startsWith(stem));
  return copies.find(({ name }) => name.replace(/\.\w+$/, '') === stem) ?? copies[0];
}

function noCopy(page: string, url: Slice): Problem {
  const extension = /\.(?:ttl|nt|nq|trig|n3|rdf|owl|xml|jsonld)$/i.exec(url.text)?.[0] ?? '.rdf';
  return problem(
    ontologyCodes.missingImport,
    url,
    `KnowCI never fetches a URL, and this one has no stored copy. Download it, and attach it to ${quoted(page)} as ${quoted(copyName(url.text) + extension)}, with the extension of its format.`,
  );
}

function notAttached(wiki: Wiki, page: string, written: Slice): Problem {
  const suggestion = nearest(
    written.text,
    attachmentsOf(wiki, page).map(({ name }) => name),
  );
  const message = `There is no attachment ${quoted(written.text)}.${didYouMean(suggestion)}`;
  return problem(ontologyCodes.missingImport, written, message, suggestion);
}
