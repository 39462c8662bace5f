import { basename, dirname, extname, join } from 'node:path';
import * as vscode from 'vscode';
import { exportPage, pageExtensions } from '../../../protocol/preview';
import type { Context } from '../../context';
import { isWithin } from '../../uris';
import { count, inert } from '../../wording';

const formats = [
  { format: 'html', label: 'HTML', description: 'one file, with its images inside' },
  { format: 'docx', label: 'Word', description: 'with heading styles and a title block' },
  { format: 'text', label: 'Plain text' },
] as const;

export async function exportPageAt({ server, wikis }: Context, page: vscode.Uri): Promise<void> {
  const chosen = await vscode.window.showQuickPick(formats, { placeHolder: 'Export the page as' });
  if (!chosen) return;
  const { format, label } = chosen;
  const extension = pageExtensions[format];
  // In the wiki folder, a .txt file would be a page, and any other a stray file.
  const roots = wikis.all.map(({ root }) => vscode.Uri.parse(root)).filter((root) => isWithin(root, page));
  const [outermost = page] = roots.sort((a, b) => a.path.length - b.path.length);
  const folder = dirname(outermost.fsPath);
  const name = basename(page.fsPath, extname(page.fsPath)).replaceAll('+', ' ');
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(join(folder, `${name}.${extension}`)),
    filters: { [label]: [extension] },
  });
  if (!target) return;
  if (isWithin(page, target)) throw new Error('That is the page itself. Choose another file.');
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
