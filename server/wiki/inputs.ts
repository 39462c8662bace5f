/** The only queries that touch files, and how they learn of changes. */
import type { Encoding } from '../../protocol/workspace';
import { LineIndex } from '../markup/text';
import { compareText } from '../runtime/collections';
import { excessMarkupIn } from './density';
import { decode, withPlainLineEnds } from './encoding';
import { UnreadableFile, type FolderEntry, type Permissions } from './files';
import type { Database } from './memo/database';
import { input, query, type NoKey, type Query, type Wiki } from './memo/query';

export const MAX_PAGE_BYTES = 32 * 2 ** 20;
export const MAX_ATTACHMENT_BYTES = 256 * 2 ** 20;

/** Where a server keeps the earlier versions of pages. */
export const VERSIONS_FOLDER = 'OLD';

export interface Content {
  /** With LF line ends and no byte-order mark; empty where there is a fault. */
  readonly text: string;
  /** Unknown for an editor buffer. */
  readonly encoding?: Encoding;
  readonly fault?: { readonly reason: UnreadableFile['reason'] | 'binary'; readonly message: string };
}

/** Sorted by name. */
export const entriesOf = input((_, folder: string, { files }): readonly FolderEntry[] =>
  files.list(folder).toSorted((a, b) => compareText(a.name, b.name)),
);

/** A text file; undefined if there is none. */
export const contentOf = input((_, file: string, { files }): Content | undefined => {
  try {
    const read = files.read(file, MAX_PAGE_BYTES);
    if (read === undefined) return undefined;
    const { text, encoding } = typeof read === 'string' ? { text: read, encoding: undefined } : decode(read);
    if (text.includes('\0'))
      return { text: '', fault: { reason: 'binary', message: 'It holds NUL bytes, so it is not text.' } };
    const plain = withPlainLineEnds(text);
    const excess = excessMarkupIn(plain);
    return excess === undefined
      ? { text: plain, encoding }
      : { text: '', fault: { reason: 'too-large', message: excess } };
  } catch (error) {
    if (error instanceof UnreadableFile) return { text: '', fault: { reason: error.reason, message: error.message } };
    throw error;
  }
});

/** Any file's bytes; undefined if there is none. Throws UnreadableFile. */
export const bytesOf = input(
  (_, file: string, { files }): Uint8Array | undefined => {
    const read = files.read(file, MAX_ATTACHMENT_BYTES);
    return typeof read === 'string' ? Buffer.from(read) : read;
  },
  (a, b) => a === b || (a !== undefined && b !== undefined && Buffer.compare(a, b) === 0),
);

export const permissionsOf = input((_, path: string, { files }): Permissions | undefined => files.permissions?.(path));

export const historyObstacleOf = input((_, __: NoKey, { files }) => files.historyObstacle?.());

export function textOf(wiki: Wiki, file: string): string {
  return contentOf(wiki, file)?.text ?? '';
}

export const linesOf = query((wiki, file: string) => new LineIndex(textOf(wiki, file)));

/** The file still exists, and only its content may differ. */
export function contentChanged(database: Database, file: string): void {
  database.invalidate(contentOf, file);
  database.invalidate(bytesOf, file);
}

/** Anything may have happened at these paths: each may be a file or a folder, and be new, changed or gone. */
export function pathsChanged(database: Database, paths: readonly string[]): void {
  const changed = new Set(paths);
  const above = new Set(paths.flatMap(foldersAbove));
  const isReached = (path: string): boolean =>
    changed.has('') || changed.has(path) || foldersAbove(path).some((folder) => changed.has(folder));
  const folders = database.knownKeys(entriesOf);
  for (const folder of folders) if (above.has(folder) || isReached(folder)) database.invalidate(entriesOf, folder);
  const files = folders.some(isReached)
    ? [...database.knownKeys(contentOf), ...database.knownKeys(bytesOf), ...database.knownKeys(permissionsOf)].filter(
        isReached,
      )
    : paths;
  for (const file of files) {
    contentChanged(database, file);
    database.invalidate(permissionsOf, file);
  }
  if (paths.length === 0) return;
  // Nobody watches these two, so they are looked at again with every other change.
  database.invalidate(entriesOf, VERSIONS_FOLDER);
  database.invalidate(historyObstacleOf, undefined);
}

/** Like a change of the whole folder, but one file at a time, so that no reader has to wait for all of them. */
export async function rereadGently(database: Database, pause: () => Promise<void>): Promise<void> {
  const reread = async <Value>(kind: Query<string, Value>): Promise<void> => {
    for (const key of database.knownKeys(kind)) {
      database.invalidate(kind, key);
      database.settle();
      await pause();
    }
  };
  database.invalidate(historyObstacleOf, undefined);
  await reread(entriesOf);
  await reread(contentOf);
  await reread(bytesOf);
  await reread(permissionsOf);
}

function foldersAbove(path: string): string[] {
  const parts = path.split('/');
  return parts.map((_, depth) => parts.slice(0, depth).join('/'));
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** Whether the folder has such a file, without reading it. */
export function hasFile(wiki: Wiki, folder: string, name: string): boolean {
  return entriesOf(wiki, folder).some((entry) => entry.kind === 'file' && entry.name === name);
}
