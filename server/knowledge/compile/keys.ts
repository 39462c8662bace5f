import { markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compiledBlocksOf } from '../../wiki/compilers';
import { query, sameData, type Wiki } from '../../wiki/memo/query';

/** A query about one thing in one knowledge base. */
export function perKnowledgeBase<Value, Key extends string>(
  compute: (wiki: Wiki, compiler: BlockId, key: Key) => Value,
  equals?: (a: Value, b: Value) => boolean,
): (wiki: Wiki, compiler: BlockId, key: Key) => Value {
  // A block id ends in a file name, which can hold any character but this one.
  const separator = '\0';
  const memoised = query<Value, string>((wiki, joined) => {
    const at = joined.indexOf(separator);
    return compute(wiki, joined.slice(0, at) as BlockId, joined.slice(at + 1) as Key);
  }, equals);
  return (wiki, compiler, key) => memoised(wiki, compiler + separator + key);
}

/** A query for the knowledge base's blocks of these markups, so that adding another kind of block disturbs no reader. */
export function blocksOfMarkups(...markups: string[]): (wiki: Wiki, compiler: BlockId) => readonly BlockId[] {
  return query(
    (wiki, compiler: BlockId) => compiledBlocksOf(wiki, compiler).filter((id) => markups.includes(markupOfBlock(id))),
    sameData,
  );
}
