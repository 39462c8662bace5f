import * as vscode from 'vscode';
import type { Context } from '../context';
import { inert } from '../wording';
import { openInTheirEncodings } from './page-documents';

export function quickFixes(context: Context): void {
  // VS Code would open another page in its default encoding for the edit, and damage it at the next save.
  context.server.middleware.provideCodeActions = async (document, range, asked, token, next) => {
    const actions = await next(document, range, asked, token);
    for (const action of actions ?? []) {
      action.title = inert(action.title);
      if (!(action instanceof vscode.CodeAction)) continue;
      if (!action.edit?.entries().some(([uri]) => String(uri) !== String(document.uri))) continue;
      action.command = { title: action.title, command: 'knowci.applyFix', arguments: [action.edit] };
      action.edit = undefined;
    }
    return actions;
  };
  context.command('applyFix', async (edit: vscode.WorkspaceEdit) => {
    await openInTheirEncodings(
      context,
      edit.entries().map(([uri]) => uri),
    );
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The fix could not be applied.');
  });

  context.keep(
    vscode.languages.registerCodeActionsProvider(
      { scheme: 'file', pattern: '**/knowci.json' },
      { provideCodeActions: (document, _, { diagnostics }) => settingsFixes(document, diagnostics) },
    ),
  );
}

/** The server is not asked about JSON documents, and its ranges there are those of the saved file. */
function settingsFixes(document: vscode.TextDocument, diagnostics: readonly vscode.Diagnostic[]): vscode.CodeAction[] {
  return diagnostics.flatMap((diagnostic: vscode.Diagnostic & { data?: { replacement?: string } }) => {
    const replacement = diagnostic.source === 'knowci' ? diagnostic.data?.replacement : undefined;
    if (replacement === undefined || document.isDirty) return [];
    const action = new vscode.CodeAction(`Change to ${replacement}`, vscode.CodeActionKind.QuickFix);
    action.edit = new vscode.WorkspaceEdit();
    action.edit.replace(document.uri, diagnostic.range, replacement);
    return Object.assign(action, { diagnostics: [diagnostic], isPreferred: true });
  });
}
