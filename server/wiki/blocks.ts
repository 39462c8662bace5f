/** A page's active `%%` blocks, each under an id that outlasts edits to the rest of the page. */
import type { Block } from '../markup/block';
import type { MarkupNode } from '../markup/tree';
import { query, summary } from './memo/query';
import { factsOf } from './page-facts';

/** The nth block of one markup in one file. */
export type BlockId = string & { readonly brand: 'BlockId' };

export function markupOfBlock(id: BlockId): string {
  return id.slice(0, id.indexOf(' '));
}

/** Counted from 1 among the file's blocks of that markup. */
export function ordinalOfBlock(id: BlockId): number {
  return parseInt(id.slice(id.indexOf(' ') + 1));
}

export function fileOfBlock(id: BlockId): string {
  return id.slice(id.indexOf(' ', id.indexOf(' ') + 1) + 1);
}

const NO_BLOCKS: ReadonlyMap<BlockId, MarkupNode> = new Map();

/** With their places on the page, so this changes with every keystroke there. */
export const blockNodesOf = query((wiki, file: string): ReadonlyMap<BlockId, MarkupNode> => {
  const { blocks } = factsOf(wiki, file);
  if (blocks.length === 0) return NO_BLOCKS;
  const nodes = new Map<BlockId, MarkupNode>();
  const counts = new Map<string, number>();
  for (const node of blocks) {
    if (node.state !== 'active') continue;
    const ordinal = (counts.get(node.block.markup) ?? 0) + 1;
    counts.set(node.block.markup, ordinal);
    nodes.set(`${node.block.markup} ${ordinal} ${file}` as BlockId, node);
  }
  return nodes;
});

/** In the order of the text. */
export const blockIdsOf = summary((wiki, file: string): readonly BlockId[] => [...blockNodesOf(wiki, file).keys()]);

/** Changes only when the block's own text does. Throws for an id that no longer exists. */
export const blockOf = summary(
  (wiki, id: BlockId): Block => {
    const node = blockNodesOf(wiki, fileOfBlock(id)).get(id);
    if (!node) throw new Error(`The block ${id} is gone.`);
    return node.block;
  },
  (a, b) => a.text === b.text,
);
