import * as vscode from 'vscode';
import { pageInformationOutdated } from '../../../protocol/page-information';
import type { Location } from '../../../protocol/workspace';
import type { Context } from '../../context';
import { reveal } from '../../reveal';
import { PageTree } from './page-tree';
import { versionDiffs } from './version-diffs';

const TYPING_DELAY_MS = 300;

/** The view of the current page's links, attachments and versions. */
export function pageInformation(context: Context): void {
  const tree = new PageTree(context);
  const refresh = (): void => tree.refreshSoon(0);
  context.keep(
    tree,
    tree.view.onDidChangeVisibility(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidSaveTextDocument(refresh),
    // No change in the wiki tells of a commit that was made in another window.
    vscode.window.onDidChangeWindowState(refresh),
    context.server.on(pageInformationOutdated, () => tree.refreshSoon(TYPING_DELAY_MS)),
    context.wikis.onDidChangePhase(refresh),
  );
  context.command('showMorePageInformation', () => tree.showMore());
  context.command('revealPageLink', (location: Location) => reveal(location));
  versionDiffs(context);
}
