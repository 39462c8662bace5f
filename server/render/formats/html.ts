/** A page as HTML text. */
import type { PageNode } from '../../../protocol/preview';
import { unique } from '../../runtime/collections';
import type { Wiki } from '../../wiki/memo/query';
import { elementsWhere, hasClass, textIn, type Image } from '../document/content';
import type { RenderedPage } from '../document/page';
import { localAddress, serverAddress } from './addresses';
import { PAGE_STYLE } from './page-style';
import { safeTree, type HtmlTarget } from './safe-tree';

const VOID_TAGS = new Set(['br', 'hr', 'img', 'input']);
const ENDS_LINE = /^(?:p|div|pre|h[r1-6]|[uod]l|li|table|tr|figure|details)$/;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/** The body alone, for another page to hold and to style. */
export function htmlFragment(wiki: Wiki, page: RenderedPage): string {
  const css = pictureStyles(page);
  return (css && `<style>${css}</style>\n`) + bodyOf(wiki, page, true);
}

/** One file that needs no other, and loads none. */
export function htmlFile(wiki: Wiki, page: RenderedPage): string {
  return `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(titleBlockText(page, 'title') ?? page.name)}</title>
<style>${PAGE_STYLE}${pictureStyles(page)}</style>
</head>
<body>
<main class="wiki-page">
${bodyOf(wiki, page, false)}</main>
</body>
</html>
`;
}

export function titleBlockText({ content }: RenderedPage, name: 'title' | 'author' | 'project'): string | undefined {
  const [line] = elementsWhere(content, (one) => hasClass(one, `document-${name}`));
  return line && textIn(line.children);
}

export function dataUrl({ bytes, mediaType }: Image): string {
  return `data:${mediaType};base64,${Buffer.from(bytes).toString('base64')}`;
}

/** The rules of the page's pictures, which hold no `<`. */
export function pictureStyles({ content }: RenderedPage): string {
  return unique(elementsWhere(content, ({ drawing }) => drawing?.css).map(({ drawing }) => drawing?.css)).join('\n');
}

function bodyOf(wiki: Wiki, { content }: RenderedPage, loadsWebImages: boolean): string {
  const target: HtmlTarget = {
    loads: () => loadsWebImages,
    attributesOf: ({ destination, image }) => ({
      href: destination && (serverAddress(wiki, destination) ?? localAddress(destination)),
      src: image && dataUrl(image),
    }),
  };
  // Piece by piece, so that a long page is never held twice.
  return content.map((piece) => written(safeTree([piece], target))).join('');
}

function written(nodes: readonly PageNode[]): string {
  return nodes.map(writtenNode).join('');
}

function writtenNode(node: PageNode): string {
  if (typeof node === 'string') return escaped(node);
  const { tag, attributes, children, svg } = node;
  let opener = `<${tag}`;
  for (const name in attributes)
    opener += name === 'open' || name === 'checked' ? ` ${name}` : ` ${name}="${escaped(attributes[name] ?? '')}"`;
  const inner = svg ?? written(children);
  // A parser drops the first line break in a `pre`.
  const lead = tag === 'pre' && inner.startsWith('\n') ? '\n' : '';
  const rest = VOID_TAGS.has(tag) ? '' : `${lead}${inner}</${tag}>`;
  return `${opener}>${rest}${ENDS_LINE.test(tag) ? '\n' : ''}`;
}

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? '');
}
