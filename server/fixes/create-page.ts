/** Creates the page that a link or an include names. */
import { isExternal } from '../markup/links';
import { lineEnd } from '../markup/text';
import { quoted } from '../runtime/words';
import { MAX_FILE_NAME_BYTES } from '../symbols/rename/moves';
import { homePageOf } from '../wiki/articles';
import { entriesOf, joinPath, textOf } from '../wiki/inputs';
import { resolveTarget } from '../wiki/links';
import type { Wiki } from '../wiki/memo/query';
import { cleanName, storableStem } from '../wiki/names';
import { exclusionOf, fileForNewPage, isPagePath, pageNameOfPath, WIKI_EXTENSION } from '../wiki/pages';
import type { Fault, Fix } from './fix';

export function createPage(wiki: Wiki, { file: from, start, end, replacement = '' }: Fault): Fix[] {
  const source = textOf(wiki, from);
  const written = source.slice(start, end);
  // The same codes stand on a mistyped URL, and on a part that an existing page lacks.
  if (isExternal(replacement) || /[#@]\s*$/.test(source.slice(Math.max(0, start - 4), start))) return [];
  if (resolveTarget(wiki, homePageOf(wiki, from), written).kind !== 'missing') return [];
  const name = cleanName(written);
  const file = name === '' ? undefined : fileFor(wiki, name, from);
  if (file === undefined) return [];
  const heading = /^#([^\]|'"]+)/.exec(source.slice(end, lineEnd(source, end)))?.[1]?.trim();
  const text = `!!! ${name}\n${heading && heading !== name ? `\n!! ${heading}\n` : ''}`;
  return [{ title: `Create the page ${quoted(name)}`, edits: [], newPage: { file, text } }];
}

/** A server's page gets the name that a server looks for; any other gets a sibling of its own kind. */
function fileFor(wiki: Wiki, name: string, from: string): string | undefined {
  const onServer = fileForNewPage(wiki, name);
  if (onServer === undefined) return undefined;
  const extension = isPagePath(from) ? WIKI_EXTENSION.exec(from)?.[0] : undefined;
  const folder = extension === undefined ? '' : from.slice(0, Math.max(0, from.lastIndexOf('/')));
  const stem = extension !== undefined && /^[\p{L}\p{N}][\p{L}\p{N} _-]*$/u.test(name) ? name : onServer.slice(0, -4);
  const fileName = storableStem(stem) + (extension ?? '.txt');
  const file = joinPath(folder, fileName);
  const isFree = entriesOf(wiki, folder).every((entry) => entry.name.toLowerCase() !== fileName.toLowerCase());
  const isPage = isPagePath(file) && pageNameOfPath(file) === name && !exclusionOf(wiki)(file);
  return isFree && isPage && Buffer.byteLength(fileName) <= MAX_FILE_NAME_BYTES ? file : undefined;
}
