import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { UnreadableFile } from '../wiki/files';
import { DiskFiles } from './disk-files';
import { pathInside } from './paths';

const maxBytes = 64 * 2 ** 20;

/** Undefined if nothing is there, or if a link or `..` leads out of the folder. */
async function locate(root: string, path: string): Promise<string | undefined> {
  const real = await realpath(join(root, path)).catch(() => undefined);
  return real !== undefined && pathInside(await realpath(root), real) !== undefined ? real : undefined;
}

/** For the records beside the pages, which are optional: what cannot be had counts as absent. */
export async function statInside(root: string, file: string): Promise<Stats | undefined> {
  const path = await locate(root, file);
  const stats = path === undefined ? undefined : await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats : undefined;
}

export async function readInside(root: string, file: string): Promise<{ bytes: Buffer; stats: Stats } | undefined> {
  const stats = await statInside(root, file);
  if (!stats) return undefined;
  try {
    const bytes = new DiskFiles(root).read(file, maxBytes);
    return bytes && { bytes: Buffer.from(bytes), stats };
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

export async function listInside(root: string, folder: string): Promise<string[]> {
  const path = await locate(root, folder);
  return path === undefined ? [] : readdir(path).catch(() => []);
}
