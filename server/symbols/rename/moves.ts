/** The files and folders that get another name with a page or an attachment. */
import { posix } from 'node:path';
import { quoted } from '../../runtime/words';
import { attachmentsOf } from '../../wiki/attachments';
import { entriesOf, joinPath, VERSIONS_FOLDER } from '../../wiki/inputs';
import type { Wiki } from '../../wiki/memo/query';
import { decodeName, encodeName, formEncode, storableStem } from '../../wiki/names';
import {
  ATTACHMENT_FOLDER,
  attachmentFoldersOf,
  isPagePath,
  pageAt,
  pageNameOfPath,
  type Page,
} from '../../wiki/pages';
import { settingsOf } from '../../wiki/settings';
import { pageSymbol } from '../sources/addresses';
import type { SymbolOf } from '../symbol';
import { RenameRefused, type Move } from './plan';

/** What most file systems allow. */
export const MAX_FILE_NAME_BYTES = 255;

function beside(path: string, name: string): string {
  return joinPath(posix.parse(path).dir, name);
}

/** Whether every system takes the name as a file's, and it reads back as itself. */
function isPlainFileName(name: string): boolean {
  return !/[<>:"/\\|?*]|^\.|\.$/.test(name) && decodeName(name) === name;
}

/** A file that a person has named stays readable; any other gets the name that a server looks for. */
export function fileForPage(wiki: Wiki, { file }: Page, name: string): string {
  const { name: stem, ext } = posix.parse(file);
  const isReadable = (ext.toLowerCase() !== '.txt' || stem.includes(' ')) && isPlainFileName(name);
  const encoding = (settingsOf(wiki).encoding ?? 'utf-8').toLowerCase() === 'utf-8' ? 'utf8' : 'latin1';
  return beside(file, storableStem(isReadable ? name : encodeName(name, encoding)) + ext);
}

/** What goes along when the page's file becomes `to`: its attachments, earlier versions and author. */
export function companionMoves(wiki: Wiki, page: Page, to: string): Move[] {
  const name = pageNameOfPath(to);
  const [stem, newStem] = [posix.parse(page.file).name, posix.parse(to).name];
  const attachments = name === page.name ? undefined : attachmentFoldersOf(wiki).get(page.name);
  const records = [
    { from: joinPath(VERSIONS_FOLDER, stem), to: joinPath(VERSIONS_FOLDER, newStem) },
    { from: `${stem}.properties`, to: `${newStem}.properties` },
  ];
  return [
    ...(attachments ? [{ from: attachments, to: beside(attachments, formEncode(name) + ATTACHMENT_FOLDER) }] : []),
    ...records.filter(({ from, to: target }) => from !== target && entriesLike(wiki, from).includes(from)),
  ];
}

export function attachmentMove(wiki: Wiki, { file, page }: SymbolOf<'attachment'>, name: string): Move {
  if (attachmentsOf(wiki, page).find((one) => one.file === file)?.version === undefined)
    return {
      from: file,
      to: beside(file, isPlainFileName(name) && !file.includes('+', file.lastIndexOf('/')) ? name : formEncode(name)),
    };
  const folder = posix.dirname(file);
  const extension = posix.extname(decodeName(posix.basename(folder).replace(/-dir$/, '')));
  if (posix.extname(name) !== extension)
    throw new RenameRefused(
      `The stored versions of this attachment end in ${quoted(extension)}, so its name must too.`,
    );
  return { from: folder, to: beside(folder, `${formEncode(name)}-dir`) };
}

/** The paths that are this one on a system that ignores letter case. */
function entriesLike(wiki: Wiki, path: string): string[] {
  const { dir, base } = posix.parse(path);
  const fold = (name: string): string => name.normalize().toLowerCase();
  return entriesOf(wiki, dir).flatMap(({ name }) => (fold(name) === fold(base) ? joinPath(dir, name) : []));
}

/** Refuses a move that would overwrite something on any system. */
export function requireRoom(wiki: Wiki, moves: readonly Move[]): void {
  for (const { from, to } of moves) {
    if (Buffer.byteLength(posix.basename(to)) > MAX_FILE_NAME_BYTES)
      throw new RenameRefused('This name is too long for a file.');
    const taken = entriesLike(wiki, to).find((path) => path !== from);
    if (taken !== undefined) throw new RenameRefused(`${quoted(taken)} exists already, and would be overwritten.`);
  }
}

/** The page, or the attachment that stays with its page, and the name that the move gives it. */
export function renamedBy(
  wiki: Wiki,
  { from, to }: Move,
): { symbol: SymbolOf<'page' | 'attachment'>; name: string } | undefined {
  const page = pageAt(wiki, from);
  if (page) return isPagePath(to) ? { symbol: pageSymbol(page), name: pageNameOfPath(to) } : undefined;
  const folder = posix.dirname(from);
  const [owner] =
    [...attachmentFoldersOf(wiki)].find(([, path]) => path === folder && path === posix.dirname(to)) ?? [];
  const attachment = owner === undefined ? undefined : attachmentsOf(wiki, owner).find(({ file }) => file === from);
  return attachment && { symbol: { kind: 'attachment', ...attachment }, name: decodeName(posix.basename(to)) };
}
