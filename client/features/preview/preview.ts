import * as vscode from 'vscode';
import type { PreviewState } from '../../../protocol/preview';
import type { Context } from '../../context';
import { exportPageAt } from './export-page';
import { PreviewPanel } from './preview-panel';

const panelType = 'knowci.preview';

/** As with Markdown, each editor group has one preview that follows the editor, and any number of locked ones. */
export function preview(context: Context): void {
  const previews = new Set<PreviewPanel>();
  const active = (): PreviewPanel | undefined => [...previews].find(({ panel }) => panel.active);

  function fill(panel: vscode.WebviewPanel, state: PreviewState): void {
    const filled = new PreviewPanel(context, panel, state);
    previews.add(filled);
    panel.onDidDispose(() => previews.delete(filled));
  }

  function pageMeant(given: unknown): vscode.Uri {
    // A button in the title of a preview passes the address of the webview.
    const uri =
      given instanceof vscode.Uri && given.scheme === 'file'
        ? given
        : (active()?.uri ?? vscode.window.activeTextEditor?.document.uri);
    if (!uri) throw new Error('Open a wiki page first.');
    return uri;
  }

  function show(uri: vscode.Uri, isBeside: boolean): void {
    const column = vscode.window.tabGroups.activeTabGroup.viewColumn + (isBeside ? 1 : 0);
    const open = [...previews].find(({ panel, isLocked }) => !isLocked && Number(panel.viewColumn) === column);
    if (open) {
      open.go(uri);
      open.panel.reveal(undefined, isBeside);
      return;
    }
    const place = {
      viewColumn: isBeside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active,
      preserveFocus: isBeside,
    };
    const panel = vscode.window.createWebviewPanel(panelType, 'Preview', place, { enableFindWidget: true });
    fill(panel, { uri: uri.toString(), isLocked: false });
  }

  context.keep(
    vscode.window.registerWebviewPanelSerializer(panelType, {
      deserializeWebviewPanel(panel, remembered: { state?: PreviewState } | undefined) {
        if (remembered?.state) fill(panel, remembered.state);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );
  context.command('showPreview', (uri: unknown) => show(pageMeant(uri), false));
  context.command('showPreviewToSide', (uri: unknown) => show(pageMeant(uri), true));
  context.command('showSource', () => active()?.showSource());
  context.command('togglePreviewLock', () => active()?.toggleLock());
  context.command('exportPage', (uri: unknown) => exportPageAt(context, pageMeant(uri)));
}
