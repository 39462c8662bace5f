import type { Diagnostic } from 'vscode-languageserver';
import { diagnosticsOf } from '../wiki/diagnostics';
import { whenReady } from '../wiki/memo/background';
import { Database } from '../wiki/memo/database';
import type { Registry } from '../wiki/registry';
import { toDiagnostics } from './to-diagnostics';

const FILE = 'Untitled.wiki';

/** What is wrong whichever wiki the text ends up in. */
const SELF_CONTAINED = /^(?:markup|annotation|plugin|access)\/|^link\/(?:unclosed|invalid-attribute)$/;

/** For a document that belongs to no wiki, such as an untitled one. */
export async function checkLoneDocument(uri: string, text: string, registry: Registry): Promise<Diagnostic[]> {
  const wiki = new Database(
    {
      list: (folder) => (folder === '' ? [{ name: FILE, kind: 'file' }] : []),
      read: (file) => (file === FILE ? text : undefined),
    },
    registry,
  );
  try {
    const diagnostics = await whenReady(() => diagnosticsOf(wiki, FILE));
    return toDiagnostics(
      diagnostics.filter(({ code }) => SELF_CONTAINED.test(code)),
      [],
      () => uri,
    );
  } finally {
    wiki.dispose();
  }
}
