import * as vscode from 'vscode';
import type { Context } from '../context';
import { endpointsSetting } from '../server';

export function serverCommands(context: Context): void {
  const restart = () => context.server.start();
  context.command('restartServer', restart);
  context.command('showLog', () => context.log.show());
  context.keep(
    context.server.onDidFail(async () => {
      const message = 'The KnowCI language server is not running.';
      const choice = await vscode.window.showErrorMessage(message, 'Restart', 'Show log');
      if (choice) await context.attempt(choice === 'Restart' ? restart : () => context.log.show());
    }),
  );
  // The server learns of trust and of endpoints only when it starts.
  context.keep(vscode.workspace.onDidGrantWorkspaceTrust(() => context.attempt(restart)));
  context.keep(
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(endpointsSetting)) void context.attempt(restart);
    }),
  );
}
