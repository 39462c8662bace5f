import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { basename, isAbsolute, join, relative, sep } from 'node:path';
import { errorCode } from '../runtime/errors';
import { UnreadableFile, type Files, type FolderEntry } from '../wiki/files';
import { causeOf } from './system-errors';

const ABSENT = ['ENOENT', 'ENOTDIR', 'EISDIR'];
const ACCOUNT_FILE = /^(?:user|group)database\.xml/i;

/** The path relative to the folder, with forward slashes; undefined if it lies outside. */
export function pathInside(folder: string, path: string): string | undefined {
  const way = relative(folder, path).split(sep);
  return way[0] === '..' || isAbsolute(way.join(sep)) ? undefined : way.join('/');
}

/** A wiki folder on disk. A symbolic link counts only if it leads to a file inside the folder. */
export class DiskFiles implements Files {
  constructor(readonly root: string) {}

  list(folder: string): FolderEntry[] {
    let entries: Dirent[];
    try {
      entries = readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (error) {
      // A subfolder that is closed to us holds no pages that a server with our rights could show.
      if (folder !== '' || ABSENT.includes(errorCode(error) ?? '')) return [];
      throw new UnreadableFile('unreadable', `The folder cannot be read: ${causeOf(error)}.`);
    }
    return entries.flatMap((entry): FolderEntry | [] => {
      if (entry.isDirectory()) return { name: entry.name, kind: 'folder' };
      return entry.isFile() || (entry.isSymbolicLink() && !leadsToFolder(join(this.root, folder, entry.name)))
        ? { name: entry.name, kind: 'file' }
        : [];
    });
  }

  read(file: string, maxBytes: number): Uint8Array | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = this.open(join(this.root, file));
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) return undefined;
      if (stats.size <= maxBytes) return readFileSync(descriptor);
      throw new UnreadableFile(
        'too-large',
        `It has ${Math.ceil(stats.size / 2 ** 20)} MB, and the limit is ${maxBytes / 2 ** 20} MB.`,
      );
    } catch (error) {
      if (error instanceof UnreadableFile) throw error;
      if (!ABSENT.includes(errorCode(error) ?? ''))
        throw new UnreadableFile('unreadable', `It cannot be read: ${causeOf(error)}.`);
      if (!file.includes('\ufffd')) return undefined;
      throw new UnreadableFile('unreadable', 'Its name on disk is not valid UTF-8. Rename it.');
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Linked folders are never listed, so only the last part of a path can be a link. */
  private open(path: string): number {
    // Without O_NONBLOCK, opening a pipe would wait for ever.
    const flags = constants.O_RDONLY | constants.O_NONBLOCK;
    try {
      if (process.platform !== 'win32') return openSync(path, flags | constants.O_NOFOLLOW);
    } catch (error) {
      if (errorCode(error) !== 'ELOOP') throw error;
    }
    const target = realPathOf(path);
    if (pathInside(realpathSync.native(this.root), target) === undefined)
      throw new UnreadableFile('unreadable', 'It is a link that leaves the wiki folder.');
    if (ACCOUNT_FILE.test(basename(target)))
      throw new UnreadableFile('unreadable', "It is a link to the server's account files.");
    return openSync(target, flags);
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (lstatSync(path).isSymbolicLink()) throw new UnreadableFile('unreadable', 'It is a link that leads nowhere.');
    throw error;
  }
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
