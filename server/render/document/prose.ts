/** Plain JSPWiki markup, with the elements and classes that JSPWiki gives it. */
import { decodeHTMLStrict } from 'entities/decode';
import type { MarkupNode, Node, Plugin, Style, Variable } from '../../markup/tree';
import { element, heading, isBlock, mapRuns, type Attributes, type Content, type Piece, type Tag } from './content';
import { linkTo, renderLink } from './links';
import type { Scope } from './scope';
import { styledSection } from './styles';

const PLAIN = { item: 'li', term: 'dt', meaning: 'dd', definition: 'dl', row: 'tr' } as const;
const EMPHASIS = { bold: 'b', italic: 'i', monospace: 'tt' } as const;

export function renderProse(node: Exclude<Node, Plugin | MarkupNode | Variable>, scope: Scope): Content {
  const children = 'children' in node ? scope.render(node.children) : [];
  switch (node.kind) {
    case 'text':
      return node.value.includes('&') ? decodeHTMLStrict(node.value) : node.value;
    case 'paragraph':
      return mapRuns(children, (run) => element('p', {}, run), keep);
    case 'heading':
      return heading(node.level, scope.idOf(node), trimmed(children));
    case 'list':
      return element(node.ordered ? 'ol' : 'ul', {}, children);
    case 'item':
    case 'term':
    case 'meaning':
    case 'definition':
    case 'row':
      return element(PLAIN[node.kind], {}, trimmed(children));
    case 'table':
      return wikiTable(children);
    case 'cell':
      return element(node.header ? 'th' : 'td', {}, trimmed(children));
    case 'rule':
      return element('hr');
    case 'section':
      return styledSection(element('div', attributesOf(node.style), children), scope.rendering);
    case 'styled':
      return around('span', attributesOf(node.style), children);
    case 'bold':
    case 'italic':
    case 'monospace':
      return around(EMPHASIS[node.kind], {}, children);
    case 'preformatted':
      return node.isBlock
        ? element('pre', {}, node.value.replace(/^\n/, ''))
        : element('span', 'inline-code', node.value);
    case 'break':
      return element('br', { clear: node.clearsFloats ? 'all' : undefined });
    case 'link':
      return renderLink(node, scope);
    case 'attribute':
      // A server would show the other page instead.
      return (
        node.name.text === 'alias' &&
        element('span', 'remark', 'Alias of ', linkTo(node.value.text, node.value.text, scope))
      );
    case 'access':
      return undefined;
  }
}

export function wikiTable(rows: readonly Piece[], className?: string): Piece {
  for (const [index, row] of rows.entries())
    if (index % 2 === 0 && typeof row !== 'string') row.attributes.class = 'odd';
  return element('table', className ? `wikitable ${className}` : 'wikitable', rows);
}

export function tableOf(head: readonly Content[], rows: readonly (readonly Content[])[], className?: string): Piece {
  const row = (tag: Tag, cells: readonly Content[]): Piece =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  return wikiTable([row('th', head), ...rows.map((cells) => row('td', cells))], className);
}

const keep = (piece: Piece): Piece => piece;

/** Running text cannot hold the blocks that a plugin may give, so around those it becomes a `div`. */
function around(tag: Tag, attributes: Attributes, children: readonly Piece[]): Content {
  if (!children.some(isBlock)) return element(tag, attributes, children);
  if (tag === 'span') return element('div', attributes, children);
  return mapRuns(children, (run) => element(tag, {}, run), keep);
}

function attributesOf({ classes, css }: Style): Attributes {
  const named = /^\s*class\s*:([\w\s-]+)(?:;\s*)?$/.exec(css?.text ?? '')?.[1]?.trim();
  return { class: [...classes, named].filter(Boolean).join(' ') || undefined, style: named ? undefined : css?.text };
}

function trimmed(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    if (typeof piece !== 'string') return piece;
    const text = index === 0 ? piece.replace(/^[ \t]+/, '') : piece;
    return index === pieces.length - 1 && /[ \t]/.test(text.slice(-1)) ? text.trimEnd() : text;
  });
}
