/** Users' text in Graphviz's language. */

/** Graphviz knows the widths of `PICTURE_FONT` only by this name, and measures any other font as Times. */
export const DOT_FONT = 'Helvetica';

/** A quoted string in which backslashes and ampersands mean nothing special, and line breaks break the line. */
export function dotString(text: string): string {
  const escaped = text.replace(/[\\"]/g, '\\$&').replace(/&(?=#?\w+;)/g, '&amp;');
  return `"${escaped.replace(/\r\n?|\n/g, '\\n').replace(/\p{Cc}/gu, ' ')}"`;
}

/** A label in Graphviz's HTML-like notation, whose text is escaped already. */
export interface HtmlLabel {
  readonly html: string;
}

export type DotAttributes = Readonly<Record<string, string | number | HtmlLabel | undefined>>;

/** `[name="value", ...]`, without those that are undefined. */
export function dotAttributes(attributes: DotAttributes): string {
  const pairs = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return `${name}=${typeof value === 'object' ? `<${value.html}>` : dotString(String(value))}`;
  });
  return `[${pairs.join(', ')}]`;
}
