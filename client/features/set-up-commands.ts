import * as vscode from 'vscode';
import { proposeDashboard } from '../../protocol/workspace';
import type { Context } from '../context';

export function setUpCommands(context: Context): void {
  context.command('createDashboard', async () => {
    const wiki = await context.wikis.choose('The wiki that gets the dashboard');
    if (wiki) await createDashboard(context, wiki.root);
  });

  context.command('createWiki', async () => {
    const folders = vscode.workspace.workspaceFolders ?? [];
    const folder =
      folders.length === 1
        ? folders[0]
        : await vscode.window.showWorkspaceFolderPick({ placeHolder: 'The folder whose .txt files are pages' });
    if (folder) await createFile(vscode.Uri.joinPath(folder.uri, 'knowci.json'), '{}\n');
  });
}

export async function createDashboard({ server }: Context, root: string): Promise<void> {
  const { uri, text } = await server.send(proposeDashboard, { root });
  const file = vscode.Uri.parse(uri);
  await createFile(file, text);
  await vscode.window.showTextDocument(file, { preview: false });
}

/** Never overwrites. */
async function createFile(file: vscode.Uri, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { contents: Buffer.from(text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`Could not create ${file.fsPath}: it exists already, or its folder is read-only.`);
  }
}
