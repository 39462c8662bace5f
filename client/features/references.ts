import * as vscode from 'vscode';
import { countedReferences, SHOW_REFERENCES, type CountedName } from '../../protocol/navigation';
import type { Context } from '../context';
import { editorLocation } from '../reveal';
import { inert } from '../wording';

/** The counts of references above definitions. */
export function references(context: Context): void {
  context.command('showReferences', async (name: CountedName) => {
    const found = await context.server.send(countedReferences, name);
    await vscode.commands.executeCommand(
      'editor.action.showReferences',
      vscode.Uri.parse(name.uri),
      new vscode.Position(name.position?.line ?? 0, name.position?.character ?? 0),
      found.map(editorLocation),
    );
  });

  context.server.middleware.provideCodeLenses = async (document, token, next) => {
    const lenses = await next(document, token);
    for (const { command } of lenses ?? []) if (command) command.title = inert(command.title);
    const areCounted = vscode.workspace.getConfiguration('knowci', document).get<boolean>('referenceCounts', true);
    return areCounted ? lenses : lenses?.filter(({ command }) => command?.command !== SHOW_REFERENCES);
  };
}
