import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { root } from '../../../scripts/support/project.js';

/** A folder to copy (relative to the project, or absolute), or the content of each file by its relative path. */
export type Folder = string | Record<string, string | Uint8Array>;

export type WorkspaceOptions =
  | { folder: Folder }
  /** A multi-root workspace. A file's path then starts with the name of its root. */
  | { roots: Record<string, Folder> };

export function writeFile(file: string, content: string | Uint8Array) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function createFolder(target: string, folder: Folder) {
  mkdirSync(target, { recursive: true });
  if (typeof folder === 'string') {
    cpSync(resolve(root, folder), target, { recursive: true, filter: (path) => basename(path) !== '.knowci' });
  } else {
    for (const [file, content] of Object.entries(folder)) writeFile(join(target, file), content);
  }
}

/** Fills `target`, and returns the path for VS Code to open. */
export function createWorkspace(target: string, options: WorkspaceOptions) {
  if ('folder' in options) {
    createFolder(target, options.folder);
    return target;
  }
  for (const [name, folder] of Object.entries(options.roots)) createFolder(join(target, name), folder);
  const file = join(target, 'wikis.code-workspace');
  writeFile(file, JSON.stringify({ folders: Object.keys(options.roots).map((path) => ({ path })) }));
  return file;
}
