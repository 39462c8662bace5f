/** The server's side of the preview and of a page's export. */
import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import {
  exportPage,
  fileForPage,
  previewsChanged,
  releasePreview,
  renderPreview,
  type PreviewAnswer,
  type PreviewProblem,
  type PreviewRequest,
} from '../../../protocol/preview';
import { pageChanges } from '../../host/page-changes';
import { draftPage, renderPage } from '../../render/document/page';
import type { Surroundings } from '../../render/document/renderers';
import { pageFile } from '../../render/formats/page-file';
import { unique } from '../../runtime/collections';
import { Pending, whenReady } from '../../wiki/memo/background';
import type { Observer } from '../../wiki/memo/database';
import type { Context, Feature } from '../context';
import { previewPage, previewProblems, uriForNewPage } from '../preview-page';
import type { Session } from '../session';
import { Throttle } from '../throttle';

const REFRESH_INTERVAL_MS = 80;
/** A query or a layout that ends this soon is waited for, so that its placeholder does not flash. */
const PATIENCE_MS = 250;

interface View {
  readonly session: Session;
  /** Keeps the page's queries alive while it is shown, and no longer. */
  readonly observer: Observer;
  changes?: Surroundings['changes'];
  /** The last that were known; the preview keeps showing them while a check is under way. */
  problems: readonly PreviewProblem[];
}

export const preview: Feature = (context) => {
  context.on(exportPage, async ({ uri, format }) => {
    const article = context.article(uri);
    if (!article) throw new Error('This file is no page of a wiki.');
    const { live, root } = article.session;
    const observer = live.observe();
    try {
      const changes = pageChanges(live, root);
      const page = await whenReady(() => renderPage(observer, article.file, { changes }));
      const base64 = Buffer.from(await pageFile(live, page, format)).toString('base64');
      return { base64, faults: unique(page.faults.map(({ message }) => message)) };
    } finally {
      observer.reset();
    }
  });

  context.on(fileForPage, ({ from, name }) => {
    const session = context.workspace.find(from)?.session;
    return (session && uriForNewPage(session, name)) ?? null;
  });

  serveViews(context);
  return undefined;
};

function serveViews(context: Context): void {
  const views = new Map<string, View>();
  const outdated = new Set<string>();
  const announcements = new Throttle(REFRESH_INTERVAL_MS, () => {
    context.notify(previewsChanged, { views: [...outdated] });
    outdated.clear();
  });
  const announce = (name: string): void => {
    outdated.add(name);
    announcements.request();
  };
  context.workspace.onDidChangeContent((session) => {
    // By root, since a wiki that is reopened has another session.
    for (const [name, view] of views) if (view.session.uri === session.uri) announce(name);
  });
  context.shuttingDown.event(() => announcements.stop());

  const release = (name: string): null => {
    views.get(name)?.observer.reset();
    views.delete(name);
    return null;
  };
  context.on(releasePreview, ({ view }) => release(view));

  const draft = (request: PreviewRequest): { answer: PreviewAnswer; awaited: readonly Promise<void>[] } => {
    const article = context.article(request.uri);
    if (!article) return { answer: { kind: 'no-page' }, awaited: [] };
    const { session, file } = article;
    if (views.get(request.view)?.session !== session) release(request.view);
    const view = views.get(request.view) ?? { session, observer: session.live.observe(), problems: [] };
    views.set(request.view, view);
    view.observer.reset();
    view.changes ??= pageChanges(session.live, session.root);
    try {
      const rendered = draftPage(view.observer, file, { changes: view.changes });
      try {
        view.problems = previewProblems(session, rendered);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        void error.ready.then(() => announce(request.view));
      }
      const page = previewPage(session, rendered, view.problems, request);
      const digest = createHash('sha256')
        .update(JSON.stringify({ ...page, images: undefined }))
        .digest('base64');
      const answer =
        digest === request.known ? ({ kind: 'unchanged' } as const) : ({ kind: 'page', page, digest } as const);
      return { answer, awaited: rendered.awaited };
    } finally {
      // Ends the queries and layouts of the text before, which would hold up those of this one.
      session.live.collect();
    }
  };

  context.on(renderPreview, async (request) => {
    const view = views.get(request.view);
    if (view && request.known === undefined) Object.assign(view, { changes: undefined, problems: [] });
    const patience = delay(PATIENCE_MS, false, { ref: false });
    for (;;) {
      const { answer, awaited } = draft(request);
      if (awaited.length === 0) return answer;
      if (await Promise.race([patience, Promise.all(awaited).then(() => true)])) continue;
      void Promise.race(awaited).then(() => announce(request.view));
      return answer;
    }
  });
}
