import * as vscode from 'vscode';
import { proposeTestCase, type BaseAddress, type GivenAnswer } from '../../../protocol/interview';
import type { Context } from '../../context';
import { reveal } from '../../reveal';
import { openInTheirEncodings } from '../page-documents';

/** Adds the consultation to a page as a test case, and shows it there, beside the panel. */
export async function saveConsultation(
  context: Context,
  panel: vscode.WebviewPanel,
  address: BaseAddress,
  answers: readonly GivenAnswer[],
  suggestedName: string,
): Promise<void> {
  const name = await vscode.window.showInputBox({
    title: 'Save as test case',
    prompt: 'The name by which a dashboard selects it.',
    value: suggestedName,
    validateInput: (text) => (text.trim() === '' ? 'The test case needs a name.' : undefined),
  });
  if (name === undefined) return;
  const { uri, text } = await context.server.send(proposeTestCase, { ...address, answers, name: name.trim() });
  const file = vscode.Uri.parse(uri);
  await openInTheirEncodings(context, [file]);
  const document = await vscode.workspace.openTextDocument(file);

  const hadEdits = document.isDirty;
  const { range, text: lastLine } = document.lineAt(document.lineCount - 1);
  const gap = lastLine === '' ? '\n' : '\n\n';
  const edit = new vscode.WorkspaceEdit();
  edit.insert(file, range.end, gap + text);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`Could not add the test case to ${file.fsPath}.`);
  if (!hadEdits) await document.save();
  const start = { line: range.end.line + gap.length, character: 0 };
  await reveal({ uri, range: { start, end: { line: document.lineCount - 1, character: 0 } } }, panel);
}
