import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { basename, join } from 'node:path';
import { errorCode } from '../runtime/errors';
import { ACCOUNT_FILE, UnreadableFile, type Files, type FolderEntry, type Permissions } from '../wiki/files';
import { historyObstacle } from './history/obstacle';
import { pathInside } from './paths';
import { causeOf } from './system-errors';

const ABSENT = ['ENOENT', 'ENOTDIR', 'EISDIR'];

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
      const kind = entry.isSymbolicLink() ? kindOfLink(join(this.root, folder, entry.name)) : kindOf(entry);
      return kind ? { name: entry.name, kind } : [];
    });
  }

  read(file: string, maxBytes: number): Uint8Array | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = this.open(join(this.root, file));
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) return undefined;
      if (stats.size <= maxBytes) return readAll(descriptor, stats.size);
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

  permissions(path: string): Permissions | undefined {
    const absolute = join(this.root, path);
    const stats = statsOf(absolute);
    if (!stats) return undefined;
    const readBits = stats.mode & 0o444;
    // Windows, FAT and some shares know no permissions, and show all as open to everyone.
    const isOpen = (mode = 0): boolean => (mode & 0o777) === 0o777;
    const isMadeUp = (): boolean =>
      process.platform === 'win32' || (isOpen(stats.mode) && isOpen(statsOf(this.root)?.mode));
    return {
      // An administrator may read a file that has no read permission at all, but a server may not.
      readable: readBits === 0o444 || (readBits !== 0 && mayRead(absolute)),
      worldWritable: (stats.mode & 0o002) !== 0 && !isMadeUp(),
    };
  }

  historyObstacle(): string | undefined {
    return historyObstacle(this.root);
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

/** readFileSync would ask for the size a second time. */
function readAll(descriptor: number, size: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(size);
  for (let filled = 0; filled < size;) {
    const count = readSync(descriptor, bytes, filled, size - filled, null);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (lstatSync(path).isSymbolicLink()) throw new UnreadableFile('unreadable', 'It is a link that leads nowhere.');
    throw error;
  }
}

function kindOf(entry: Dirent): FolderEntry['kind'] | undefined {
  return entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : undefined;
}

/** A listing on Windows also calls the folders of OneDrive links, though they lead nowhere else. */
function kindOfLink(path: string): FolderEntry['kind'] | undefined {
  if (!statsOf(path)?.isDirectory()) return 'file';
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ? 'folder' : undefined;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function mayRead(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
