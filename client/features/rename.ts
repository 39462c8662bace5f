import type * as vscode from 'vscode';
import type { Context } from '../context';
import { inert } from '../wording';
import { openInTheirEncodings } from './page-documents';

/** Sees to it that a rename damages none of the files that it edits. */
export function rename(context: Context): void {
  const { middleware } = context.server;

  async function prepared(edit: vscode.WorkspaceEdit | null | undefined): Promise<typeof edit> {
    await openInTheirEncodings(context, edit?.entries().map(([uri]) => uri) ?? []);
    return edit;
  }

  middleware.provideRenameEdits = async (document, position, name, token, next) => {
    try {
      return await prepared(await next(document, position, name, token));
    } catch (error) {
      // A refusal quotes names, and VS Code shows it as a notification.
      if (error instanceof Error) error.message = inert(error.message);
      throw error;
    }
  };
  middleware.workspace = {
    ...middleware.workspace,
    // VS Code renames the file whatever happens here, and only logs an error.
    async willRenameFiles(event, next) {
      let edit: vscode.WorkspaceEdit | null | undefined;
      await context.attempt(async () => (edit = await prepared(await next(event))));
      return edit;
    },
  };
}
