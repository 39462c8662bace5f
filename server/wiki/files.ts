export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
}

/** What the system lets people do with a file or folder. */
export interface Permissions {
  readonly readable: boolean;
  readonly worldWritable: boolean;
}

/** The server's users and groups, and their backups. Nothing of them is ever shown. */
export const ACCOUNT_FILE = /^(?:user|group)database\.xml/i;

/** The file exists, but its bytes are not to be had. */
export class UnreadableFile extends Error {
  constructor(
    readonly reason: 'too-large' | 'unreadable',
    message: string,
  ) {
    super(message);
  }
}

/**
 * All that the core knows of the outside: one wiki folder. Paths are relative to it, with forward slashes;
 * the folder itself is ''.
 */
export interface Files {
  /** Empty if there is no such folder. */
  list(folder: string): readonly FolderEntry[];
  /**
   * Bytes from a disk, or the text of an editor buffer; undefined if there is no such file.
   * Throws UnreadableFile, also when the file is larger than `maxBytes`.
   */
  read(file: string, maxBytes: number): Uint8Array | string | undefined;
  /** Undefined if nothing is there. Only a disk has permissions. */
  permissions?(path: string): Permissions | undefined;
  /** Why no build could be stored beside these files, as a sentence. */
  historyObstacle?(): string | undefined;
}
