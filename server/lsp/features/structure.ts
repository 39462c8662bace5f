/** A page's outline, folds and selection ranges. */
import type { DocumentSymbol, FoldingRange, SelectionRange, SymbolInformation } from 'vscode-languageserver';
import type { LineIndex } from '../../markup/text';
import { foldingSpansOf, spansAround } from '../../symbols/extents';
import { outlineOf, type OutlineEntry } from '../../symbols/outline';
import { linesOf } from '../../wiki/inputs';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import type { Feature } from '../context';
import { symbolKindOf } from '../symbol-kinds';

export const structure: Feature = (context) => {
  const { connection, client } = context;
  const about = <T>(uri: string, read: (wiki: Wiki, file: string, lines: LineIndex) => T): Promise<T | null> =>
    whenReady(() => {
      const page = context.article(uri);
      return page ? read(page.session.live, page.file, linesOf(page.session.live, page.file)) : null;
    });

  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    about(uri, (wiki, file, lines) => {
      const symbols = outlineOf(wiki, file).map((entry) => documentSymbol(entry, lines));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : asList(uri, symbols);
    }),
  );

  connection.onFoldingRanges(({ textDocument }) =>
    about(textDocument.uri, (wiki, file, lines) => {
      const ends = new Map<number, number>();
      for (const { start, end } of foldingSpansOf(wiki, file).map((span) => lines.range(span)))
        if (end.line > (ends.get(start.line) ?? start.line)) ends.set(start.line, end.line);
      return [...ends].sort(([a], [b]) => a - b).map(([startLine, endLine]): FoldingRange => ({ startLine, endLine }));
    }),
  );

  connection.onSelectionRanges(({ textDocument, positions }) =>
    about(textDocument.uri, (wiki, file, lines) =>
      positions.map(
        (position) =>
          spansAround(wiki, file, lines.offset(position)).reduceRight<SelectionRange | undefined>(
            (parent, span) => ({ range: lines.range(span), parent }),
            undefined,
          ) ?? { range: { start: position, end: position } },
      ),
    ),
  );

  return { documentSymbolProvider: true, foldingRangeProvider: true, selectionRangeProvider: true };
};

function documentSymbol(entry: OutlineEntry, lines: LineIndex): DocumentSymbol {
  return {
    name: entry.name.trim() || entry.noun,
    detail: entry.detail,
    kind: symbolKindOf(entry.noun),
    range: lines.range(entry),
    selectionRange: lines.range(entry.nameSpan),
    children: entry.children.map((child) => documentSymbol(child, lines)),
  };
}

function asList(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...asList(uri, children, name),
  ]);
}
