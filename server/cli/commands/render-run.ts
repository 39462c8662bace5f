import { extname, resolve } from 'node:path';
import { pageExtensions, pageFormats } from '../../../protocol/preview';
import { setLatestBuild } from '../../ci/latest-builds';
import { placeOf } from '../../ci/reports/report';
import { History } from '../../host/history/history';
import { openWiki } from '../../host/open-wiki';
import { pageChanges } from '../../host/page-changes';
import { isSameFile } from '../../host/paths';
import { renderPage } from '../../render/document/page';
import { htmlFragment } from '../../render/formats/html';
import { pageFile } from '../../render/formats/page-file';
import { unique } from '../../runtime/collections';
import { didYouMean, nearest } from '../../runtime/nearest';
import { quoted } from '../../runtime/words';
import { contentOf } from '../../wiki/inputs';
import { resolvePage } from '../../wiki/links';
import { whenReady } from '../../wiki/memo/background';
import type { Database } from '../../wiki/memo/database';
import type { Wiki } from '../../wiki/memo/query';
import { pageAt, pageByTitle, pageNamesOf, pagesOf, type Page } from '../../wiki/pages';
import { locate } from '../../wiki/places';
import { requireEndpointOntologies } from '../choose-ontology';
import { CallError, exitStatus } from '../exit';
import { requirePages } from '../opened-wiki';
import { deliver } from '../output';
import { fitFor, say } from '../terminal';
import { wikiFolder } from '../wiki-folder';
import type { RenderOptions } from './render';

export async function runRender(name: string, options: RenderOptions): Promise<number> {
  const { out, fragment } = options;
  const extension = extname(out ?? '')
    .slice(1)
    .toLowerCase();
  const format = options.format ?? pageFormats.find((one) => pageExtensions[one] === extension) ?? 'html';
  if (format === 'docx' && out === undefined && process.stdout.isTTY)
    throw new CallError('A Word file is not for the terminal. Name a file with --out.');
  const root = wikiFolder(undefined, options.wiki);
  const wiki = openWiki(root);
  try {
    requirePages(wiki, root);
    const { file } = await whenReady(() => chosenPage(wiki, root, name));
    if (out !== undefined && pagesOf(wiki).some((page) => isSameFile(out, resolve(root, page.file))))
      throw new CallError(`${out} is a page of the wiki. Name another file with --out.`);
    await whenReady(() => requireEndpointOntologies(wiki));
    await readLatestBuilds(wiki, root);
    const changes = pageChanges(wiki, root);
    const page = await whenReady(() => renderPage(wiki, file, { changes }));
    const notes = page.faults.map(({ place, message }) => `${placeOf(locate(wiki, place)) ?? ''}: ${message}`);
    for (const note of unique(notes)) say(note);
    const content = fragment && format === 'html' ? htmlFragment(wiki, page) : await pageFile(wiki, page, format);
    await deliver(fitFor(out, content), out);
    return page.faults.some(({ isRefusal }) => isRefusal) ? exitStatus.problems : exitStatus.passed;
  } finally {
    wiki.dispose();
  }
}

function chosenPage(wiki: Wiki, root: string, name: string): Page {
  const page =
    pageByTitle(wiki, name) ??
    pageAt(wiki, name) ??
    pagesOf(wiki).find(({ file }) => isSameFile(name, resolve(root, file))) ??
    resolvePage(wiki, name)?.page;
  if (!page) throw new CallError(`There is no page ${quoted(name)}.${didYouMean(nearest(name, pageNamesOf(wiki)))}`);
  const fault = contentOf(wiki, page.file)?.fault;
  if (fault) throw new CallError(`${page.file} cannot be read. ${fault.message}`);
  return page;
}

async function readLatestBuilds(wiki: Database, root: string): Promise<void> {
  const history = new History(root);
  for (const dashboard of await history.dashboards()) {
    const [newest] = await history.summaries(dashboard, 1);
    const build = newest && (await history.details(dashboard, newest.number));
    if (build) setLatestBuild(wiki, build);
  }
}
