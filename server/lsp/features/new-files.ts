/** Names and places for new pages and attachments. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import {
  addPage,
  proposeAttachments,
  proposePage,
  type AttachmentProposal,
  type PageProposal,
} from '../../../protocol/new-files';
import { quoted } from '../../runtime/words';
import { attachmentsOf, type Attachment } from '../../wiki/attachments';
import { entriesOf, VERSIONS_FOLDER } from '../../wiki/inputs';
import type { Wiki } from '../../wiki/memo/query';
import { cleanName, decodeName, formEncode } from '../../wiki/names';
import { ATTACHMENT_FOLDER, attachmentFoldersOf, fileForNewPage, pageAt } from '../../wiki/pages';
import type { Feature } from '../context';
import { createPage } from '../create-page';
import type { Session } from '../session';

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i;
/** File systems take 255 bytes, and a page's attachment folder or record is longer than its file. */
const MAX_FILE_NAME = 240;

export const newFiles: Feature = (context) => {
  const { workspace } = context;
  context.on(proposePage, ({ root, name }) => newPage(workspace.session(root), name));
  context.on(addPage, async ({ root, name }) => {
    const session = workspace.session(root);
    const page = newPage(session, name);
    if ('refusal' in page) throw new ResponseError(ErrorCodes.InvalidRequest, page.refusal);
    await createPage(context, { root, file: page.file, text: `!!! ${page.name}\n\n` });
    const end = { line: 2, character: 0 };
    return { uri: session.uriOf(page.file), range: { start: end, end } };
  });

  context.on(proposeAttachments, ({ uri, files }) => {
    const found = workspace.find(uri);
    const page = found && pageAt(found.session.live, found.file)?.name;
    if (!found || page === undefined) return [];
    const { session } = found;
    const place = attachmentPlacer(session, page);
    return files.map((file): AttachmentProposal => {
      const source = file.uri === undefined ? undefined : workspace.find(file.uri);
      const markup = source?.session === session ? markupForOwnFile(session.live, page, source.file) : undefined;
      return markup === undefined ? place(file.name) : { markup };
    });
  });
  return undefined;
};

function newPage(session: Session, wanted: string): PageProposal {
  const name = cleanName(wanted).trim();
  if (!/[\p{L}\p{N}]/u.test(name)) return { refusal: 'A page name needs a letter or a digit.' };
  const file = fileForNewPage(session.live, name);
  if (file === undefined) return { refusal: `There already is a page ${quoted(name)}.` };
  if (file.length > MAX_FILE_NAME) return { refusal: 'This name is too long for a file.' };
  return { name, file };
}

/** Gives each file that it is asked about a name that the page does not have yet, in any letter case. */
function attachmentPlacer(session: Session, page: string): (fileName: string) => AttachmentProposal {
  const wiki = session.live;
  const folder = attachmentFoldersOf(wiki).get(page) ?? formEncode(page) + ATTACHMENT_FOLDER;
  session.refresh([folder]);
  const taken = new Set(entriesOf(wiki, folder).map(({ name }) => decodeName(name.replace(/-dir$/, '')).toLowerCase()));
  const isVersioned = keepsVersions(wiki, page);
  return (fileName) => {
    const [, stem = '', ending = ''] = /^(.*?)(\.[a-z\d]+)?$/i.exec(plainName(fileName)) ?? [];
    let name = stem + ending;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}${ending}`;
    taken.add(name.toLowerCase());
    const file = isVersioned ? `${formEncode(name)}-dir/1${ending || '.bin'}` : formEncode(name);
    return { markup: markupFor(name), copyTo: session.uriOf(`${folder}/${file}`) };
  };
}

/** Without what would end a link or a plugin's value, hide the file, or read as a footnote or a folder of versions. */
function plainName(fileName: string): string {
  const plain = fileName.normalize().replace(/[^\p{L}\p{M}\p{N} ()_.-]+/gu, '-');
  const name = plain.replace(/^[ .]+|[ .]+$/g, '').replace(/ +/g, ' ');
  return /\p{L}/u.test(name) && !name.endsWith('-dir') ? name : `${name || 'file'}.bin`;
}

/** The page's attachments decide, then any other page's, and then whether pages have versions. */
function keepsVersions(wiki: Wiki, page: string): boolean {
  for (const owner of [page, ...attachmentFoldersOf(wiki).keys()]) {
    const attachments = attachmentsOf(wiki, owner);
    if (attachments.length > 0) return attachments.every(({ version }) => version !== undefined);
  }
  return entriesOf(wiki, '').some(({ name }) => name === VERSIONS_FOLDER);
}

function markupForOwnFile(wiki: Wiki, page: string, file: string): string | undefined {
  const linked = pageAt(wiki, file);
  if (linked) return `[${linked.name}]`;
  const attachment = attachmentAt(wiki, file);
  return attachment && markupFor(attachment.page === page ? attachment.name : `${attachment.page}/${attachment.name}`);
}

function attachmentAt(wiki: Wiki, file: string): Attachment | undefined {
  const [owner] = [...attachmentFoldersOf(wiki)].find(([, folder]) => file.startsWith(`${folder}/`)) ?? [];
  return owner === undefined ? undefined : attachmentsOf(wiki, owner).find((one) => one.file === file);
}

/** A server shows only PNG files for a plain link, so images get the plugin. */
function markupFor(address: string): string {
  return IMAGE.test(address) ? `[{Image src='${address.replaceAll("'", "\\'")}'}]` : `[${address}]`;
}
