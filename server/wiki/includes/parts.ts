/** The parts of a page that can be included on their own: chapters, definitions and blocks. */
import { annotationValue } from '../../markup/block';
import { unquoted, type Span } from '../../markup/text';
import { plainText, walk, type Definition, type Heading, type MarkupNode } from '../../markup/tree';
import { blockNodesOf, type BlockId } from '../blocks';
import { textOf } from '../inputs';
import { query, summary, type Wiki } from '../memo/query';
import { treeOf } from '../trees';

export interface Part {
  readonly kind: 'chapter' | 'definition' | 'block';
  /** What it answers to: as written, and without its markup. */
  readonly names: readonly string[];
  /** Of a chapter's heading. */
  readonly level?: number;
  readonly block?: BlockId;
}

interface PartNode {
  readonly part: Part;
  readonly node: Heading | Definition | MarkupNode;
}

/** In the order of the text. */
export const partNodesOf = query((wiki, file: string): readonly PartNode[] => {
  const ids = new Map([...blockNodesOf(wiki, file)].map(([id, node]) => [node.start, id]));
  const parts: PartNode[] = [];
  walk(treeOf(wiki, file).children, (node) => {
    if (node.kind === 'heading') {
      const names = [node.title.text, plainText(node.children).trim()];
      parts.push({ node, part: { kind: 'chapter', names, level: node.level } });
    } else if (node.kind === 'definition' && node.children[0]) {
      const { start, end, children } = node.children[0];
      const names = [textOf(wiki, file).slice(start + 1, end), plainText(children)].map((name) => name.trim());
      parts.push({ node, part: { kind: 'definition', names } });
    } else if (node.kind === 'markup' && ids.has(node.start)) {
      const name = annotationValue(node.block, 'name');
      parts.push({
        node,
        part: { kind: 'block', names: name ? [unquoted(name).text] : [], block: ids.get(node.start) },
      });
    }
  });
  return parts;
});

export const partsOf = summary((wiki, file: string): readonly Part[] =>
  partNodesOf(wiki, file).map(({ part }) => part),
);

/** The index of the first part that no longer belongs to the one at `index`. */
export function endOfPart(parts: readonly Part[], index: number): number {
  const level = parts[index]?.level;
  if (level === undefined) return index + 1;
  let end = index + 1;
  while (end < parts.length && (parts[end]?.level ?? Infinity) > level) end++;
  return end;
}

/** The text that a part covers; with no index, the page. It changes with every keystroke there. */
export function spanOfPart(wiki: Wiki, file: string, index: number | undefined): Span {
  const nodes = partNodesOf(wiki, file);
  const node = index === undefined ? undefined : nodes[index]?.node;
  const { length } = textOf(wiki, file);
  if (index === undefined || !node) return { start: 0, end: length };
  const end = node.kind === 'heading' ? nodes[endOfPart(partsOf(wiki, file), index)]?.node.start : node.end;
  return { start: node.start, end: end ?? length };
}
