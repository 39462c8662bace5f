import { UnreadableFile, type Files, type FolderEntry, type Permissions } from '../wiki/files';

/** Files, with the editor's text in the place of those that are open. */
export class BufferedFiles implements Files {
  readonly buffers = new Map<string, string>();

  constructor(private readonly below: Files) {}

  /** An open file that has been deleted, or never saved, is no page: links to it are broken. */
  list(folder: string): readonly FolderEntry[] {
    return this.below.list(folder);
  }

  read(file: string, maxBytes: number): Uint8Array | string | undefined {
    const text = this.buffers.get(file);
    if (text === undefined) return this.below.read(file, maxBytes);
    if (text.length > maxBytes)
      throw new UnreadableFile('too-large', `It is larger than the limit of ${maxBytes / 2 ** 20} MB.`);
    return text;
  }

  permissions(path: string): Permissions | undefined {
    return this.below.permissions?.(path);
  }

  historyObstacle(): string | undefined {
    return this.below.historyObstacle?.();
  }
}
