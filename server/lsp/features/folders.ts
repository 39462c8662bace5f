/** Follows the editor's workspace folders, and the files in them. */
import { join } from 'node:path';
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import { watchFolder } from '../../host/watch';
import type { Context } from '../context';
import { pathOf, uriOf } from '../uris';

export function followFolders(context: Context, initialUris: readonly string[]): void {
  const { connection, workspace, client } = context;
  let uris = initialUris;
  const apply = (): void => workspace.setFolders(uris.flatMap((uri) => pathOf(uri) ?? []));

  const watchers = new Map<string, () => void>();
  const watching = client.workspace?.didChangeWatchedFiles;
  const editorWatches = watching?.dynamicRegistration === true;
  function watch(root: string): () => void {
    if (!editorWatches)
      return watchFolder(root, {
        changed: (paths) => workspace.diskChanged(paths.map((path) => join(root, path))),
        failed: workspace.report,
      });
    const globPattern = watching.relativePatternSupport ? { baseUri: uriOf(root), pattern: '**/*' } : '**/*';
    const registration = connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern }],
    });
    registration.catch(workspace.report);
    return () => void registration.then((one) => one.dispose(), workspace.report);
  }
  function watchOnly(roots: readonly string[]): void {
    for (const [root, stop] of watchers) if (!roots.includes(root) && watchers.delete(root)) stop();
    for (const root of roots) if (!watchers.has(root)) watchers.set(root, watch(root));
  }

  workspace.onDidChangeRoots(() =>
    watchOnly(editorWatches ? workspace.roots : workspace.sessions.map(({ root }) => root)),
  );
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.diskChanged(changes.flatMap(({ uri }) => pathOf(uri) ?? [])),
  );
  context.shuttingDown.event(() => editorWatches || watchOnly([]));
  context.initialized.event(() => {
    apply();
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      uris = [...uris.filter((uri) => !removed.some((folder) => folder.uri === uri)), ...added.map(({ uri }) => uri)];
      apply();
    });
  });
}
