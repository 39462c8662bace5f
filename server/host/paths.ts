/** One file can be spelt in several ways: in any letter case on Windows and macOS, and in any Unicode form on macOS. */
import { realpathSync } from 'node:fs';
import { isAbsolute, join, posix, relative, resolve, sep } from 'node:path';

/** As VS Code and git spell a path. On macOS they compose what the Finder has stored decomposed. */
export function composedOnMac(path: string): string {
  return process.platform === 'darwin' ? path.normalize() : path;
}

/** Equal for names that some file system takes for the same. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** The path relative to the folder, with forward slashes; undefined if it lies outside. */
export function pathInside(folder: string, path: string): string | undefined {
  const way = relative(composedOnMac(folder), composedOnMac(path));
  if (way === '') return way;
  const steps = way.split(sep);
  return steps[0] === '..' || isAbsolute(way) ? undefined : lastSteps(resolve(path), steps.length);
}

/** A file, relative to the root, as a listing of its folder has it. Of one that is gone, only the folders are known. */
export function speltAsOnDisk(root: string, file: string): string {
  if (file === '') return file;
  try {
    const stored = lastSteps(realpathSync.native(join(root, file)), file.split('/').length);
    return folded(stored) === folded(file) ? stored : file;
  } catch {
    const { dir, base } = posix.parse(file);
    return posix.join(speltAsOnDisk(root, dir), base);
  }
}

/** Whether both exist and are one file, however they are spelt or linked. */
export function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync.native(a) === realpathSync.native(b);
  } catch {
    return false;
  }
}

function lastSteps(path: string, count: number): string {
  return path.split(sep).slice(-count).join('/');
}
