/** The `.knowci` folder: every read and write of the history goes through here, and none follows a link. */
import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { link, lstat, mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../../runtime/errors';
import { unlessMissing } from '../system-errors';

const formatVersion = 1;
export const formatFile = 'format.json';
const unfinished = 'tmp';

/** The history cannot be used; the message says why, in words for the user. */
export class HistoryError extends Error {}

/** Throws if the text of the format file is that of a newer release. */
export function isOwnFormat(marker: string): boolean {
  const version = Number(/"version"\s*:\s*(\d+)/.exec(marker)?.[1]);
  if (version > formatVersion) {
    throw new HistoryError(
      `.knowci has format version ${version}, and this release of KnowCI knows version ${formatVersion}. ` +
        'It was left as it is; update KnowCI to use it.',
    );
  }
  return version === formatVersion;
}

/** Throws unless what stands at this path of the history is a real folder. */
export function requireFolder(path: string, stats: Stats): void {
  if (stats.isSymbolicLink()) throw new HistoryError(`${path} is a link, and the history follows no links.`);
  if (!stats.isDirectory()) throw new HistoryError(`${path} is not a folder.`);
}

export class HistoryFolder {
  constructor(private readonly root: string) {}

  path(relative: string): string {
    return join(this.root, '.knowci', relative);
  }

  /** Throws if a newer release wrote the folder. True if it is marked with this release's format. */
  async checkFormat(): Promise<boolean> {
    if (!(await this.list('', 'file')).includes(formatFile)) return false;
    return isOwnFormat(await readFile(this.path(formatFile), 'utf8'));
  }

  /** Marks the folder and clears what killed writers left. Needs the lock. */
  async prepare(): Promise<void> {
    for (const name of await this.list(unfinished, 'file')) await this.remove(`${unfinished}/${name}`);
    if (!(await this.list('', 'file')).includes('.gitignore')) await this.replace('.gitignore', '*\n');
    if (!(await this.checkFormat())) await this.replace(formatFile, `{ "version": ${formatVersion} }\n`);
  }

  /** Names of the real files or folders; empty if there is no such folder. */
  async list(folder: string, kind: 'file' | 'folder'): Promise<string[]> {
    if (!(await this.reach(folder, false))) return [];
    const entries = (await unlessMissing(readdir(this.path(folder), { withFileTypes: true }))) ?? [];
    return entries.filter((entry) => (kind === 'file' ? entry.isFile() : entry.isDirectory())).map(({ name }) => name);
  }

  async makeFolder(folder: string): Promise<void> {
    await this.reach(folder, true);
  }

  /** The file appears whole or not at all, and never takes the place of another. */
  async add(folder: string, name: string, content: Uint8Array): Promise<void> {
    await this.makeFolder(folder);
    const target = this.path(`${folder}/${name}`);
    await this.withDraft(content, async (draft) => {
      try {
        await link(draft, target);
      } catch (error) {
        if (errorCode(error) === 'EEXIST') throw error;
        // FAT and some network shares have no hard links.
        await rename(draft, target);
      }
    });
  }

  async remove(file: string): Promise<void> {
    await rm(this.path(file), { force: true });
  }

  private async replace(file: string, content: string): Promise<void> {
    await this.withDraft(content, (draft) => rename(draft, this.path(file)));
  }

  private async withDraft(content: Uint8Array | string, publish: (draft: string) => Promise<void>): Promise<void> {
    await this.makeFolder(unfinished);
    const draft = `${unfinished}/${randomUUID()}`;
    try {
      const handle = await open(this.path(draft), 'wx');
      try {
        await handle.writeFile(content);
        await handle.sync();
      } finally {
        await handle.close();
      }
      await publish(this.path(draft));
    } finally {
      await this.remove(draft);
    }
  }

  /** Checks each step down to the folder, since a cloned repository can bring links of its own. */
  private async reach(folder: string, create: boolean): Promise<boolean> {
    let reached = '.knowci';
    for (const step of ['', ...folder.split('/').filter(Boolean)]) {
      if (step) reached += `/${step}`;
      const path = join(this.root, reached);
      const stats = await unlessMissing(lstat(path));
      if (stats) requireFolder(reached, stats);
      if (stats) continue;
      if (!create) return false;
      await mkdir(path).catch((error: unknown) => {
        if (errorCode(error) !== 'EEXIST') throw error;
      });
    }
    return true;
  }
}
