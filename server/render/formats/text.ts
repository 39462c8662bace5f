/** A page as plain text: its words in reading order, with lists indented and tables in columns. */
import { eastAsianWidth } from 'get-east-asian-width';
import { classesOf, mapRuns, textIn, type Element, type Piece } from '../document/content';
import { contentsDepthOf } from '../document/outline';
import type { RenderedPage } from '../document/page';
import type { Drawing } from '../picture';

/** A wider cell does not widen its column. */
const MAX_COLUMN = 60;
/** The blocks whose parts follow each other with no empty line. */
const TIGHT = ['markup', 'markup-notes', 'rule', 'title-block', 'collapsebox'];

export function plainText({ content }: RenderedPage): string {
  const text = blocks(content, '\n\n');
  return text === '' ? '' : `${text}\n`;
}

function blocks(pieces: readonly Piece[], gap: string): string {
  return mapRuns(pieces, line, block).filter(Boolean).join(gap);
}

function line(pieces: readonly Piece[]): string {
  return inline(pieces)
    .split('\n')
    .map((one) => one.replace(/ +/g, ' ').trim())
    .join('\n')
    .trim();
}

function inline(pieces: readonly Piece[]): string {
  const textOf = (piece: Piece): string => {
    if (typeof piece === 'string') return piece.replace(/[\n\t]/g, ' ');
    if (piece.tag === 'br') return '\n';
    if (piece.tag === 'img') return `[${piece.attributes.alt ?? 'Image'}]`;
    return classesOf(piece).includes('placeholder') ? `[${inline(piece.children)}]` : inline(piece.children);
  };
  return pieces.map(textOf).join('');
}

function block(one: Element): string {
  const { tag, children, drawing } = one;
  if (drawing) return edgeList(drawing);
  switch (tag) {
    case 'pre':
      return textIn(children).trimEnd();
    case 'hr':
      return '—'.repeat(20);
    case 'ul':
    case 'ol':
      return children.map((item, index) => listItem(item, tag === 'ol' ? `${index + 1}. ` : '• ')).join('\n');
    case 'dd':
      return indented(blocks(children, '\n'), '    ');
    case 'table':
      return table(children.filter((row) => typeof row !== 'string'));
    default:
      return blocks(
        children,
        ['dl', 'details'].includes(tag) || classesOf(one).some((name) => TIGHT.includes(name)) ? '\n' : '\n\n',
      );
  }
}

function edgeList({ title, graph: { nodes, edges } }: Drawing): string {
  const labels = new Map(nodes.map(({ id, label }) => [id, label.replace(/\s+/g, ' ')]));
  const linked = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const lines = edges.map(({ source, target, label, bothWays }) =>
    [labels.get(source) ?? source, `${bothWays ? '←' : '–'}${label}→`, labels.get(target) ?? target].join(' '),
  );
  const unlinked = [...labels].flatMap(([id, label]) => (linked.has(id) ? [] : label));
  return [...(title ? [title] : []), ...lines, ...unlinked].join('\n');
}

function listItem(item: Piece, mark: string): string {
  if (typeof item === 'string') return item;
  const depth = contentsDepthOf(item);
  const lead = depth ? '  '.repeat(depth) : mark;
  return (lead + indented(blocks(item.children, '\n'), ' '.repeat(lead.length)).slice(lead.length)).trimEnd();
}

function indented(text: string, indent: string): string {
  return text.replace(/^(?=.)/gm, indent);
}

function table(parts: readonly Element[]): string {
  const rows = parts
    .filter(({ tag }) => tag === 'tr')
    .map(({ children }) => children.map((cell) => blocks([cell], ' ').replaceAll('\n', ' ')));
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, Math.min(widthOf(cell), MAX_COLUMN))));
  const lines = rows.map((row) =>
    row
      .map((cell, at) => cell + ' '.repeat(Math.max(0, (widths[at] ?? 0) - widthOf(cell))))
      .join('  ')
      .trimEnd(),
  );
  return [...lines, ...parts.filter(({ tag }) => tag === 'caption').map(({ children }) => line(children))].join('\n');
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
