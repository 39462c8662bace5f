import {
  createConnection,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver/node';
import { allowPlugins } from '../host/plugin-permission';
import { isPluginWork } from '../plugins/supervision';
import { standardOutput } from '../runtime/standard-output';
import { Context, type Feature } from './context';
import { takeEndpoints } from './endpoint-options';
import { completion } from './features/completion';
import { dashboard } from './features/dashboard';
import { followFolders } from './features/folders';
import { freeze } from './features/freeze';
import { hover } from './features/hover';
import { interview } from './features/interview';
import { navigation } from './features/navigation';
import { newFiles } from './features/new-files';
import { pageDocuments } from './features/page-documents';
import { pageInformation } from './features/page-information';
import { pictures } from './features/pictures';
import { preview } from './features/preview';
import { queries } from './features/queries';
import { quickFixes } from './features/quick-fixes';
import { referenceCounts } from './features/reference-counts';
import { rename } from './features/rename';
import { runLenses } from './features/run-lenses';
import { semanticTokens } from './features/semantic-tokens';
import { sharedRequests } from './features/shared-requests';
import { signatureHelp } from './features/signature-help';
import { structure } from './features/structure';
import { testExplorer } from './features/test-explorer';
import { Workspace } from './workspace';

const features: readonly Feature[] = [
  pageDocuments,
  dashboard,
  runLenses,
  testExplorer,
  newFiles,
  completion,
  signatureHelp,
  hover,
  quickFixes,
  freeze,
  queries,
  pictures,
  interview,
  preview,
  pageInformation,
  navigation,
  referenceCounts,
  structure,
  semanticTokens,
  rename,
  sharedRequests,
];

/** Serves one editor, over the transport that the process's arguments name, or else standard input and output. */
export function startServer(): void {
  const namesTransport = process.argv.some((argument) => /^--(?:node-ipc|pipe|socket)/.test(argument));
  const connection = namesTransport ? createConnection() : createConnection(process.stdin, standardOutput);
  const workspace = new Workspace(connection);
  process.on('unhandledRejection', (error) => {
    if (!isPluginWork()) workspace.report(error);
  });
  connection.onInitialize((params) => initialize(connection, workspace, params));
  connection.listen();
}

function initialize(connection: Connection, workspace: Workspace, params: InitializeParams): InitializeResult {
  if (Reflect.get(Object(params.initializationOptions) as object, 'trusted') === true) allowPlugins();
  takeEndpoints(params.initializationOptions);
  const context = new Context(connection, workspace, params.capabilities);
  const { workspaceFolders, rootUri }: { workspaceFolders?: { uri: string }[] | null; rootUri: string | null } = params;
  followFolders(context, workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? []].flat());
  connection.onInitialized(() => void context.initialized.fire());
  connection.onShutdown(() => {
    context.shuttingDown.fire();
    return workspace.dispose();
  });

  const capabilities: InitializeResult['capabilities'] = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  };
  for (const feature of features) Object.assign(capabilities, feature(context));
  capabilities.workspace = {
    ...capabilities.workspace,
    workspaceFolders: { supported: true, changeNotifications: true },
  };
  return { serverInfo: { name: 'KnowCI' }, capabilities };
}
