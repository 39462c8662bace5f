import * as vscode from 'vscode';
import { identifyPage, storedEncodings, type Encoding, type PageIdentity } from '../../protocol/workspace';
import type { Context } from '../context';
import { languageId } from '../server';
import { inert, messageOf } from '../wording';

const editorEncodings: Readonly<Record<Encoding, string>> = {
  'utf-8': 'utf8',
  'utf-8-bom': 'utf8bom',
  'utf-16le': 'utf16le',
  'utf-16be': 'utf16be',
  'windows-1252': 'windows1252',
};

/** What was done to an open document. Each thing is done once, so that the user's own choice afterwards stands. */
interface Adoption {
  readonly formerLanguage: string;
  encoding?: Encoding;
}

/** Gives the files that the server knows as pages their language and their encoding. */
export function pageDocuments(context: Context): void {
  const { server, wikis } = context;
  const adoptions = new WeakMap<vscode.TextDocument, Adoption>();

  async function adopt(document: vscode.TextDocument, page: PageIdentity): Promise<void> {
    const known = adoptions.get(document);
    const adoption = known ?? { formerLanguage: document.languageId };
    adoptions.set(document, adoption);
    if (adoption.encoding !== page.encoding) {
      adoption.encoding = page.encoding;
      await matchEncoding(document, page);
    }
    if (!known) await vscode.languages.setTextDocumentLanguage(document, languageId);
  }

  async function release(document: vscode.TextDocument): Promise<void> {
    const adoption = adoptions.get(document);
    adoptions.delete(document);
    if (adoption && document.languageId === languageId) {
      await vscode.languages.setTextDocumentLanguage(document, adoption.formerLanguage);
    }
  }

  async function examine(document: vscode.TextDocument): Promise<void> {
    if (wikis.phase !== 'ready' || document.uri.scheme !== 'file') return;
    try {
      const page =
        wikis.containing(document.uri) && (await server.send(identifyPage, { uri: document.uri.toString() }));
      if (!document.isClosed) await (page ? adopt(document, page) : release(document));
    } catch (error) {
      context.log.warn(`Could not tell whether ${document.uri.fsPath} is a page: ${messageOf(error)}`);
    }
  }

  // A file may be open before the server has found its wiki, or has seen it being created or rewritten.
  let examinedFor = '';
  function examineAllIfPagesChanged(): void {
    const pages = JSON.stringify(wikis.all.map(({ root, pages, errors, warnings }) => [root, pages, errors, warnings]));
    if (wikis.phase + pages === examinedFor) return;
    examinedFor = wikis.phase + pages;
    for (const document of vscode.workspace.textDocuments) void examine(document);
  }

  context.keep(
    wikis.onDidChange(examineAllIfPagesChanged),
    vscode.workspace.onDidOpenTextDocument(examine),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const reloadedFromDisk = contentChanges.length > 0 && !document.isDirty;
      if (reloadedFromDisk) void examine(document);
    }),
  );
}

/** Windows-1252 that is read as UTF-8 loses every letter beyond ASCII at the next save. */
async function matchEncoding(document: vscode.TextDocument, page: PageIdentity): Promise<void> {
  const encoding = editorEncodings[page.encoding];
  if (document.encoding === encoding) return;
  // Plain ASCII passes for UTF-8, but says nothing against the encoding that the user has set.
  if (page.encoding === 'utf-8' && /^[\t\n\r -~]*$/.test(document.getText())) return;
  if (document.isDirty) {
    const discard = 'Discard Edits and Reopen';
    const warning = `"${page.name}" is stored as ${page.encoding}, but is being edited as ${document.encoding}. Saving it would damage its special characters.`;
    void vscode.window.showWarningMessage(inert(warning), discard).then(async (choice) => {
      if (choice !== discard) return;
      await vscode.window.showTextDocument(document);
      await vscode.commands.executeCommand('workbench.action.files.revert');
      await vscode.workspace.openTextDocument(document.uri, { encoding });
    });
  } else {
    await vscode.workspace.openTextDocument(document.uri, { encoding });
  }
}

/**
 * To be called before an edit is applied to these files. VS Code would read those that are not open in its default
 * encoding, and save them at once. Throws where the edit would do damage.
 */
export async function openInTheirEncodings(context: Context, uris: readonly vscode.Uri[]): Promise<void> {
  if (uris.length === 0) return;
  const stored = await context.server.send(storedEncodings, { uris: uris.map(String) });
  const open = new Map(vscode.workspace.textDocuments.map((document) => [String(document.uri), document]));
  const reopened: vscode.TextDocument[] = [];
  for (const [index, uri] of uris.entries()) {
    const document = open.get(String(uri));
    const name = `"${vscode.workspace.asRelativePath(uri)}"`;
    // The server sees the unsaved text of pages only.
    if (document?.isDirty && document.languageId !== languageId)
      throw new Error(`Save ${name} first: it needs a change.`);
    const onDisk = stored[index];
    if (!onDisk || onDisk === 'utf-8-bom') continue;
    const encoding = editorEncodings[onDisk];
    if ((document?.encoding ?? defaultEncodingOf(uri)) === encoding) continue;
    if (document?.isDirty)
      throw new Error(`${name} needs a change, but is being edited as ${document.encoding}, not as ${onDisk}.`);
    reopened.push(await vscode.workspace.openTextDocument(uri, { encoding }));
  }
  // VS Code keeps only some dozens of documents open for an extension.
  if (reopened.some(({ isClosed }) => isClosed))
    throw new Error(
      `${reopened.length} of the files to change are not in VS Code's default encoding, which is more than it can keep open. Set "files.encoding" to theirs for this workspace.`,
    );
}

/** Undefined where VS Code guesses. */
function defaultEncodingOf(uri: vscode.Uri): string | undefined {
  const settings = vscode.workspace.getConfiguration('files', uri);
  return settings.get('autoGuessEncoding') ? undefined : settings.get('encoding');
}
