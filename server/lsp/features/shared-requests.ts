import { CodeLensRefreshRequest } from 'vscode-languageserver';
import { whenReady } from '../../wiki/memo/background';
import type { Feature } from '../context';
import { refreshAfterChanges } from '../refresh';

/** Serves the lenses and commands that the features before it have registered. */
export const sharedRequests: Feature = (context) => {
  const { connection, lensProviders, commands, client } = context;
  refreshAfterChanges(context, CodeLensRefreshRequest.method, client.workspace?.codeLens?.refreshSupport);
  connection.onCodeLens(({ textDocument }) =>
    whenReady(() => {
      const article = context.article(textDocument.uri);
      return article ? lensProviders.flatMap((provide) => provide(article)) : [];
    }),
  );
  connection.onExecuteCommand(({ command, arguments: given = [] }) => commands.get(command)?.(given));
  return { codeLensProvider: {}, executeCommandProvider: { commands: [...commands.keys()] } };
};
