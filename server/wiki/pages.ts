/** Which files are pages, and what they are called. */
import picomatch from 'picomatch/posix';
import { compareText, groupBy } from '../runtime/collections';
import { entriesOf, hasFile, joinPath } from './inputs';
import { query, sameData, type Wiki } from './memo/query';
import { decodeName, encodeName, storableStem } from './names';
import { SETTINGS_FILE, settingsOf } from './settings';

/** A page's file is its identity: the key of every query about it. */
export interface Page {
  readonly name: string;
  readonly file: string;
}

export const WIKI_EXTENSION = /\.(?:wiki|knowwe|jspwiki)$/i;
export const ATTACHMENT_FOLDER = '-att';

/** Whether a file in this place is a page, going by its path alone. */
export function isPagePath(file: string): boolean {
  const folders = file.split('/');
  const name = folders.pop() ?? '';
  if (name.startsWith('.') || !folders.every(mayHoldPages)) return false;
  return WIKI_EXTENSION.test(name) || (folders.length === 0 && /\.txt$/i.test(name));
}

export function mayHoldPages(folderName: string): boolean {
  return !/^\.|^OLD$|^node_modules$|-att$/.test(folderName);
}

export function pageNameOfPath(file: string): string {
  return decodeName(file.slice(file.lastIndexOf('/') + 1, file.lastIndexOf('.')));
}

const excludePatterns = query((wiki) => settingsOf(wiki).exclude ?? [], sameData);

/** Whether `exclude` in the settings matches a path. */
export const exclusionOf = query((wiki): ((path: string) => boolean) => {
  const patterns = excludePatterns(wiki)
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter(Boolean);
  return patterns.length === 0 ? () => false : picomatch(patterns, { dot: true });
});

const layoutOf = query((wiki) => {
  const isExcluded = exclusionOf(wiki);
  const pages: Page[] = [];
  const attachmentFolders = new Map<string, string>();
  const folders = [''];
  for (const folder of folders) {
    // A folder with settings of its own is another wiki.
    if (folder !== '' && hasFile(wiki, folder, SETTINGS_FILE)) continue;
    for (const { name, kind } of entriesOf(wiki, folder)) {
      const path = joinPath(folder, name);
      if (isExcluded(path)) continue;
      if (kind === 'file') {
        if (isPagePath(path)) pages.push({ name: pageNameOfPath(path), file: path });
      } else if (mayHoldPages(name)) folders.push(path);
      else if (name.endsWith(ATTACHMENT_FOLDER)) {
        const page = decodeName(name.slice(0, -ATTACHMENT_FOLDER.length));
        if (!attachmentFolders.has(page)) attachmentFolders.set(page, path);
      }
    }
  }
  return { pages: pages.sort((a, b) => compareText(a.name, b.name)), attachmentFolders };
});

/** Sorted by name. */
export const pagesOf = query((wiki): readonly Page[] => layoutOf(wiki).pages, sameData);

/** By page name, also where no such page exists. */
export const attachmentFoldersOf = query(
  (wiki): ReadonlyMap<string, string> => layoutOf(wiki).attachmentFolders,
  sameData,
);

const indexOf = query((wiki) => {
  const pages = pagesOf(wiki);
  return {
    byFile: new Map(pages.map((page) => [page.file, page])),
    byLowerCaseName: groupBy(pages, (page) => page.name.toLowerCase()),
    names: pages.map((page) => page.name),
  };
});

export const pageNamesOf = query((wiki): readonly string[] => indexOf(wiki).names);

export const pageAt = query((wiki, file: string): Page | undefined => indexOf(wiki).byFile.get(file), sameData);

/** The pages whose name is this one in any letter case; the key is in lower case. */
export const pagesCalled = query(
  (wiki, lowerCaseName: string): readonly Page[] => indexOf(wiki).byLowerCaseName.get(lowerCaseName) ?? [],
  sameData,
);

/** The page with exactly this name. */
export const pageNamed = query(
  (wiki, name: string): Page | undefined =>
    indexOf(wiki)
      .byLowerCaseName.get(name.toLowerCase())
      ?.find((page) => page.name === name),
  sameData,
);

/** KnowWE's own look-up, as includes and annotations use it: no cleaning, and any letter case. */
export function pageByTitle(wiki: Wiki, title: string): Page | undefined {
  const name = title.normalize();
  return pageNamed(wiki, name) ?? pagesCalled(wiki, name.toLowerCase())[0];
}

/** The file that a new page of this name gets; undefined if a page or file is in its way on any file system. */
export function fileForNewPage(wiki: Wiki, name: string): string | undefined {
  const encoding = (settingsOf(wiki).encoding ?? 'utf-8').toLowerCase() === 'utf-8' ? 'utf8' : 'latin1';
  const file = `${storableStem(encodeName(name, encoding))}.txt`;
  const isTaken =
    pageByTitle(wiki, name) !== undefined ||
    entriesOf(wiki, '').some((entry) => entry.name.toLowerCase() === file.toLowerCase());
  return isTaken ? undefined : file;
}
