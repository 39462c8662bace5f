/** The one gate between a page's content and HTML: what passes it can neither run script nor load anything unasked. */
import type { PageNode } from '../../../protocol/preview';
import { isExternal } from '../../markup/links';
import { groupBy } from '../../runtime/collections';
import type { Attributes, Element, Piece } from '../document/content';

/** How one kind of HTML writes what depends on where it is shown. What these give is trusted. */
export interface HtmlTarget {
  /** For an element's destination, image and place. */
  attributesOf(element: Element): Attributes;
  /** Whether an image from the web is loaded. If not, it becomes a link. */
  loads(url: string): boolean;
}

const PLAIN_ATTRIBUTES = new Set(
  `class id title lang dir alt width height colspan rowspan start open clear type name checked accesskey charset
  hreflang rel rev tabindex target`.split(/\s+/),
);
const HARMLESS_CALLS =
  /\b(?:rgba?|hsla?|calc|min|max|clamp|rotate|scale|translate[XY]?|(?:linear|radial)-gradient)\(/gi;

export function safeTree(pieces: readonly Piece[], target: HtmlTarget): PageNode[] {
  return pieces.map((piece) => (typeof piece === 'string' ? piece : safeElement(piece, target)));
}

function safeElement(from: Element, target: HtmlTarget): PageNode {
  const { href, src, style } = from.attributes;
  const webImage = from.tag === 'img' && /^https?:/i.test(src ?? '') ? src : undefined;
  if (webImage !== undefined && !target.loads(webImage)) {
    const attributes = { class: 'external web-image', href: webImage, title: webImage };
    return safeElement({ ...from, tag: 'a', attributes, children: [from.attributes.alt || webImage] }, target);
  }
  // Plain loops, since a long page has millions of elements.
  const attributes: Record<string, string> = {};
  const set = (name: string, value: string | undefined): void => {
    if (value !== undefined) attributes[name] = value;
  };
  for (const name in from.attributes) if (PLAIN_ATTRIBUTES.has(name)) set(name, from.attributes[name]);
  if (from.tag === 'a' && href !== undefined && isSafeAddress(href)) set('href', href);
  set('src', webImage);
  set('style', (style && safeStyle(style)) || undefined);
  const trusted = target.attributesOf(from);
  for (const name in trusted) set(name, trusted[name]);
  const children = from.tag === 'table' ? tableParts(from, target) : safeTree(from.children, target);
  return { tag: from.tag, attributes, children, svg: from.drawing?.svg.text };
}

/** A browser adds the `tbody` when it parses, but not when a tree is built node by node. */
function tableParts({ children }: Element, target: HtmlTarget): PageNode[] {
  const parts = groupBy(children, (child) => typeof child !== 'string' && child.tag === 'caption');
  const rows = safeTree(parts.get(false) ?? [], target);
  return [...safeTree(parts.get(true) ?? [], target), { tag: 'tbody', attributes: {}, children: rows }];
}

function isSafeAddress(href: string): boolean {
  return href.startsWith('#') || isExternal(href);
}

/** Keeps the declarations that only paint and lay out. A function may load a file, and an escape may hide its name. */
function safeStyle(css: string): string {
  return css
    .split(';')
    .map((declaration) => declaration.trim())
    .filter(
      (one) => /^[a-z][a-z-]*\s*:/i.test(one) && !/[(\\{}<@]|\/\*|^behavior/i.test(one.replace(HARMLESS_CALLS, '')),
    )
    .join('; ');
}
