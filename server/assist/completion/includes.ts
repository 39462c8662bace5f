/** The entries of an `%%Include` block: `Page`, `Page#Heading` and `Page@Name`, with or without brackets. */
import { headingSymbol } from '../../symbols/sources/links';
import { markupOfBlock } from '../../wiki/blocks';
import { headingsOf } from '../../wiki/headings';
import { partsOf } from '../../wiki/includes/parts';
import { pageByTitle } from '../../wiki/pages';
import type { BlockSite } from '../site';
import { pagesFor } from './addresses';
import { openLinkAt, type OpenLink } from './links';
import { gapOf, offer, spelt, type Entry, type Suggestion } from './suggestion';

export function completeInclude(site: BlockSite): Suggestion[] {
  const link = openLinkAt(site) ?? bareEntryAt(site);
  if (!link) return [];
  const [, title = '', divider, part = ''] = /^(.*?)([#@])(.*)$/.exec(link.target) ?? [];
  const page = pageByTitle(site.wiki, title.trim());
  const found = page
    ? offer(link.gapFor(part), divider === '#' ? chaptersOf(site, page.file) : namedBlocksOf(site, page.file))
    : pagesFor(site, link.gapFor(link.target));
  return spelt(found, (text) => link.close(text));
}

/** After `#`, `*` or `-`, words without brackets are a heading of the author's own. */
function bareEntryAt(site: BlockSite): OpenLink | undefined {
  const target = site.line.trimStart();
  if (/^[#*-]|[[\]]|\/\//.test(target)) return undefined;
  return { target, gapFor: (written) => gapOf(site, written, written !== target), close: (text) => text };
}

function chaptersOf({ wiki }: BlockSite, file: string): Entry[] {
  const definitions = partsOf(wiki, file).filter(({ kind }) => kind === 'definition');
  return [
    ...headingsOf(wiki, file).map((one): Entry => ({
      label: one.text,
      kind: 'heading',
      about: headingSymbol(file, one),
    })),
    ...definitions.map(({ names }): Entry => ({ label: names.at(-1) ?? '', kind: 'heading', detail: 'definition' })),
  ].filter(({ label }) => label !== '');
}

function namedBlocksOf({ wiki }: BlockSite, file: string): Entry[] {
  return partsOf(wiki, file).flatMap(({ block, names }) =>
    block === undefined
      ? []
      : names.map((label): Entry => ({ label, kind: 'name', detail: `%%${markupOfBlock(block)}` })),
  );
}
