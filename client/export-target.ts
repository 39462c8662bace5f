import * as vscode from 'vscode';
import { isWithin } from './uris';
import type { Wikis } from './wikis';

interface Export {
  /** The page that it is made from. */
  readonly page: vscode.Uri;
  readonly title: string;
  readonly formatName: string;
  readonly extension: string;
}

/** Asks where an export goes. It proposes a file beside the wiki: inside, a .txt file would be a page, and any other a stray. */
export async function askForTarget(
  wikis: Wikis,
  { page, title, formatName, extension }: Export,
): Promise<vscode.Uri | undefined> {
  const roots = wikis.all.map(({ root }) => vscode.Uri.parse(root)).filter((root) => isWithin(root, page));
  const [outermost = page] = roots.sort((a, b) => a.path.length - b.path.length);
  const name = title.replace(/[\s\\/:*?"<>|]+/g, ' ').trim() || 'export';
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(outermost, '..', `${name}.${extension}`),
    filters: { [formatName]: [extension] },
  });
  if (target && isWithin(page, target)) throw new Error('That is the page itself. Choose another file.');
  return target;
}
