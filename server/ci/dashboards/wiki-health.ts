/** The dashboard of a wiki that declares none. */
export const WIKI_HEALTH = 'Wiki health';

/** Test lines by group. */
export const wikiHealthTests: Readonly<Record<string, readonly string[]>> = {
  Pages: ['ArticleHasErrors .*', 'ArticleHasWarnings .*'],
  Links: ['Wiki:Links .*'],
};
