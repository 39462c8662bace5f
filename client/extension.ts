import type * as vscode from 'vscode';
import { Context, type Feature } from './context';
import { attachFiles } from './features/attach-files';
import { buildCommands } from './features/build-commands';
import { completion } from './features/completion';
import { dashboard } from './features/dashboard/dashboard';
import { storedTexts } from './features/dashboard/stored-texts';
import { freezeCommands } from './features/freeze';
import { hoverImages } from './features/hover-images';
import { interview } from './features/interview/interview';
import { newWiki } from './features/new-wiki';
import { pageDocuments } from './features/page-documents';
import { pageInformation } from './features/page-information/page-information';
import { pictureView } from './features/picture/picture-view';
import { preview } from './features/preview/preview';
import { queryTable } from './features/query-table/query-table';
import { quickFixes } from './features/quick-fixes';
import { references } from './features/references';
import { rename } from './features/rename';
import { serverCommands } from './features/server-commands';
import { serverMessages } from './features/server-messages';
import { setUpCommands } from './features/set-up-commands';
import { statusBar } from './features/status-bar';
import { testExplorer } from './features/test-explorer/test-explorer';

const features: readonly Feature[] = [
  pageDocuments,
  buildCommands,
  freezeCommands,
  completion,
  hoverImages,
  quickFixes,
  setUpCommands,
  newWiki,
  attachFiles,
  testExplorer,
  serverCommands,
  serverMessages,
  statusBar,
  dashboard,
  storedTexts,
  queryTable,
  pictureView,
  interview,
  preview,
  pageInformation,
  references,
  rename,
];

let active: Context | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  const context = new Context(extension);
  active = context;
  for (const feature of features) feature(context);
  void context.attempt(() => context.server.start());
}

export async function deactivate(): Promise<void> {
  await active?.server.stop();
}
