/** Which folders of an editor's workspace are wikis. */
import { dirname, join } from 'node:path';
import { decode } from '../wiki/encoding';
import { UnreadableFile, type FolderEntry } from '../wiki/files';
import { ATTACHMENT_FOLDER, mayHoldPages, WIKI_EXTENSION } from '../wiki/pages';
import { SETTINGS_FILE } from '../wiki/settings';
import { DiskFiles } from './disk-files';
import { pathInside } from './paths';

/** A workspace may be a whole home folder, so the search is shallow and short. */
const MAX_DEPTH = 4;
const MAX_FOLDERS = 400;
const SAMPLED_PAGES = 8;
const MAX_SAMPLE_BYTES = 2 ** 20;
const WIKI_MARKUP =
  /^%%(?:CIDashboard|KnowledgeBase|Ontology|Package|Question|Solution|Rule|DiaFlux|Turtle|Sparql|Include)\b|^!!! ?[\p{L}\d][^!\n]*$|\[\{(?:INSERT|SET|ALLOW|Image|TableOfContents)\b/imu;

/** The absolute paths of the wikis in or below the folder. */
export function findWikis(workspaceFolder: string): string[] {
  const wikis: string[] = [];
  let loosePages: string | undefined;
  const queue = [{ folder: workspaceFolder, depth: 0, inWiki: false }];
  for (const { folder, depth, inWiki } of queue) {
    const entries = listing(folder);
    const hasSettings = entries.some(({ name }) => name === SETTINGS_FILE);
    const isWiki = hasSettings || (!inWiki && isPageStore(folder, entries));
    if (isWiki) wikis.push(folder);
    else if (!inWiki && entries.some(isWikiFile)) loosePages = commonFolder(loosePages ?? folder, folder);
    for (const { name, kind } of depth < MAX_DEPTH ? entries : []) {
      if (kind !== 'folder' || !mayHoldPages(name) || queue.length >= MAX_FOLDERS) continue;
      queue.push({ folder: join(folder, name), depth: depth + 1, inWiki: inWiki || isWiki });
    }
  }
  // `.wiki` files in several folders are one wiki, as they are for the command line.
  return loosePages === undefined ? wikis : [...wikis, loosePages];
}

/** Whether this one folder is a wiki. */
export function isWikiFolder(folder: string): boolean {
  const entries = listing(folder);
  return entries.some((entry) => entry.name === SETTINGS_FILE || isWikiFile(entry)) || isPageStore(folder, entries);
}

function isWikiFile({ name, kind }: FolderEntry): boolean {
  return kind === 'file' && WIKI_EXTENSION.test(name);
}

function commonFolder(a: string, b: string): string {
  return pathInside(a, b) === undefined ? commonFolder(dirname(a), b) : a;
}

function listing(folder: string): FolderEntry[] {
  return unlessUnreadable(() => new DiskFiles(folder).list('')) ?? [];
}

/** Only traces that a wiki server leaves, or markup that nothing else uses, tell pages from other `.txt` files. */
function isPageStore(folder: string, entries: readonly FolderEntry[]): boolean {
  const names = new Set(entries.map(({ name }) => name));
  const stems = entries
    .filter(({ name, kind }) => kind === 'file' && name.endsWith('.txt'))
    .map(({ name }) => name.slice(0, -4));
  const files = new DiskFiles(folder);
  const versioned = new Set(names.has('OLD') ? files.list('OLD').map(({ name }) => name) : []);
  const hasServerTrace = (stem: string): boolean =>
    stem === 'Main' ||
    stem === 'LeftMenu' ||
    versioned.has(stem) ||
    names.has(stem + ATTACHMENT_FOLDER) ||
    /^[A-Z][\w.-]*(?:\+[\w.%-]+)+$/.test(stem);
  const reads = (file: string, pattern: RegExp): boolean => {
    const bytes = unlessUnreadable(() => files.read(file, MAX_SAMPLE_BYTES));
    return bytes !== undefined && pattern.test(decode(bytes).text);
  };
  const hasMarkup = (stem: string): boolean =>
    reads(`${stem}.txt`, WIKI_MARKUP) ||
    (names.has(`${stem}.properties`) && reads(`${stem}.properties`, /JSPWiki|^author=/m));
  return stems.some(hasServerTrace) || stems.slice(0, SAMPLED_PAGES).some(hasMarkup);
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}
