/** The target of a `[link]`. */
import { isExternal } from '../../markup/links';
import { followAliases } from '../../wiki/aliases';
import { resolvePage } from '../../wiki/links';
import type { Site } from '../site';
import { attachmentsFor, headingsFor, pagesFor } from './addresses';
import { gapOf, spelt, type Gap, type Suggestion } from './suggestion';

/** `[[` and `~[` are a plain bracket. */
const OPEN_LINK = /(?<![[~])\[(?![[{])(?:[^[\]|]*\|)?([^[\]|]*)$/;
const UP_TO_CLOSER = /^[^[\]|#]*(?=[#|][^[\]]*\]|\])/;

export interface OpenLink {
  /** The target up to the cursor. */
  readonly target: string;
  /** The gap for the target's last part, which is given. */
  gapFor(written: string): Gap;
  /** Adds the closing bracket if there is none. */
  close(text: string): string | undefined;
}

export function openLinkAt(site: Site): OpenLink | undefined {
  const target = OPEN_LINK.exec(site.line)?.[1]?.trimStart();
  if (target === undefined) return undefined;
  const isClosed = UP_TO_CLOSER.test(site.after);
  return {
    target,
    gapFor: (written) => gapOf(site, written, true, isClosed ? UP_TO_CLOSER : /^/),
    close: (text) => (/[[\]|]/.test(text) ? undefined : isClosed ? text : `${text}]`),
  };
}

export function completeLink(site: Site): Suggestion[] {
  const link = openLinkAt(site);
  // `[1]` and `[#1]` are footnotes, and `[ ]` is a box to tick.
  if (!link || isExternal(link.target) || /^(?:#|\d+$)/.test(link.target) || site.line.endsWith('[ ')) return [];
  const { target } = link;
  const hash = target.indexOf('#');
  const gap = link.gapFor(target.slice(hash + 1));
  const page = hash < 0 ? undefined : resolvePage(site.wiki, target.slice(0, hash))?.page;
  if (page) return spelt(headingsFor(site, gap, followAliases(site.wiki, page).file), (text) => link.close(text));
  const whole = link.gapFor(target);
  const pages = spelt(pagesFor(site, whole), (name) => {
    const written = name.replace(/[[\]|]/g, '');
    return resolvePage(site.wiki, written)?.page.name === name ? written : undefined;
  });
  return spelt([...pages, ...attachmentsFor(site, whole)], (text) => link.close(text));
}
