/** Where a new definition goes. */
import type { Block } from '../markup/block';
import { lineEnd } from '../markup/text';
import { quoted } from '../runtime/words';
import { titleOf } from '../wiki/articles';
import { blockNodesOf, blockOf, fileOfBlock, type BlockId } from '../wiki/blocks';
import { compiledBlocksOf, compilersOfBlock } from '../wiki/compilers';
import { textOf } from '../wiki/inputs';
import type { Wiki } from '../wiki/memo/query';
import { writtenRules } from '../wiki/packages';
import { pageAt } from '../wiki/pages';
import { at, editInBlock, type Edit } from './fix';

/** The block that lacks a definition, and the compilers in which it does. */
export interface User {
  readonly id: BlockId;
  readonly compilers: readonly BlockId[];
}

/**
 * Of the blocks that all those compilers read, one on the user's page, else the one with the highest `fitness`. A block
 * whose fitness is undefined does not do, nor does one in an attachment.
 */
export function bestHome(
  wiki: Wiki,
  { id: user, compilers }: User,
  fitness: (block: Block, id: BlockId) => number | undefined,
): BlockId | undefined {
  const rated = compilers
    .slice(0, 1)
    .flatMap((compiler) => compiledBlocksOf(wiki, compiler))
    .flatMap((id) => {
      const block = blockOf(wiki, id);
      const score = block.form === 'multi-line' && pageAt(wiki, fileOfBlock(id)) ? fitness(block, id) : undefined;
      return score === undefined ? [] : { id, score, isNear: Number(fileOfBlock(id) === fileOfBlock(user)) };
    });
  return rated
    .sort((a, b) => b.isNear - a.isNear || b.score - a.score)
    .find(({ id }) => compilers.every((compiler) => compilersOfBlock(wiki, id).includes(compiler)))?.id;
}

/** Adds lines to the content of a multi-line block. */
export function appendTo(wiki: Wiki, id: BlockId, lines: readonly string[]): Edit {
  const { content, text } = blockOf(wiki, id);
  return editInBlock(wiki, id, at(lineEnd(text, content.text === '' ? 0 : content.end)), `\n${lines.join('\n')}`);
}

/** A new block above the user, and in its packages. */
export function newBlockFor(wiki: Wiki, user: BlockId, markup: string, lines: readonly string[]): Edit {
  const packages = writtenRules(wiki, user).map(({ text }) => `@package: ${text}`);
  return aboveBlock(wiki, user, [`%%${markup}`, ...lines, ...packages, '%'].join('\n'));
}

export function aboveBlock(wiki: Wiki, id: BlockId, text: string): Edit {
  const file = fileOfBlock(id);
  const before = textOf(wiki, file).slice(0, blockNodesOf(wiki, file).get(id)?.start);
  return { file, ...at(before.lastIndexOf('\n') + 1), text: `${text}\n\n` };
}

/** For a title: the page that an edit changes, unless it is the one at hand. */
export function elsewhere(wiki: Wiki, edit: Edit, file: string): string {
  return edit.file === file ? '' : ` on ${quoted(titleOf(wiki, edit.file))}`;
}
