/** The ways by which an included text leads back to the block that includes it. */
import { addTo } from '../../runtime/collections';
import { blocksNamed } from '../articles';
import type { BlockId } from '../blocks';
import { query, sameData, type Wiki } from '../memo/query';
import { includesOfBlock, nestedBlocks, type Include, type Included } from './includes';

/** Each include has its own search, so a long chain would cost the square of its length. */
const MAX_SEARCHED = 100;

interface Step {
  readonly by: Include;
  readonly to: BlockId;
}

const stepsFrom = query(
  (wiki, id: BlockId): readonly Step[] =>
    includesOfBlock(wiki, id).flatMap((by) =>
      by.resolution?.kind === 'found' ? nestedBlocks(wiki, by.resolution).map((to) => ({ by, to })) : [],
    ),
  sameData,
);

/** The includes on the shortest way back to `block`, if there is one. */
export function wayBack(wiki: Wiki, block: BlockId, included: Included): Include[] | 'too long to tell' | undefined {
  const nested = nestedBlocks(wiki, included);
  const reachedBy = new Map<BlockId, Include | undefined>(nested.map((id) => [id, undefined]));
  let searched = 0;
  for (const id of reachedBy.keys()) {
    if (reachedBy.has(block)) break;
    if (++searched > MAX_SEARCHED) {
      const rings = ringsOf(wiki);
      return nested.some((other) => rings.get(other) === rings.get(block)) ? 'too long to tell' : undefined;
    }
    for (const { by, to } of stepsFrom(wiki, id)) if (!reachedBy.has(to)) reachedBy.set(to, by);
  }
  if (!reachedBy.has(block)) return undefined;
  const way: Include[] = [];
  for (let by = reachedBy.get(block); by; by = reachedBy.get(by.block)) way.unshift(by);
  return way;
}

/** Blocks that lead to each other have the same value: they are a strongly connected component. */
const ringsOf = query((wiki): ReadonlyMap<BlockId, BlockId> => {
  const includers = new Map<BlockId, BlockId[]>();
  const finished: BlockId[] = [];
  const entered = new Set<BlockId>();
  const stack = blocksNamed(wiki, 'Include').map((id) => ({ id, isLeaving: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { id, isLeaving } = top;
    if (isLeaving) finished.push(id);
    if (entered.has(id)) continue;
    entered.add(id);
    stack.push({ id, isLeaving: true });
    for (const { to } of stepsFrom(wiki, id)) {
      addTo(includers, to, id);
      stack.push({ id: to, isLeaving: false });
    }
  }

  const rings = new Map<BlockId, BlockId>();
  for (const root of finished.reverse()) {
    const reached = [root];
    for (let id = reached.pop(); id !== undefined; id = reached.pop()) {
      if (rings.has(id)) continue;
      rings.set(id, root);
      for (const includer of includers.get(id) ?? []) reached.push(includer);
    }
  }
  return rings;
}, sameData);
