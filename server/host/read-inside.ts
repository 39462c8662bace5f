import type { Stats } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';

const maxBytes = 64 * 2 ** 20;

/** Undefined if nothing is there, or if a link or `..` leads out of the folder. */
async function locate(root: string, path: string): Promise<string | undefined> {
  const real = await realpath(join(root, path)).catch(() => undefined);
  if (real === undefined) return undefined;
  const way = relative(await realpath(root), real);
  return isAbsolute(way) || way.split(sep)[0] === '..' ? undefined : real;
}

/** For the records beside the pages, which are optional: what cannot be had counts as absent. */
export async function statInside(root: string, file: string): Promise<Stats | undefined> {
  const path = await locate(root, file);
  const stats = path === undefined ? undefined : await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats : undefined;
}

export async function readInside(root: string, file: string): Promise<{ bytes: Buffer; stats: Stats } | undefined> {
  const stats = await statInside(root, file);
  if (!stats || stats.size > maxBytes) return undefined;
  const bytes = await readFile(join(root, file)).catch(() => undefined);
  return bytes && { bytes, stats };
}

export async function listInside(root: string, folder: string): Promise<string[]> {
  const path = await locate(root, folder);
  return path === undefined ? [] : readdir(path).catch(() => []);
}
