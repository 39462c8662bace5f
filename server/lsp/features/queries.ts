import {
  closeQueryTable,
  findQuery,
  queryTable,
  queryTableChanged,
  renewAnswers,
  type QueryAddress,
} from '../../../protocol/queries';
import { openerSpan } from '../../markup/block';
import { askAgain } from '../../ontology/sparql/freshness';
import { blockNameOf } from '../../ontology/sparql/queries';
import { blockNodesOf, blockOf, type BlockId } from '../../wiki/blocks';
import { whenReady } from '../../wiki/memo/background';
import type { Observer } from '../../wiki/memo/database';
import { placeInBlock } from '../../wiki/places';
import type { Feature } from '../context';
import { QUERY_GONE, queryBlocksOf, tableFor } from '../query-table';
import type { Session } from '../session';
import { Throttle } from '../throttle';
import type { WikiFile } from '../workspace';

const REFRESH_MS = 200;

/** The "Run query" lens, and the table that follows edits. */
export const queries: Feature = (context) => {
  let watched: { readonly session: Session; readonly observer: Observer } | undefined;

  /** What only the former table needed is freed, which also ends a query that still runs for it. */
  function watch(next: typeof watched): void {
    const former = watched;
    watched = next;
    former?.observer.reset();
    former?.session.live.collect();
  }

  const refreshes = new Throttle(REFRESH_MS, () => {
    if (!watched) return;
    const isReopened = !context.workspace.sessions.includes(watched.session);
    if (isReopened || !watched.observer.isCurrent()) context.notify(queryTableChanged, {});
  });
  context.workspace.onDidChangeContent((session) => session.uri === watched?.session.uri && refreshes.request());
  context.shuttingDown.event(() => refreshes.stop());

  context.lensProviders.push((page) =>
    queryBlocksOf(page.session.live, page.file).map((id) => ({
      range: page.session.locationOf(placeInBlock(id, openerSpan(blockOf(page.session.live, id)))).range,
      command: { title: 'Run query', command: 'knowci.runQuery', arguments: [addressOf(page, id)] },
    })),
  );

  context.on(findQuery, ({ uri, position }) => {
    const page = context.article(uri);
    if (!page) return null;
    const offset = context.offsetIn(page, position);
    const nodes = blockNodesOf(page.session.live, page.file);
    const distance = (id: BlockId): number => {
      const { start = 0, end = 0 } = nodes.get(id) ?? {};
      return Math.max(start - offset, offset - end, 0);
    };
    const [nearest] = queryBlocksOf(page.session.live, page.file).sort((a, b) => distance(a) - distance(b));
    return nearest ? addressOf(page, nearest) : null;
  });

  let latest: object | undefined;
  context.on(queryTable, (params) => {
    latest = params;
    return whenReady(() => {
      // The client has asked again or closed the table, and drops this answer.
      const page = latest === params ? context.workspace.find(params.address.uri) : undefined;
      if (!page) return QUERY_GONE;
      const observer = page.session.live.observe();
      try {
        return tableFor(observer, page, params.address, params.view);
      } finally {
        watch({ session: page.session, observer });
      }
    });
  });

  context.on(renewAnswers, ({ uri }) => {
    const page = context.workspace.find(uri);
    if (page) askAgain(page.session.live, { failures: true });
    return null;
  });

  context.on(closeQueryTable, () => {
    latest = undefined;
    watch(undefined);
    return null;
  });
  return undefined;
};

function addressOf({ session, file }: WikiFile, id: BlockId): QueryAddress {
  const index = queryBlocksOf(session.live, file).indexOf(id);
  return { uri: session.uriOf(file), name: blockNameOf(session.live, id), index };
}
