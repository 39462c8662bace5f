import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { formatsPoints } from '../../ci/reports/formats';
import { readWikiOnce } from '../../host/open-wiki';
import { folded, pathInside } from '../../host/paths';
import { checkedFilesOf, checkWiki } from '../../wiki/diagnostics';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { WIKI_EXTENSION } from '../../wiki/pages';
import { SETTINGS_FILE } from '../../wiki/settings';
import { CallError, exitStatus } from '../exit';
import { readPages, reportSource, requirePages } from '../opened-wiki';
import { reporter } from '../output';
import { Progress } from '../terminal';
import { isFolder, wikiFolder } from '../wiki-folder';
import type { CheckOptions } from './check';

export async function runCheck(path: string | undefined, options: CheckOptions): Promise<number> {
  const page = path === undefined ? undefined : pagePath(path, options.wiki);
  const root =
    page === undefined ? wikiFolder(path, options.wiki) : wikiFolder(undefined, options.wiki ?? wikiAround(page));
  const wiki = readWikiOnce(root);
  const progress = new Progress();
  try {
    const report = reporter('check', options, wiki.registry.all(formatsPoints.check));
    await readPages(wiki, progress);
    // The settings shape the page's verdict, so their faults are shown with it.
    const files = page === undefined ? undefined : [...new Set([SETTINGS_FILE, await fileIn(wiki, root, page)])];
    requirePages(wiki, root);
    const result = await checkWiki(wiki, {
      files,
      onProgress: (done, total) => progress.update('Checking', done, total),
    });
    progress.clear();
    await report(result, reportSource(wiki, root));
    const fails = result.diagnostics.some(({ severity }) => severity === 'error' || severity === options.failOn);
    return fails ? exitStatus.problems : exitStatus.passed;
  } finally {
    progress.clear();
    wiki.dispose();
  }
}

/** Undefined for a folder. With `--wiki`, a file may also be named as reports name it. */
function pagePath(path: string, wiki: string | undefined): string | undefined {
  const found = wiki !== undefined && !existsSync(path) ? resolve(wiki, path) : path;
  return isFolder(found) ? undefined : join(realpathSync.native(dirname(found)), basename(found));
}

function wikiAround(page: string): string {
  const own = dirname(page);
  if (!WIKI_EXTENSION.test(page)) return own;
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, SETTINGS_FILE))) return folder;
  }
  return pathInside(realpathSync.native('.'), page) === undefined ? own : process.cwd();
}

/** The wiki's name for the file, which a file system may let the user spell in another case or Unicode form. */
async function fileIn(wiki: Wiki, root: string, page: string): Promise<string> {
  const wanted = relative(realpathSync.native(root), page).replaceAll(sep, '/');
  const files = await whenReady(() => checkedFilesOf(wiki));
  const file = files.includes(wanted) ? wanted : files.find((other) => folded(other) === folded(wanted));
  if (file === undefined) throw new CallError(`${page} is not a page of the wiki in ${root}.`);
  return file;
}
