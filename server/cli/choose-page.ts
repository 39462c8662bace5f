/** Which page a call means. */
import { resolve } from 'node:path';
import { isSameFile } from '../host/paths';
import { didYouMean, nearest } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import { contentOf } from '../wiki/inputs';
import { resolvePage } from '../wiki/links';
import type { Wiki } from '../wiki/memo/query';
import { pageAt, pageByTitle, pageNamesOf, pagesOf, type Page } from '../wiki/pages';
import { CallError } from './exit';

/** By its name, its file in the wiki, a path from the current folder, or as a link would find it. */
export function choosePage(wiki: Wiki, root: string, name: string): Page {
  const page =
    pageByTitle(wiki, name) ?? pageAt(wiki, name) ?? pageAtPath(wiki, root, name) ?? resolvePage(wiki, name)?.page;
  if (!page) throw new CallError(`There is no page ${quoted(name)}.${didYouMean(nearest(name, pageNamesOf(wiki)))}`);
  const fault = contentOf(wiki, page.file)?.fault;
  if (fault) throw new CallError(`${page.file} cannot be read. ${fault.message}`);
  return page;
}

/** A picture or a document in a page's place would be a lost page. */
export function requireNoPage(wiki: Wiki, root: string, out: string | undefined): void {
  if (out !== undefined && pageAtPath(wiki, root, out))
    throw new CallError(`${out} is a page of the wiki. Name another file with --out.`);
}

function pageAtPath(wiki: Wiki, root: string, path: string): Page | undefined {
  return pagesOf(wiki).find(({ file }) => isSameFile(path, resolve(root, file)));
}
