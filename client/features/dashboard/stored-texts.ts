import * as vscode from 'vscode';
import type { Change } from '../../../protocol/results';
import { storedText, type BuildAddress } from '../../../protocol/workspace';
import type { Context } from '../../context';

const scheme = 'knowci-history';

/** Serves the texts that the history keeps as read-only documents. */
export function storedTexts(context: Context): void {
  context.keep(
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      async provideTextDocumentContent(uri) {
        const { root, id } = JSON.parse(uri.query) as { root: string; id?: string };
        const text = id === undefined ? '' : await context.server.send(storedText, { root, id });
        if (text === null) throw new Error('The history no longer has this version.');
        return text;
      },
    }),
  );
}

export async function openChange({ root, number }: BuildAddress, change: Change): Promise<void> {
  // The ending gives a page its highlighting.
  const path = `/${change.file.replace(/^([^/]*)\.txt$/, '$1.knowwe')}`;
  const side = (id?: string) => vscode.Uri.from({ scheme, path, query: JSON.stringify({ root, id }) });
  const title = `${change.page} (${change.kind} in ${number > 0 ? `build #${number}` : 'the last build'})`;
  await vscode.commands.executeCommand('vscode.diff', side(change.before), side(change.after), title);
}
