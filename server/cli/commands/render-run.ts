import { extname } from 'node:path';
import { pageExtensions, pageFormats } from '../../../protocol/preview';
import { setLatestBuild } from '../../ci/latest-builds';
import { History } from '../../host/history/history';
import { pageChanges } from '../../host/page-changes';
import { renderPage } from '../../render/document/page';
import { htmlFragment } from '../../render/formats/html';
import { pageFile, TooLongForWord } from '../../render/formats/page-file';
import { unique } from '../../runtime/collections';
import { whenReady } from '../../wiki/memo/background';
import type { Database } from '../../wiki/memo/database';
import { requireEndpointOntologies } from '../choose-ontology';
import { choosePage, requireNoPage } from '../choose-page';
import { CallError, exitStatus } from '../exit';
import { placedLine, warnOfInvalidSettings, withWiki } from '../opened-wiki';
import { deliverData } from '../output';
import { say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { RenderOptions } from './render';

export function runRender(name: string, options: RenderOptions): Promise<number> {
  const { out, fragment } = options;
  const extension = extname(out ?? '')
    .slice(1)
    .toLowerCase();
  const format = options.format ?? pageFormats.find((one) => pageExtensions[one] === extension) ?? 'html';
  if (format === 'docx' && out === undefined && process.stdout.isTTY)
    throw new CallError('A Word file is not for the terminal. Name a file with --out.');
  const root = wikiFolder(undefined, options.wiki);
  return withWiki(root, async (wiki) => {
    await warnOfInvalidSettings(wiki);
    const { file } = await whenReady(() => choosePage(wiki, root, name));
    requireNoPage(wiki, root, out);
    await whenReady(() => requireEndpointOntologies(wiki));
    await readLatestBuilds(wiki, root);
    const changes = pageChanges(wiki, root);
    const page = await whenReady(() => renderPage(wiki, file, { changes }));
    for (const note of unique(page.faults.map((fault) => placedLine(wiki, fault)))) say(note);
    const content = fragment && format === 'html' ? htmlFragment(wiki, page) : await pageFile(wiki, page, format);
    await deliverData(content, out);
    return page.faults.some(({ isRefusal }) => isRefusal) ? exitStatus.problems : exitStatus.passed;
  }).catch((error: unknown) => {
    if (!(error instanceof TooLongForWord)) throw error;
    say(error.message);
    return exitStatus.problems;
  });
}

async function readLatestBuilds(wiki: Database, root: string): Promise<void> {
  const history = new History(root);
  for (const dashboard of await history.dashboards()) {
    const [newest] = await history.summaries(dashboard, 1);
    const build = newest && (await history.details(dashboard, newest.number));
    if (build) setLatestBuild(wiki, build);
  }
}
