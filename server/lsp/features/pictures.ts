/** The code lens on graphs and flowcharts, and the server's side of the picture view. */
import { createHash } from 'node:crypto';
import {
  drawPicture,
  exportPicture,
  listPictures,
  locateElement,
  picturesChanged,
  releasePicture,
  type PictureAddress,
  type ShownPicture,
} from '../../../protocol/picture';
import { openerSpan } from '../../markup/block';
import { noPicture, pictureBlocksOf, pictureOf, pictureSourceOf, type Picture } from '../../render/picture';
import { pictureFile, pngWarningFor } from '../../render/picture-files';
import { markedDrawing, remarksIn } from '../../render/picture-marks';
import { titleOf } from '../../wiki/articles';
import { blockNodesOf, blockOf } from '../../wiki/blocks';
import { linesOf } from '../../wiki/inputs';
import type { Observer } from '../../wiki/memo/database';
import { placeInBlock } from '../../wiki/places';
import type { Context, Feature } from '../context';
import type { Session } from '../session';
import { pictureTitle, shownPicture } from '../shown-picture';
import { Throttle } from '../throttle';

const REDRAW_INTERVAL_MS = 120;

interface View {
  readonly session: Session;
  /** Keeps the picture's queries alive while the view is open, and no longer. */
  readonly observer: Observer;
  /** The last one that was not a message; the view keeps showing it meanwhile. */
  drawing?: Picture & { kind: 'drawing' };
}

const GONE = noPicture(
  'The block is gone',
  'The page no longer has this graph or flowchart. Is its closing % missing?',
);
const NO_WIKI: ShownPicture = {
  kind: 'message',
  title: 'Graph',
  heading: 'The page is in no wiki',
  advice: 'It may have been moved or deleted. Open the graph again from its page.',
};

export const pictures: Feature = (context) => {
  context.lensProviders.push(({ session, file }) =>
    pictureBlocksOf(session.live, file).map((id, at) => ({
      range: session.locationOf(placeInBlock(id, openerSpan(blockOf(session.live, id)))).range,
      command: {
        title: `Show ${pictureSourceOf(session.live, id)?.noun ?? 'picture'}`,
        command: 'knowci.showGraph',
        arguments: [{ uri: session.uriOf(file), index: at + 1 } satisfies PictureAddress],
      },
    })),
  );

  context.on(listPictures, ({ uri }) => {
    const article = context.article(uri);
    if (!article) return [];
    const { session, file } = article;
    return [...blockNodesOf(session.live, file)]
      .filter(([id]) => pictureSourceOf(session.live, id))
      .map(([id, node]) => ({ title: pictureTitle(session, id), range: linesOf(session.live, file).range(node) }));
  });

  context.on(exportPicture, async ({ uri, index, concept, format }) => {
    const article = context.article(uri);
    const id = article && pictureBlocksOf(article.session.live, article.file)[index - 1];
    if (!article || id === undefined) throw new Error(GONE.advice);
    const picture = pictureOf(article.session.live, id, concept);
    if (picture.kind === 'message') throw new Error(`${picture.title}. ${picture.advice}`);
    const { live, findings } = article.session;
    const marked = markedDrawing(live, id, picture, (file) => remarksIn(live, file, findings.in(file)));
    const base64 = Buffer.from(await pictureFile(live, marked, format)).toString('base64');
    return { base64, warning: format === 'png' ? pngWarningFor(marked) : undefined };
  });

  serveViews(context);
  return undefined;
};

function serveViews(context: Context): void {
  const views = new Map<string, View>();
  /** By root, since a wiki that is reopened has another session. */
  const changed = new Set<string>();
  const announcements = new Throttle(REDRAW_INTERVAL_MS, () => {
    const reached = [...views].flatMap(([name, { session }]) => (changed.has(session.uri) ? name : []));
    changed.clear();
    if (reached.length > 0) context.notify(picturesChanged, { views: reached });
  });
  context.workspace.onDidChangeContent((session) => {
    if (views.size === 0) return;
    changed.add(session.uri);
    announcements.request();
  });
  context.shuttingDown.event(() => announcements.stop());

  const release = (name: string): null => {
    views.get(name)?.observer.reset();
    views.get(name)?.session.live.collect();
    views.delete(name);
    return null;
  };
  context.on(releasePicture, ({ view }) => release(view));

  const draw = (name: string, { uri, index, concept }: PictureAddress): ShownPicture => {
    const found = context.workspace.find(uri);
    if (!found) return NO_WIKI;
    const { session, file } = found;
    if (views.get(name)?.session !== session) release(name);
    const view = views.get(name) ?? { session, observer: session.live.observe() };
    views.set(name, view);
    view.observer.reset();
    try {
      if (!context.article(uri)) return NO_WIKI;
      const id = pictureBlocksOf(view.observer, file)[index - 1];
      if (id === undefined) return shownPicture(session, titleOf(session.live, file), GONE);
      const picture = pictureOf(view.observer, id, concept);
      const shown = shownPicture(session, pictureTitle(session, id), picture);
      if (picture.kind === 'drawing') view.drawing = picture;
      return shown;
    } finally {
      // Ends the queries and layouts of the text before, which would hold up those of this one.
      session.live.collect();
    }
  };

  context.on(drawPicture, ({ view, known, ...address }, token) => {
    if (token.isCancellationRequested) return null;
    const picture = draw(view, address);
    const digest = createHash('sha256').update(JSON.stringify(picture)).digest('base64');
    return digest === known ? null : { picture, digest };
  });

  context.on(locateElement, ({ view: name, element }) => {
    const view = views.get(name);
    const place = view?.drawing?.elements[element]?.place;
    if (!view || !place) return null;
    const isGone = place.block !== undefined && !blockNodesOf(view.session.live, place.file).has(place.block);
    return isGone ? null : view.session.locationOf(place);
  });
}
