import type { FrameLocator } from 'playwright-core';
import type { Workbench } from './workbench';

export async function showDashboard(vscode: Workbench) {
  await vscode.showSidePanel('KnowCI');
  return vscode.webview('view', '.dashboard, .empty-state');
}

/** Waits until the dashboard shows this build as its newest, with its results. */
export async function awaitBuild(dashboard: FrameLocator, number: number, verdict: string) {
  await dashboard
    .getByRole('status')
    .filter({ hasText: `Build #${number}: ${verdict}` })
    .waitFor({ state: 'attached' });
  await dashboard.getByRole('region', { name: 'Results' }).getByText(`#${number} ·`).waitFor();
}
