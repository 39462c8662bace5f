/** From a name to its definition and its uses. */
import {
  DocumentHighlightKind,
  type DocumentLink,
  type Location,
  type LocationLink,
  type WorkspaceSymbol,
} from 'vscode-languageserver';
import type { Span } from '../../markup/text';
import { definitionsOf, nounOf } from '../../symbols/definitions';
import { occurrencesOf } from '../../symbols/occurrences';
import { searchSymbols } from '../../symbols/search';
import { idOf, type WikiSymbol } from '../../symbols/symbol';
import { indexOf } from '../../symbols/symbol-index';
import { homePageOf, titleOf } from '../../wiki/articles';
import { linesOf } from '../../wiki/inputs';
import { resolveTarget } from '../../wiki/links';
import { whenReady } from '../../wiki/memo/background';
import { factsOf } from '../../wiki/page-facts';
import { locate } from '../../wiki/places';
import type { Feature } from '../context';
import { nameAtCursor } from '../cursor';
import type { Session } from '../session';
import { symbolKindOf } from '../symbol-kinds';
import type { WikiFile } from '../workspace';

const MAX_WORKSPACE_SYMBOLS = 250;

export const navigation: Feature = (context) => {
  const { connection, workspace, client } = context;

  connection.onDefinition((params) =>
    whenReady((): Location[] | LocationLink[] | null => {
      const name = nameAtCursor(context, params);
      if (!name) return null;
      const locations = definitionLocations(name.session, name.symbols);
      if (!client.textDocument?.definition?.linkSupport) return locations;
      const originSelectionRange = linesOf(name.session.live, name.file).range(name.occurrence);
      return locations.map(({ uri, range }) => ({
        originSelectionRange,
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }));
    }),
  );

  connection.onReferences((params) =>
    whenReady(() => {
      const name = nameAtCursor(context, params);
      if (!name) return null;
      const references = referenceLocations(name.session, name.symbols);
      if (!params.context.includeDeclaration) return references;
      return [...definitionLocations(name.session, indexOf(name.session.live).withTwins(name.symbols)), ...references];
    }),
  );

  connection.onDocumentHighlight((params) =>
    whenReady(() => {
      const name = nameAtCursor(context, params);
      if (!name) return null;
      const { session, file, symbols } = name;
      const ids = new Set(symbols.map(idOf));
      return occurrencesOf(session.live, file)
        .filter(({ symbol }) => ids.has(idOf(symbol)))
        .filter(({ start }, index, all) => start !== all[index - 1]?.start)
        .map((one) => ({
          range: linesOf(session.live, file).range(one),
          kind: one.role === 'definition' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }));
    }),
  );

  connection.onDocumentLinks(({ textDocument }) =>
    whenReady(() => {
      const page = context.article(textDocument.uri);
      return page ? [...linksIntoWiki(page), ...linksToWeb(page)] : null;
    }),
  );

  connection.onWorkspaceSymbol(({ query }) =>
    whenReady(() =>
      workspace.sessions.flatMap((session) =>
        searchSymbols(session.live, query, MAX_WORKSPACE_SYMBOLS).map(({ symbol, name, place }): WorkspaceSymbol => ({
          name,
          kind: symbolKindOf(nounOf(session.live, symbol)),
          containerName:
            symbol.kind === 'page'
              ? undefined
              : symbol.kind === 'attachment'
                ? symbol.page
                : titleOf(session.live, place.file),
          location: session.locationOf(place),
        })),
      ),
    ),
  );

  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    workspaceSymbolProvider: true,
  };
};

function definitionLocations(session: Session, symbols: readonly WikiSymbol[]): Location[] {
  const places = symbols.flatMap((symbol) => definitionsOf(session.live, symbol));
  const distinct = new Map(places.map((place) => [`${place.block ?? place.file} ${place.start}`, place]));
  return [...distinct.values()].map((place) => session.locationOf(place));
}

/** Throws Pending. */
export function referenceLocations(session: Session, symbols: readonly WikiSymbol[]): Location[] {
  const index = indexOf(session.live);
  return index
    .occurrences(index.withTwins(symbols))
    .filter(({ role }) => role === 'reference')
    .map((place) => session.locationOf(place));
}

function linksIntoWiki({ session, file }: WikiFile): DocumentLink[] {
  const wiki = session.live;
  return occurrencesOf(wiki, file).flatMap(({ symbol, role, start, end }) => {
    const [place] = role === 'reference' && 'file' in symbol ? definitionsOf(wiki, symbol) : [];
    if (!place) return [];
    const fragment = symbol.kind === 'heading' ? `#L${locate(wiki, place).range.start.line + 1}` : '';
    return {
      range: linesOf(wiki, file).range({ start, end }),
      target: session.uriOf(place.file) + fragment,
      tooltip: `Open ${symbol.kind}`,
    };
  });
}

function linksToWeb({ session: { live: wiki }, file }: WikiFile): DocumentLink[] {
  // Other schemes would start programs, or open files outside the wiki.
  const link = (span: Span, target = ''): DocumentLink | [] =>
    /^(?:https?|ftp|mailto):/.test(target) && URL.canParse(target)
      ? { range: linesOf(wiki, file).range(span), target }
      : [];
  const named = new Set(occurrencesOf(wiki, file).map(({ token }) => token.start));
  return factsOf(wiki, file).inlines.flatMap((node) => {
    if (node.kind !== 'link' || named.has(node.target.start)) return [];
    if (node.form !== 'local') return link(node.target, node.target.text);
    const target = resolveTarget(wiki, homePageOf(wiki, file), node.target.text);
    return target.kind === 'interwiki' ? link(node.target, target.url) : [];
  });
}
