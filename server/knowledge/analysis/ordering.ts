/** Depth-first order and strongly connected components of any graph, without recursion. */
import { addTo } from '../../runtime/collections';
import type { Pace } from '../flow-graph';

/**
 * The rank at which a depth-first search finishes each node that it reaches, in that order. An edge closes a cycle
 * exactly if it does not lead to a lower rank.
 */
export async function finishingRanks<T>(
  roots: readonly T[],
  successorsOf: (node: T) => readonly T[],
  pace: Pace,
): Promise<Map<T, number>> {
  const ranks = new Map<T, number>();
  const seen = new Set<T>();
  const stack: { node?: T; rest: Iterator<T, undefined> }[] = [{ rest: roots.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value: node } = top.rest.next();
    if (done) {
      stack.pop();
      if (top.node !== undefined) ranks.set(top.node, ranks.size);
    } else if (!seen.has(node)) {
      await pace();
      seen.add(node);
      stack.push({ node, rest: successorsOf(node).values() });
    }
  }
  return ranks;
}

/** Each component comes before all those that it leads to. */
export async function componentsOf<T>(
  ranks: ReadonlyMap<T, number>,
  successorsOf: (node: T) => readonly T[],
  pace: Pace,
): Promise<Set<T>[]> {
  const predecessors = new Map<T, T[]>();
  for (const node of ranks.keys()) for (const next of successorsOf(node)) addTo(predecessors, next, node);
  const unplaced = new Set([...ranks.keys()].reverse());
  const components: Set<T>[] = [];
  for (const root of unplaced) {
    const component = new Set([root]);
    unplaced.delete(root);
    for (const node of component) {
      await pace();
      for (const earlier of predecessors.get(node) ?? []) if (unplaced.delete(earlier)) component.add(earlier);
    }
    components.push(component);
  }
  return components;
}
