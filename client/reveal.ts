import * as vscode from 'vscode';
import type { Location } from '../protocol/workspace';

export function editorLocation({ uri, range: { start, end } }: Location): vscode.Location {
  return new vscode.Location(
    vscode.Uri.parse(uri),
    new vscode.Range(start.line, start.character, end.line, end.character),
  );
}

/** Opens a place and selects it, in the editor that already shows its file if there is one, and never over `keepVisible`. */
export async function reveal(location: Location, keepVisible?: vscode.WebviewPanel): Promise<void> {
  const { uri: file, range } = editorLocation(location);
  const showing = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === file.toString());
  // Unlike showTextDocument, this also opens files that are not text, such as an attached image.
  await vscode.commands.executeCommand('vscode.open', file, {
    selection: range,
    viewColumn: showing?.viewColumn ?? (keepVisible && columnApartFrom(keepVisible)),
  } satisfies vscode.TextDocumentShowOptions);
}

function columnApartFrom(panel: vscode.WebviewPanel): vscode.ViewColumn {
  const columns = vscode.window.visibleTextEditors.map(({ viewColumn }) => viewColumn);
  return columns.find((column) => column !== undefined && column !== panel.viewColumn) ?? vscode.ViewColumn.Beside;
}
