import * as vscode from 'vscode';
import { versionText, type Version } from '../../../protocol/page-information';
import type { Context } from '../../context';

const scheme = 'knowci-version';

export interface VersionOfPage {
  readonly uri: string;
  readonly page: string;
  readonly version: Version;
  readonly previous: Version | undefined;
}

export function versionName({ number, commit }: Version): string {
  return commit?.slice(0, 7) ?? `version ${number}`;
}

/** Serves a page's versions as read-only documents, and offers the two comparisons. */
export function versionDiffs(context: Context): void {
  async function textOf(uri: string, version: Version | undefined): Promise<string> {
    if (!version) return '';
    const text = await context.server.send(versionText, { uri, version });
    if (text === null) throw new Error(`The wiki no longer has the text of ${versionName(version)}.`);
    return text;
  }

  /** Fails here if the text is gone, where the user gets a message rather than an editor that cannot open. */
  async function documentOf(uri: string, version: Version | undefined): Promise<vscode.Uri> {
    await textOf(uri, version);
    // The ending gives a page its highlighting.
    const path = vscode.Uri.parse(uri).path.replace(/^.*\/(.*?)(?:\.\w+)?$/, '/$1.knowwe');
    return vscode.Uri.from({ scheme, path, query: JSON.stringify({ uri, version }) });
  }

  context.keep(
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent({ query }) {
        const { uri, version } = JSON.parse(query) as { uri: string; version?: Version };
        return textOf(uri, version);
      },
    }),
  );
  context.command('compareWithPrevious', async ({ of: { uri, page, version, previous } }: { of: VersionOfPage }) => {
    const title = `${page} (${previous ? `${versionName(previous)} ↔ ` : ''}${versionName(version)})`;
    const sides = await Promise.all([documentOf(uri, previous), documentOf(uri, version)]);
    await vscode.commands.executeCommand('vscode.diff', ...sides, title);
  });
  context.command('compareWithCurrent', async ({ of: { uri, page, version } }: { of: VersionOfPage }) => {
    const title = `${page} (${versionName(version)} ↔ current text)`;
    await vscode.commands.executeCommand('vscode.diff', await documentOf(uri, version), vscode.Uri.parse(uri), title);
  });
}
