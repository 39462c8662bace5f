/** Pages, headings and attachments, before any markup's quoting. */
import { unique } from '../../runtime/collections';
import { pageSymbol } from '../../symbols/sources/addresses';
import { headingSymbol } from '../../symbols/sources/links';
import { homePageOf } from '../../wiki/articles';
import { attachmentsOf, splitAddress } from '../../wiki/attachments';
import { findHeading, headingsOf } from '../../wiki/headings';
import { query } from '../../wiki/memo/query';
import { attachmentFoldersOf, pageNamed, pagesOf } from '../../wiki/pages';
import type { Site } from '../site';
import { NameIndex } from './name-index';
import { offer, type Gap, type Suggestion } from './suggestion';

const pageIndexOf = query((wiki) => new NameIndex(pagesOf(wiki), ({ name }) => name));

const ownerIndexOf = query((wiki) => {
  const owners = unique(attachmentFoldersOf(wiki).keys()).filter((name) => pageNamed(wiki, name));
  return new NameIndex(owners, (name) => name);
});

export function pagesFor({ wiki }: Site, gap: Gap): Suggestion[] {
  return pageIndexOf(wiki)
    .find(gap.typed)
    .map((page) => ({ gap, label: page.name, kind: 'page', about: pageSymbol(page) }));
}

/** As a link names them: by their text, or by their anchor where the text would mean another heading or end the link. */
export function headingsFor({ wiki }: Site, gap: Gap, file: string): Suggestion[] {
  const headings = headingsOf(wiki, file).filter(({ anchor }) => anchor !== '');
  const entries = headings.map((heading) => {
    const isPlain = !/[[\]|#']/.test(heading.text) && findHeading(headings, heading.text) === heading;
    return {
      label: isPlain ? heading.text : heading.anchor,
      kind: 'heading' as const,
      about: headingSymbol(file, heading),
    };
  });
  return offer(gap, entries);
}

export interface AttachmentOptions {
  readonly accepts?: (name: string) => boolean;
  /** Offers those of other pages before their `Page/` is typed. */
  readonly ofOtherPages?: boolean;
}

/** The page's own by their name, and those of another as `Page/name`. */
export function attachmentsFor({ wiki, file }: Site, gap: Gap, options: AttachmentOptions = {}): Suggestion[] {
  const home = homePageOf(wiki, file);
  const of = (page: string, lead: string, typed: string): Suggestion[] => {
    const entries = attachmentsOf(wiki, page)
      .filter(({ name }) => options.accepts?.(name) ?? true)
      .map(({ name, file: stored }) => ({
        label: name,
        kind: 'attachment' as const,
        about: { kind: 'attachment' as const, name, page, file: stored },
      }));
    return offer({ ...gap, typed }, entries).map((one) => ({ ...one, gap, label: lead + one.label }));
  };
  if (gap.typed.includes('/')) {
    const { page, name } = splitAddress(wiki, home, gap.typed);
    return page === undefined ? [] : of(page, `${page}/`, name);
  }
  const others = options.ofOtherPages ? ownerIndexOf(wiki).find(gap.typed) : [];
  return [...of(home, '', gap.typed), ...others.flatMap((page) => (page === home ? [] : of(page, `${page}/`, '')))];
}
