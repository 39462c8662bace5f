/** A page's attachments, in the versioned layout and the flat one. */
import { unzipSync } from 'fflate';
import { errorMessage } from '../runtime/errors';
import { finderBy } from '../runtime/finder';
import { UnreadableFile } from './files';
import { bytesOf, entriesOf, joinPath, MAX_ATTACHMENT_BYTES } from './inputs';
import { query, sameData, type Wiki } from './memo/query';
import { cleanName, decodeName, wikify } from './names';
import { attachmentFoldersOf, pageByTitle, type Page } from './pages';

export interface Attachment {
  /** The name of its page. */
  readonly page: string;
  readonly name: string;
  /** Of the current version. */
  readonly file: string;
  /** Absent in the flat layout. */
  readonly version?: number;
  /** Where it was addressed as `file.zip/entry`. */
  readonly zipEntry?: string;
}

export const attachmentsOf = query((wiki, page: string): readonly Attachment[] => {
  const folder = attachmentFoldersOf(wiki).get(page);
  if (folder === undefined) return [];
  const entries = entriesOf(wiki, folder).filter((entry) => !entry.name.startsWith('.'));
  const found = new Map<string, { attachment: Attachment; rank: number }>();
  for (const entry of entries) {
    const path = joinPath(folder, entry.name);
    const name = decodeName(entry.kind === 'file' ? entry.name : entry.name.replace(/-dir$/, ''));
    const current = entry.kind === 'file' ? { file: path } : newestVersion(wiki, path);
    // The flat file wins over a versioned folder, and that over its older spellings.
    const rank = entry.kind === 'file' ? 2 : entry.name.endsWith('-dir') ? 1 : 0;
    if (current && rank > (found.get(name)?.rank ?? -1))
      found.set(name, { attachment: { page, name, ...current }, rank });
  }
  return [...found.values()].map(({ attachment }) => attachment);
}, sameData);

function newestVersion(wiki: Wiki, folder: string): { file: string; version: number } | undefined {
  let newest: { file: string; version: number } | undefined;
  for (const { name, kind } of entriesOf(wiki, folder)) {
    const version = Number(/^(\d+)(?:\.|$)/.exec(name)?.[1]);
    if (kind === 'file' && version > (newest?.version ?? 0)) newest = { file: joinPath(folder, name), version };
  }
  return newest;
}

const withName = finderBy<Attachment>(({ name }) => name);
const withLowerName = finderBy<Attachment>(({ name }) => name.toLowerCase());

/** Finds `file.ext`, `Page/file.ext` or either with `/entry` after a zip file, as written on the page `from`. */
export function findAttachment(wiki: Wiki, from: string, address: string): Attachment | undefined {
  if (!address.includes('/') && attachmentsOf(wiki, from).length === 0) return undefined;
  const [, archive, zipEntry] = /^(.+?\.zip)\/(.+)$/i.exec(address) ?? [];
  const { page, name } = splitAddress(wiki, from, archive ?? address);
  const attachments = page === undefined ? [] : attachmentsOf(wiki, page);
  const attachment =
    attachments[withName(attachments, name)] ?? attachments[withLowerName(attachments, name.toLowerCase())];
  return attachment && zipEntry !== undefined ? { ...attachment, zipEntry } : attachment;
}

/** The page is undefined where the address names one that does not exist. */
export function splitAddress(wiki: Wiki, from: string, address: string): { page: string | undefined; name: string } {
  const slash = address.lastIndexOf('/');
  const name = address.slice(slash + 1).normalize();
  if (slash < 0) return { page: from, name };
  const written = address.slice(0, slash);
  const page = [written, cleanName(written), wikify(written)].reduce<Page | undefined>(
    (hit, title) => hit ?? pageByTitle(wiki, title),
    undefined,
  );
  return { page: page?.name, name };
}

/** Throws UnreadableFile. */
export function attachmentBytes(wiki: Wiki, { file, zipEntry }: Attachment): Uint8Array {
  const bytes = bytesOf(wiki, file);
  if (!bytes) throw new UnreadableFile('unreadable', 'The file is gone.');
  return zipEntry === undefined ? bytes : unzipEntry(bytes, zipEntry);
}

function unzipEntry(archive: Uint8Array, entry: string): Uint8Array {
  let entries: Record<string, Uint8Array>;
  try {
    entries = unzipSync(archive, {
      filter: ({ name, originalSize }) => name === entry && originalSize <= MAX_ATTACHMENT_BYTES,
    });
  } catch (error) {
    throw new UnreadableFile('unreadable', `The zip file is damaged: ${errorMessage(error)}.`);
  }
  const [bytes] = Object.values(entries);
  if (!bytes) throw new UnreadableFile('unreadable', `The zip file has no entry "${entry}" within the size limit.`);
  return bytes;
}
