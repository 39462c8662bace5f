import { lstatSync, readdirSync, realpathSync, watch, type FSWatcher } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { errorCode } from '../runtime/errors';

export interface WatchListener {
  /** Files and folders that were created, changed or removed, relative to the root; '' if anything may have been. */
  readonly changed: (paths: string[]) => void;
  /** Changes may be missed from now on. */
  readonly failed: (error: unknown) => void;
}

/** An editor's save or a branch switch is many events; they are passed on together once it is quiet. */
const quietMs = 100;
const longestWaitMs = 2_000;

const isIgnored = (path: string): boolean => /^OLD(\/|$)|(^|\/)(\.git|\.knowci|node_modules)(\/|$)/.test(path);

/** Watches a wiki folder until the function that it returns is called. */
export function watchFolder(root: string, listener: WatchListener): () => void {
  // Elsewhere Node imitates a recursive watch by watching every single file, those in .git included.
  const recursive = process.platform === 'win32' || process.platform === 'darwin';
  const watchers = new Map<string, FSWatcher>();
  const pending = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let dueAt = 0;

  function onEvent(folder: string, event: string, name: string | null): void {
    const path = name === null ? folder : posix.join(folder, name.replaceAll(sep, '/'));
    if (isIgnored(path)) return;
    if (event === 'rename' && !recursive) {
      leave(path);
      enter(path);
    }
    if (pending.size === 0) dueAt = Date.now() + longestWaitMs;
    pending.add(path);
    clearTimeout(timer);
    timer = setTimeout(flush, Math.max(0, Math.min(quietMs, dueAt - Date.now())));
  }

  function flush(): void {
    const paths = [...pending];
    pending.clear();
    listener.changed(paths);
  }

  function enter(folder: string): void {
    try {
      const path = join(root, folder);
      if (folder !== '' && !lstatSync(path).isDirectory()) return;
      // Node aborts on Windows if the path has a short name, such as RUNNER~1, in it.
      const watcher = watch(realpathSync.native(path), { recursive }, (event, name) => onEvent(folder, event, name));
      watchers.set(folder, watcher.on('error', listener.failed));
      for (const entry of recursive ? [] : readdirSync(path, { withFileTypes: true })) {
        const child = posix.join(folder, entry.name);
        if (entry.isDirectory() && !isIgnored(child)) enter(child);
      }
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') listener.failed(error);
    }
  }

  function leave(folder: string): void {
    if (!watchers.has(folder)) return;
    for (const [path, watcher] of watchers) {
      if (folder !== '' && !`${path}/`.startsWith(`${folder}/`)) continue;
      watcher.close();
      watchers.delete(path);
    }
  }

  enter('');
  return () => {
    clearTimeout(timer);
    leave('');
  };
}
