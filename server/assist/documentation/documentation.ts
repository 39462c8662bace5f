/** What hovers and completion lists say about something. It holds plain text; an editor's format is applied last. */
import type { WikiSymbol } from '../../symbols/symbol';
import type { Place } from '../../wiki/places';

export type Paragraph =
  | { readonly code: string }
  | { readonly title: string; readonly note?: string }
  | { readonly text: string }
  /** A registered description, in which backticks mark code. */
  | { readonly prose: string }
  | { readonly items: readonly { readonly term: string; readonly prose: string }[] }
  | { readonly label: string; readonly values: readonly string[] }
  | { readonly label: string; readonly links: readonly { readonly text: string; readonly place: Place }[] }
  /** The file of an image. */
  | { readonly image: string };

export type Documentation = readonly Paragraph[];

/** Plain data, so that it can travel with a suggestion until its documentation is asked for. */
export type Subject =
  | WikiSymbol
  | { readonly kind: 'markup' | 'plugin'; readonly name: string }
  | { readonly kind: 'said'; readonly documentation: Documentation };

const MAX_VALUES = 12;

export function said(...documentation: Paragraph[]): Subject {
  return { kind: 'said', documentation };
}

/** Nothing where there are no values. */
export function fact(label: string, values: readonly (string | undefined)[]): Paragraph[] {
  const given = values.filter((value): value is string => value !== undefined && value !== '');
  const shown = given.slice(0, MAX_VALUES).map((value) => shortened(value, 200));
  if (given.length > shown.length) shown.push(`and ${given.length - shown.length} more`);
  return shown.length > 0 ? [{ label, values: shown }] : [];
}

export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit).replace(/\s+\S{0,30}$|[\ud800-\udbff]$/, '')}…`;
}
