/** Pages and chapters by their opening words, and attachments. */
import { plainText, type Node } from '../../markup/tree';
import type { SymbolOf } from '../../symbols/symbol';
import { followAliases } from '../../wiki/aliases';
import { titleOf } from '../../wiki/articles';
import { headingNodesOf } from '../../wiki/headings';
import type { Wiki } from '../../wiki/memo/query';
import { factsOf } from '../../wiki/page-facts';
import { treeOf } from '../../wiki/trees';
import { unique } from '../../runtime/collections';
import { fact, shortened, type Documentation, type Paragraph } from './documentation';

const OPENING_LENGTH = 320;
const OPENING_LINES = 5;

export function describePage(wiki: Wiki, page: SymbolOf<'page'>): Documentation {
  const { file, name } = followAliases(wiki, page);
  const markups = unique(factsOf(wiki, file).blocks.map(({ block }) => `%%${block.markup}`));
  return [
    { title: page.name, note: file === page.file ? 'page' : `alias of ${name}` },
    ...openingOf(wiki, file, 0, Infinity),
    ...fact('Holds', markups),
  ];
}

export function describeHeading(wiki: Wiki, { file, anchor }: SymbolOf<'heading'>): Documentation {
  const headings = headingNodesOf(wiki, file);
  const heading = headings.find((one) => one.anchor === anchor);
  if (!heading) return [];
  const { end, level } = heading.node;
  const next = headings.find(({ node }) => node.start >= end && node.level <= level)?.node.start ?? Infinity;
  return [{ title: heading.text, note: `heading on ${titleOf(wiki, file)}` }, ...openingOf(wiki, file, end, next)];
}

export function describeAttachment({ name, page, file }: SymbolOf<'attachment'>): Documentation {
  const title = { title: name, note: `attachment of ${page}` };
  return isImage(name) ? [title, { image: file }] : [title];
}

export function isImage(name: string): boolean {
  return /\.(?:png|gif|jpe?g|webp|avif|bmp|svg|ico)$/i.test(name);
}

/** From the syntax tree, since rendering would run the page's queries and plugins. */
function openingOf(wiki: Wiki, file: string, from: number, to: number): Paragraph[] {
  const lines: string[] = [];
  const gather = (nodes: readonly Node[]): void => {
    for (const node of nodes) {
      if (lines.length >= OPENING_LINES || node.start >= to) return;
      if (node.end <= from) continue;
      if (node.kind === 'section' || node.kind === 'list') gather(node.children);
      const line = lineOf(node).replace(/\s+/g, ' ').trim();
      if (line !== '') lines.push(node.kind === 'item' ? `• ${line}` : line);
    }
  };
  gather(treeOf(wiki, file).children);
  return lines.length > 0 ? [{ text: shortened(lines.join('\n'), OPENING_LENGTH) }] : [];
}

function lineOf(node: Node): string {
  if (node.kind === 'definition') return node.children.map((part) => plainText([part])).join(': ');
  if (node.kind !== 'paragraph' && node.kind !== 'item') return '';
  return node.children
    .map((child) => (child.kind === 'break' || child.kind === 'list' ? ' ' : plainText([child])))
    .join('');
}
