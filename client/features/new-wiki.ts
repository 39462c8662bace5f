import { cp, mkdir, readdir, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import type { Context } from '../context';

const FRONT_PAGE = 'Main.txt';
/** Outlives the window that a new wiki's folder replaces. */
const PAGE_TO_OPEN = 'pageToOpen';

const starterFiles = {
  [FRONT_PAGE]: `!!! Welcome

This is the front page of your wiki. Write over it.

* A name in square brackets is a link, like this one to [Main]. A quick fix creates a page that is still missing.
* Two percent signs at the start of a line begin a block of knowledge, and completion lists the kinds.
* Each save runs the wiki's tests. The KnowCI side panel shows their results.
`,
  'knowci.json': '{}\n',
};

/** "New wiki" and "Open example wiki". Both fill an empty folder, and open it. */
export function newWiki(context: Context): void {
  const { memory } = context;

  async function open(folder: string): Promise<void> {
    const page = vscode.Uri.file(join(folder, FRONT_PAGE));
    if (vscode.workspace.getWorkspaceFolder(page)) {
      await vscode.window.showTextDocument(page, { preview: false });
      return;
    }
    await memory.update(PAGE_TO_OPEN, page.toString());
    const forceNewWindow = Boolean(vscode.workspace.workspaceFolders?.length);
    await vscode.commands.executeCommand('vscode.openFolder', vscode.Uri.file(folder), { forceNewWindow });
  }

  context.command('newWiki', async () => {
    const folder = await chooseEmptyFolder('Where to put the new wiki', 'wiki');
    if (folder === undefined) return;
    for (const [file, text] of Object.entries(starterFiles)) await writeFile(join(folder, file), text, { flag: 'wx' });
    await open(folder);
  });

  context.command('openExampleWiki', async () => {
    const folder = await chooseEmptyFolder('Where to put your copy of the example wiki', 'example-wiki');
    if (folder === undefined) return;
    const filter = (path: string) => basename(path) !== '.knowci';
    await cp(context.asset('examples/wiki').fsPath, folder, { recursive: true, force: false, filter });
    await open(folder);
  });

  void context.attempt(async () => {
    const remembered = memory.get<string>(PAGE_TO_OPEN);
    if (remembered === undefined || !vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(remembered))) return;
    await memory.update(PAGE_TO_OPEN, undefined);
    await vscode.window.showTextDocument(vscode.Uri.parse(remembered), { preview: false });
  });
}

/** An empty folder that is open, or else the one that the user picks; if that has files, a new one inside it. */
async function chooseEmptyFolder(title: string, newName: string): Promise<string | undefined> {
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) if (await isEmpty(uri.fsPath)) return uri.fsPath;
  const [picked] =
    (await vscode.window.showOpenDialog({
      title,
      openLabel: 'Choose',
      canSelectFolders: true,
      canSelectFiles: false,
    })) ?? [];
  if (!picked || (await isEmpty(picked.fsPath))) return picked?.fsPath;
  const name = await vscode.window.showInputBox({
    title,
    prompt: `The name of a new folder in ${picked.fsPath}`,
    value: newName,
    validateInput(value) {
      if (!/^[^\\/:*?"<>|]+$/.test(value.trim())) return 'Type a name without \\ / : * ? " < > |';
      return existsSync(join(picked.fsPath, value.trim())) ? 'That exists already.' : undefined;
    },
  });
  if (name === undefined) return undefined;
  const folder = join(picked.fsPath, name.trim());
  await mkdir(folder);
  return folder;
}

/** What git or the editor keeps there does not count. */
async function isEmpty(folder: string): Promise<boolean> {
  return existsSync(folder) && (await readdir(folder)).every((name) => name.startsWith('.'));
}
