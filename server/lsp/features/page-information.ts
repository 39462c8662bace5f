/** Answers the view "Page information". */
import * as protocol from '../../../protocol/page-information';
import { attachmentAuthorship, pageVersions, type PageVersion } from '../../host/versions';
import { pacer } from '../../runtime/pause';
import { articlesOf } from '../../wiki/articles';
import { targetsOf } from '../../wiki/link-graph';
import type { Feature } from '../context';
import { describePage } from '../page-links';

export const pageInformation: Feature = (context) => {
  let isAwaited = false;
  context.workspace.onDidChangeContent(() => {
    if (isAwaited) context.notify(protocol.pageInformationOutdated, null);
    isAwaited = false;
  });

  context.on(protocol.pageInformation, async ({ uri, limit }) => {
    isAwaited = true;
    const wiki = context.article(uri)?.session.live;
    if (!wiki) return null;
    // The first request resolves every link of the wiki, which must not hold up typing.
    const pause = pacer();
    for (const { file } of articlesOf(wiki)) {
      targetsOf(wiki, file);
      await pause();
    }
    const page = context.article(uri);
    return page ? describePage(page, limit) : null;
  });

  async function versionsOf(uri: string): Promise<PageVersion[]> {
    const page = context.article(uri);
    return page ? pageVersions(page.session.root, page.file) : [];
  }

  context.on(protocol.pageVersions, async ({ uri }) =>
    (await versionsOf(uri)).map(({ number, commit, author, date, changeNote }) => ({
      number,
      commit,
      author,
      date,
      changeNote,
    })),
  );
  context.on(protocol.versionText, async ({ uri, version: { number, commit } }) => {
    const version = (await versionsOf(uri)).find(
      (one) => one.commit === commit && (commit !== undefined || one.number === number),
    );
    return (await version?.text()) ?? null;
  });
  context.on(protocol.attachmentAuthorship, ({ uri }) => {
    const found = context.workspace.find(uri);
    return found ? attachmentAuthorship(found.session.root, found.file) : {};
  });
  return undefined;
};
