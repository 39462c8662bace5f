import * as vscode from 'vscode';
import { addPage, proposePage } from '../../protocol/new-files';
import { proposeDashboard } from '../../protocol/workspace';
import type { Context } from '../context';
import { editorLocation } from '../reveal';
import { inert } from '../wording';

export function setUpCommands(context: Context): void {
  context.command('newPage', async () => {
    const wiki = await context.wikis.choose('The wiki that gets the page');
    if (wiki) await newPage(context, wiki.root);
  });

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

async function newPage({ server }: Context, root: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const name = await vscode.window.showInputBox({
    title: 'New page',
    prompt: 'The name of the page, as links will spell it',
    value: editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '',
    async validateInput(typed) {
      if (typed === '') return undefined;
      const proposal = await server.send(proposePage, { root, name: typed });
      if ('refusal' in proposal) return inert(proposal.refusal);
      if (proposal.name === typed.trim()) return undefined;
      const message = inert(`The page will be called "${proposal.name}", which is the name that links find.`);
      return { message, severity: vscode.InputBoxValidationSeverity.Info };
    },
  });
  if (!name) return;
  const { uri, range } = editorLocation(await server.send(addPage, { root, name }));
  await vscode.window.showTextDocument(uri, { preview: false, selection: range });
}

/** Never overwrites. */
async function createFile(file: vscode.Uri, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { contents: Buffer.from(text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`Could not create ${file.fsPath}: it exists already, or its folder is read-only.`);
  }
}
