import { nearest } from '../runtime/nearest';
import type { MarkupSyntax } from './block';

/** What decides, beside the text, how a page is parsed. */
export interface Dialect {
  /** By name and alias, in lower case. */
  readonly markups: ReadonlyMap<string, MarkupSyntax>;
  readonly camelCaseLinks: boolean;
}

const STYLES = `small sub sup strike ltr rtl commentbox information warning error quote center collapse collapsebox
  category tip graphbar sortable table-filter zebra-table columns tabbedSection tab tabbedAccordion accordion prettify
  slimbox reflection add-css`.split(/\s+/);

export function isKnownStyle(name: string): boolean {
  return STYLES.includes(name);
}

/** Styles take their options as a suffix: `tab-Overview`, `columns-300`. */
export function startsLikeStyle(name: string): boolean {
  return STYLES.some((style) => name.startsWith(style));
}

const RETIRED_MARKUPS = new Map([
  ['compile', 'Name the packages with @uses in a %%KnowledgeBase block.'],
  ['questiontree', 'Use %%Question.'],
  ['testsuiterunner', 'Run test cases with the TestCase test of a %%CIDashboard.'],
  ['testcaserunner', 'Run test cases with the TestCase test of a %%CIDashboard.'],
]);

export function isRetiredMarkup(name: string): boolean {
  return RETIRED_MARKUPS.has(name.toLowerCase());
}

export function nearestMarkup(name: string, dialect: Dialect): string | undefined {
  const hit = nearest(name.toLowerCase(), dialect.markups.keys());
  return hit === undefined ? undefined : dialect.markups.get(hit)?.name;
}

/** Why `%%name` is not understood, and the name that would mend it. */
export function explainUnknownMarkup(name: string, dialect: Dialect): { message: string; suggestion?: string } {
  const advice = RETIRED_MARKUPS.get(name.toLowerCase());
  if (advice !== undefined) return { message: `%%${name} is no longer a KnowWE markup. ${advice}` };
  const suggestion = nearestMarkup(name, dialect) ?? nearest(name, STYLES);
  const unknown = `Unknown markup %%${name.slice(0, 100)}.`;
  if (suggestion !== undefined) return { message: `${unknown} Did you mean %%${suggestion}?`, suggestion };
  return {
    message: `${unknown} If it is a style, close it with /%; if a plugin defines it, list it under "markups" in knowci.json.`,
  };
}
