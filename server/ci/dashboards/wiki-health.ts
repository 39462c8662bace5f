/** The dashboard of a wiki that declares none. */
export const WIKI_HEALTH = 'Wiki health';

export const SETTINGS_TEST = 'Wiki:Settings';

/** Test lines by group. */
export const wikiHealthTests: Readonly<Record<string, readonly string[]>> = {
  'Pass 0: Settings': [`${SETTINGS_TEST} .*`],
  'Pass 1: Files, access and styles': ['Wiki:Files .*', 'Wiki:AccessRules .*', 'Wiki:Css .*'],
  'Pass 2: Page text': ['ArticleHasErrors .*', 'ArticleHasWarnings .*', 'Wiki:Links .*'],
  'Pass 3: Browsing': ['Wiki:Html .*', 'Wiki:Islands .*'],
  'Pass 4: Unused content': ['Wiki:Unreferenced .*'],
};
