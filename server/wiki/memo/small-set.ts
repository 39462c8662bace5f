/** A set that is an exactly sized array while it is small. A wiki has hundreds of thousands, mostly of one or two. */
export type SmallSet<T> = readonly T[] | Set<T>;

const MAX_ARRAY = 8;

export function withItem<T extends object>(set: SmallSet<T>, item: T): SmallSet<T> {
  if (set instanceof Set) return set.add(item);
  if (set.length === 0) return [item];
  if (set.includes(item)) return set;
  return set.length < MAX_ARRAY ? set.concat([item]) : new Set(set).add(item);
}

export function withoutItem<T extends object>(set: SmallSet<T>, item: T): SmallSet<T> {
  if (!(set instanceof Set)) return set.filter((one) => one !== item);
  set.delete(item);
  return set;
}

export function isEmpty<T>(set: SmallSet<T>): boolean {
  return (set instanceof Set ? set.size : set.length) === 0;
}
