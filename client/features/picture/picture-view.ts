import * as vscode from 'vscode';
import { listPictures, type PictureAddress } from '../../../protocol/picture';
import type { Context } from '../../context';
import { inert } from '../../wording';
import { PicturePanel } from './picture-panel';

const panelType = 'knowci.picture';

/** One tab beside the editor, which shows the graph or flowchart that was asked for last. */
export function pictureView(context: Context): void {
  let open: PicturePanel | undefined;

  function fill(panel: vscode.WebviewPanel, address: PictureAddress): void {
    const filled = new PicturePanel(context, panel, address);
    open = filled;
    panel.onDidDispose(() => (open = open === filled ? undefined : open));
  }

  context.keep(
    vscode.window.registerWebviewPanelSerializer(panelType, {
      deserializeWebviewPanel(panel, state: { address?: PictureAddress } | undefined) {
        if (state?.address) fill(panel, state.address);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );

  context.command('showGraph', async (given: PictureAddress | vscode.Uri | undefined) => {
    const address = given && 'index' in given ? given : await choosePicture(context);
    if (!address) return;
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (open) open.show(address);
    else fill(vscode.window.createWebviewPanel(panelType, 'Graph', beside), address);
  });
}

/** The one at the cursor, the page's only one, or the one that the user picks. */
async function choosePicture(context: Context): Promise<PictureAddress | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Open a page with a graph or a flowchart first.');
  const uri = editor.document.uri.toString();
  const items = (await context.server.send(listPictures, { uri })).map(({ title, range }, at) => ({
    label: inert(title),
    description: `line ${range.start.line + 1}`,
    address: { uri, index: at + 1 },
    range,
  }));
  if (items.length === 0)
    throw new Error('This page has no %%SparqlVisualization, %%ConceptVisualization or %%DiaFlux.');
  const { line } = editor.selection.active;
  const plain = items.find(({ range }) => items.length === 1 || (range.start.line <= line && line <= range.end.line));
  return (plain ?? (await vscode.window.showQuickPick(items, { placeHolder: 'Which one?' })))?.address;
}
