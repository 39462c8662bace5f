import { cpSync, mkdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { root } from '../../../scripts/support/project.js';
import { writeFiles, type FileMap } from '../../support/temp-folder';

/** A folder to copy (relative to the project, or absolute), or the content of each file by its relative path. */
export type Folder = string | FileMap;

export type WorkspaceOptions =
  | { folder: Folder }
  /** A multi-root workspace. A file's path then starts with the name of its root. */
  | { roots: Record<string, Folder> };

function createFolder(target: string, folder: Folder) {
  mkdirSync(target, { recursive: true });
  if (typeof folder === 'string') {
    cpSync(resolve(root, folder), target, { recursive: true, filter: (path) => basename(path) !== '.knowci' });
  } else {
    writeFiles(target, folder);
  }
}

/** Fills `target`, and returns the path for VS Code to open. */
export function createWorkspace(target: string, options: WorkspaceOptions) {
  if ('folder' in options) {
    createFolder(target, options.folder);
    return target;
  }
  for (const [name, folder] of Object.entries(options.roots)) createFolder(join(target, name), folder);
  const file = 'wikis.code-workspace';
  writeFiles(target, { [file]: JSON.stringify({ folders: Object.keys(options.roots).map((path) => ({ path })) }) });
  return join(target, file);
}
