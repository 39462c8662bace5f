import * as vscode from 'vscode';
import type { Target } from '../../protocol/dashboard';
import { cancelBuild, runBuild } from '../../protocol/workspace';
import type { Context } from '../context';

export function buildCommands(context: Context): void {
  const { server, wikis } = context;
  const building = () => wikis.all.filter((wiki) => wiki.dashboards.some(({ running }) => running));

  // An editor's run button passes the URI of its file.
  context.command('runBuild', async (file: unknown) => {
    const wiki =
      (file instanceof vscode.Uri ? wikis.containing(file) : undefined) ?? (await wikis.choose('The wiki to build'));
    if (!wiki) return;
    await vscode.commands.executeCommand('knowci.showDashboard', { root: wiki.root, preserveFocus: true });
    await saveAndBuild(context, { root: wiki.root });
  });

  context.command('cancelBuild', () => Promise.all(building().map(({ root }) => server.send(cancelBuild, { root }))));

  context.keep(
    wikis.onDidChange(() => vscode.commands.executeCommand('setContext', 'knowci.building', building().length > 0)),
  );
}

export async function saveAndBuild(context: Context, target: Target): Promise<void> {
  await saveWiki(context, target.root);
  await context.server.send(runBuild, target);
}

/** A build reads the saved files, so unsaved edits would give a verdict on text that the user no longer sees. */
export async function saveWiki({ wikis }: Context, root: string): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    if (!document.isDirty || wikis.containing(document.uri)?.root !== root) continue;
    // The editor saves too as a test run starts, and its save may cancel ours.
    if (!(await trySave(document)) && !(await trySave(document))) {
      throw new Error(`No build was run, because ${vscode.workspace.asRelativePath(document.uri)} could not be saved.`);
    }
  }
}

/** `save` also answers false when auto save was quicker. */
async function trySave(document: vscode.TextDocument): Promise<boolean> {
  return (await document.save()) || !document.isDirty;
}
