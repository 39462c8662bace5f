import { posix } from 'node:path';
import * as vscode from 'vscode';
import { proposeAttachments, type DroppedFile } from '../../protocol/new-files';
import type { Context } from '../context';
import { languageId } from '../server';

const kind = vscode.DocumentDropOrPasteEditKind.Empty.append('knowci', 'attachment');
const URI_LIST = 'text/uri-list';

interface Source extends DroppedFile {
  readonly read: () => Thenable<Uint8Array>;
}

/** A file that is dropped or pasted into a page becomes its attachment, in one edit with the link. */
export function attachFiles(context: Context): void {
  async function editFor(page: vscode.TextDocument, sources: readonly Source[]) {
    if (sources.length === 0 || !context.wikis.containing(page.uri)) return undefined;
    const files = sources.map(({ name, uri }) => ({ name, uri }));
    const proposals = await context.server.send(proposeAttachments, { uri: page.uri.toString(), files });
    if (proposals.length === 0) return undefined;
    const additionalEdit = new vscode.WorkspaceEdit();
    for (const [index, source] of sources.entries()) {
      const copyTo = proposals[index]?.copyTo;
      if (copyTo) additionalEdit.createFile(vscode.Uri.parse(copyTo), { contents: await source.read() });
    }
    const title = proposals.some(({ copyTo }) => copyTo) ? 'Attach to this page' : 'Insert link';
    const text = proposals.map(({ markup }) => markup).join('\n');
    return Object.assign(new vscode.DocumentPasteEdit(text, title, kind), { additionalEdit });
  }

  const pages = { language: languageId, scheme: 'file' };
  context.keep(
    vscode.languages.registerDocumentDropEditProvider(
      pages,
      {
        async provideDocumentDropEdits(page, _, transfer) {
          const carried = carriedFiles(transfer);
          return editFor(page, carried.length > 0 ? carried : await listedFiles(transfer));
        },
      },
      { providedDropEditKinds: [kind], dropMimeTypes: ['files', URI_LIST] },
    ),
    vscode.languages.registerDocumentPasteEditProvider(
      pages,
      {
        async provideDocumentPasteEdits(page, _, transfer) {
          const edit = await editFor(page, carriedFiles(transfer));
          // Office programs copy a picture of the text along with the text.
          if (edit && transfer.get('text/html')) edit.yieldTo = [vscode.DocumentDropOrPasteEditKind.Text];
          return edit && [edit];
        },
      },
      { providedPasteEditKinds: [kind], pasteMimeTypes: ['files', 'image/*', 'text/html'] },
    ),
  );
}

function carriedFiles(transfer: vscode.DataTransfer): Source[] {
  return [...transfer].flatMap(([, item]) => {
    const file = item.asFile();
    return file ? { name: file.name, uri: file.uri?.toString(), read: () => file.data() } : [];
  });
}

/** What is dragged within the editor comes as addresses. Folders and web addresses are left to the editor. */
async function listedFiles(transfer: vscode.DataTransfer): Promise<Source[]> {
  const lines = (await transfer.get(URI_LIST)?.asString())?.split(/\r?\n/) ?? [];
  const sources: Source[] = [];
  for (const uri of lines.filter((line) => line.startsWith('file:')).map((line) => vscode.Uri.parse(line))) {
    if (!((await vscode.workspace.fs.stat(uri)).type & vscode.FileType.File)) continue;
    sources.push({
      name: posix.basename(uri.path),
      uri: uri.toString(),
      read: () => vscode.workspace.fs.readFile(uri),
    });
  }
  return sources;
}
