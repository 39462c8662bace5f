import * as vscode from 'vscode';
import type { Context } from '../context';

export function serverCommands(context: Context): void {
  const restart = () => context.server.start();
  context.command('restartServer', restart);
  context.command('showLog', () => context.log.show());
  // The server learns of trust only when it starts.
  context.keep(vscode.workspace.onDidGrantWorkspaceTrust(() => context.attempt(restart)));
}
