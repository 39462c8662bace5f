import { basename } from 'node:path';
import * as vscode from 'vscode';
import { exportPage, pageExtensions } from '../../../protocol/preview';
import { identifyPage } from '../../../protocol/workspace';
import type { Context } from '../../context';
import { askForTarget } from '../../export-target';
import { count, inert } from '../../wording';

const formats = [
  { format: 'html', label: 'HTML', description: 'one file, with its images inside' },
  { format: 'docx', label: 'Word', description: 'with heading styles and a title block' },
  { format: 'text', label: 'Plain text' },
] as const;

export async function exportPageAt({ server, wikis }: Context, page: vscode.Uri): Promise<void> {
  const identity = await server.send(identifyPage, { uri: page.toString() });
  if (!identity) throw new Error('This file is no page of a wiki.');
  const chosen = await vscode.window.showQuickPick(formats, { placeHolder: 'Export the page as' });
  if (!chosen) return;
  const { format, label } = chosen;
  const target = await askForTarget(wikis, {
    page,
    title: identity.name,
    formatName: label,
    extension: pageExtensions[format],
  });
  if (!target) return;
  const { base64, faults } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Exporting the page' },
    () => server.send(exportPage, { uri: page.toString(), format }),
  );
  await vscode.workspace.fs.writeFile(target, Buffer.from(base64, 'base64'));
  const done = `Exported ${basename(target.fsPath)}`;
  if (faults.length === 0) void vscode.window.showInformationMessage(inert(`${done}.`));
  else
    void vscode.window.showWarningMessage(inert(`${done}, with ${count(faults.length, 'error')}: ${faults[0] ?? ''}`));
}
