import type { TextDocumentPositionParams } from 'vscode-languageserver';
import { occurrencesAt } from '../symbols/occurrences';
import type { Occurrence, WikiSymbol } from '../symbols/symbol';
import type { Context } from './context';
import type { WikiFile } from './workspace';

export interface NameAtCursor extends WikiFile {
  readonly occurrence: Occurrence;
  /** One for each compiler of the block. */
  readonly symbols: readonly WikiSymbol[];
}

/** Throws Pending. */
export function nameAtCursor(
  context: Context,
  { textDocument, position }: TextDocumentPositionParams,
): NameAtCursor | undefined {
  const page = context.article(textDocument.uri);
  const found = page ? occurrencesAt(page.session.live, page.file, context.offsetIn(page, position)) : [];
  const [occurrence] = found;
  return page && occurrence && { ...page, occurrence, symbols: found.map(({ symbol }) => symbol) };
}
