/** Below this length a search costs less than an index. */
const SHORT = 16;

/**
 * Makes a function that gives the position of the first item with a key, or -1. It is for lists that never change: a
 * long one is indexed when it is first searched.
 */
export function finderBy<T>(
  keysOf: (item: T) => string | readonly string[],
): (items: readonly T[], key: string) => number {
  const indexes = new WeakMap<readonly T[], Map<string, number>>();
  const has = (item: T, key: string): boolean => {
    const keys = keysOf(item);
    return typeof keys === 'string' ? keys === key : keys.includes(key);
  };
  const indexOf = (items: readonly T[]): Map<string, number> => {
    const index = new Map<string, number>();
    for (const [position, item] of items.entries())
      for (const key of [keysOf(item)].flat()) if (!index.has(key)) index.set(key, position);
    indexes.set(items, index);
    return index;
  };
  return (items, key) =>
    items.length < SHORT
      ? items.findIndex((item) => has(item, key))
      : ((indexes.get(items) ?? indexOf(items)).get(key) ?? -1);
}
