import * as vscode from 'vscode';
import type { Location } from '../protocol/workspace';

/** Opens a place and selects it, in the editor that already shows its file if there is one, and never over `keepVisible`. */
export async function reveal(
  { uri, range: { start, end } }: Location,
  keepVisible?: vscode.WebviewPanel,
): Promise<void> {
  const file = vscode.Uri.parse(uri);
  const showing = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === file.toString());
  // Unlike showTextDocument, this also opens files that are not text, such as an attached image.
  await vscode.commands.executeCommand('vscode.open', file, {
    selection: new vscode.Range(start.line, start.character, end.line, end.character),
    viewColumn: showing?.viewColumn ?? (keepVisible && columnApartFrom(keepVisible)),
  } satisfies vscode.TextDocumentShowOptions);
}

function columnApartFrom(panel: vscode.WebviewPanel): vscode.ViewColumn {
  const columns = vscode.window.visibleTextEditors.map(({ viewColumn }) => viewColumn);
  return columns.find((column) => column !== undefined && column !== panel.viewColumn) ?? vscode.ViewColumn.Beside;
}
