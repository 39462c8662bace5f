import { addTo, unique } from '../../runtime/collections';

/**
 * One order that keeps the order of each sequence, and otherwise that of first appearance. `contradictions` are the
 * items for which that is impossible.
 */
export function mergeOrder(sequences: readonly (readonly string[])[]): { order: string[]; contradictions: string[] } {
  const all = unique(sequences.flat());
  if (sequences.length < 2) return { order: all, contradictions: [] };
  const before = new Map<string, string[]>();
  for (const sequence of sequences.map(unique)) {
    for (const [index, item] of sequence.slice(1).entries()) addTo(before, item, sequence[index] as string);
  }
  const placed = new Set<string>();
  const entered = new Set<string>();
  const contradictions = new Set<string>();
  for (const first of all) {
    const path = entered.has(first) ? [] : [first];
    for (let item; (item = path.at(-1)) !== undefined;) {
      entered.add(item);
      const earlier = before.get(item)?.pop();
      if (earlier === undefined) placed.add(path.pop() as string);
      else if (!entered.has(earlier)) path.push(earlier);
      else if (!placed.has(earlier)) contradictions.add(item);
    }
  }
  return { order: contradictions.size > 0 ? all : [...placed], contradictions: [...contradictions] };
}
