/** What a link's target means. */
import { findAttachment, type Attachment } from './attachments';
import { query, type Wiki } from './memo/query';
import { cleanName, pluralTwin, wikify } from './names';
import { pageNamed, pageNamesOf, type Page } from './pages';
import { settingsOf } from './settings';

export interface PageMatch {
  readonly page: Page;
  /** `plural` and `literal` are ways that not every server has. */
  readonly by: 'name' | 'plural' | 'literal';
}

export type Target =
  | ({ readonly kind: 'page'; readonly heading?: string } & PageMatch)
  | { readonly kind: 'attachment'; readonly attachment: Attachment }
  | { readonly kind: 'special'; readonly name: string }
  /** Stock prefixes have their URL in the server's settings. */
  | { readonly kind: 'interwiki'; readonly prefix: string; readonly url?: string }
  /** `name` is the target without any `#heading`. */
  | { readonly kind: 'missing'; readonly name: string };

/** Pages that a server provides without a file. */
export const SPECIAL_PAGES =
  'CreateGroup NewGroup Search FindPage Login Logout CreateProfile EditProfile Preferences UserPreferences Workflow'.split(
    ' ',
  );

const STOCK_INTERWIKI =
  'JSPWiki Edit Raw Reader Group RSS WikiWikiWeb TWiki MeatballWiki Wikipedia Google Location Doc JIRA'.split(' ');

export function interWikiPrefixes(wiki: Wiki): string[] {
  return [...Object.keys(settingsOf(wiki).interWiki ?? {}), ...STOCK_INTERWIKI];
}

/** Few wikis have such a page, and the others need not look for one with each link to a heading. */
const anyNameHasHash = query((wiki) => pageNamesOf(wiki).some((name) => name.includes('#')));

/** Resolves the target of a local link that stands on the page named `from`. */
export function resolveTarget(wiki: Wiki, from: string, target: string): Target {
  const colon = target.indexOf(':');
  if (colon > 0 && interWikiPrefixes(wiki).includes(target.slice(0, colon))) {
    const prefix = target.slice(0, colon);
    return {
      kind: 'interwiki',
      prefix,
      url: settingsOf(wiki).interWiki?.[prefix]?.replaceAll('%s', () => target.slice(colon + 1)),
    };
  }
  const attachment = findAttachment(wiki, from, target);
  if (attachment) return { kind: 'attachment', attachment };

  const hash = target.indexOf('#');
  const hashedPage = hash >= 0 && anyNameHasHash(wiki) ? pageNamed(wiki, target.normalize()) : undefined;
  if (hashedPage) return { kind: 'page', page: hashedPage, by: 'literal' };
  const name = hash < 0 ? target : target.slice(0, hash).trimEnd();
  const match = resolvePage(wiki, name);
  if (match)
    return { kind: 'page', page: match.page, by: match.by, heading: hash < 0 ? undefined : target.slice(hash + 1) };
  const special = SPECIAL_PAGES.find((page) => page === cleanName(name) || page === wikify(name));
  return special === undefined ? { kind: 'missing', name } : { kind: 'special', name: special };
}

/** Tries the names that a server tries, in its order, and then the text as it stands. */
export function resolvePage(wiki: Wiki, text: string): PageMatch | undefined {
  const cleaned = cleanName(text);
  const plain = pageNamed(wiki, cleaned);
  if (plain) return { page: plain, by: 'name' };

  const { matchPlurals } = settingsOf(wiki);
  const camelCase = wikify(text);
  const literal: [string, PageMatch['by']] = [text.trim().normalize(), 'literal'];
  const candidates: (typeof literal)[] = matchPlurals
    ? [[pluralTwin(cleaned), 'name'], [camelCase, 'name'], [pluralTwin(camelCase), 'name'], literal]
    : [[camelCase, 'name'], literal];
  if (matchPlurals === undefined) candidates.push([pluralTwin(cleaned), 'plural'], [pluralTwin(camelCase), 'plural']);
  for (const [name, by] of candidates) {
    const page = pageNamed(wiki, name);
    if (page) return { page, by };
  }
  return undefined;
}
