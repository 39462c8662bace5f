import * as vscode from 'vscode';
import type { Target } from '../../../protocol/dashboard';
import type { Context } from '../../context';
import { DashboardPage } from './dashboard-page';

const viewId = 'knowci.dashboard';
const tabType = 'knowci.dashboardTab';

/** The dashboard's two homes: the side panel and an editor tab. */
export function dashboard(context: Context): void {
  let side: DashboardPage | undefined;
  let tab: { readonly panel: vscode.WebviewPanel; readonly page: DashboardPage } | undefined;
  let firstTarget: Target | undefined;

  function fillTab(panel: vscode.WebviewPanel): void {
    panel.iconPath = context.asset('media/icon.png');
    tab = { panel, page: new DashboardPage(context, panel) };
    panel.onDidDispose(() => (tab = undefined));
  }

  context.keep(
    vscode.window.registerWebviewViewProvider(viewId, {
      resolveWebviewView(view) {
        side = new DashboardPage(context, view);
        if (firstTarget) side.show(firstTarget);
        firstTarget = undefined;
        view.onDidDispose(() => (side = undefined));
      },
    }),
    vscode.window.registerWebviewPanelSerializer(tabType, {
      deserializeWebviewPanel: (panel) => Promise.resolve(panel).then(fillTab),
    }),
  );

  context.command('showDashboard', async (options: Partial<Target & { preserveFocus: boolean }> | undefined) => {
    const { root, dashboard, preserveFocus = false } = options ?? {};
    const target = root === undefined ? undefined : { root, dashboard };
    if (target && tab?.panel.visible) {
      tab.page.show(target);
      return;
    }
    if (!side) firstTarget = target;
    else if (target) side.show(target);
    await vscode.commands.executeCommand(`${viewId}.focus`, { preserveFocus });
  });

  context.command('openDashboardTab', () => {
    const current = context.wikis.current;
    const target = side?.shown ?? (current && { root: current.root });
    if (tab) tab.panel.reveal();
    else fillTab(vscode.window.createWebviewPanel(tabType, 'CI Dashboard', vscode.ViewColumn.Active));
    if (target) tab?.page.show(target);
  });
}
