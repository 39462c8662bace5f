/** Counts of references above what is referred to. */
import type { CodeLens } from 'vscode-languageserver';
import { countedReferences, SHOW_REFERENCES, type CountedName } from '../../../protocol/navigation';
import { groupBy } from '../../runtime/collections';
import { counted } from '../../runtime/words';
import { nounOf } from '../../symbols/definitions';
import { occurrencesOf } from '../../symbols/occurrences';
import { pageSymbol } from '../../symbols/sources/addresses';
import type { WikiSymbol } from '../../symbols/symbol';
import { indexOf } from '../../symbols/symbol-index';
import { linesOf } from '../../wiki/inputs';
import { pageAt } from '../../wiki/pages';
import { locate, wholeFile } from '../../wiki/places';
import type { Feature } from '../context';
import { nameAtCursor } from '../cursor';
import type { WikiFile } from '../workspace';
import { referenceLocations } from './navigation';

/** A count above each of these would double the length of a page. */
const UNCOUNTED = new Set(['choice', 'package', 'prefix']);

export const referenceCounts: Feature = (context) => {
  context.lensProviders.push(lensesOf);
  context.on(countedReferences, ({ uri, position }) => {
    const page = context.article(uri);
    if (!page) return [];
    const symbols = position
      ? nameAtCursor(context, { textDocument: { uri }, position })?.symbols
      : symbolsOfPage(page);
    return referenceLocations(page.session, symbols ?? []);
  });
  return undefined;
};

function symbolsOfPage({ session, file }: WikiFile): WikiSymbol[] {
  return [pageAt(session.live, file) ?? []].flat().map(pageSymbol);
}

function lensesOf(page: WikiFile): CodeLens[] {
  const { session, file } = page;
  const wiki = session.live;
  const index = indexOf(wiki);
  const uri = session.uriOf(file);
  const lens = (range: CodeLens['range'], title: string, name: CountedName): CodeLens => ({
    range,
    command: { title, command: SHOW_REFERENCES, arguments: [name] },
  });
  const definitions = occurrencesOf(wiki, file).filter(
    ({ role, symbol }) => role === 'definition' && !UNCOUNTED.has(nounOf(wiki, symbol)),
  );
  const counts = [...groupBy(definitions, ({ start }) => start).values()].flatMap(([first]) => {
    const count = first ? index.referenceCount(index.withTwins([first.symbol])) : 0;
    return first && count > 0 ? { count, name: first.symbol.name, range: linesOf(wiki, file).range(first) } : [];
  });
  const onNames = [...groupBy(counts, ({ range }) => range.start.line).values()].flatMap((onLine) =>
    onLine.map(({ count, name, range }) =>
      lens(range, counted(count, 'reference') + (onLine.length > 1 ? ` to ${name}` : ''), {
        uri,
        position: range.start,
      }),
    ),
  );
  const toPage = index.referenceCount(symbolsOfPage(page));
  if (toPage === 0) return onNames;
  return [
    lens(locate(wiki, wholeFile(file)).range, `${counted(toPage, 'reference')} to this page`, { uri }),
    ...onNames,
  ];
}
