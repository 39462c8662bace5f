/** Takes out the edges that tell nothing new. */
import { compareText, groupBy } from '../../runtime/collections';
import type { GraphEdge } from './graph';
import type { ContentOptions } from './options';
import { SUB_PROPERTY_OF, type Vocabulary } from './vocabulary';

/** Of two opposite edges, the one whose predicate and then source sort first gives the direction. */
export function simplify(
  edges: readonly GraphEdge[],
  vocabulary: Vocabulary,
  { showRedundant, showInverse }: Pick<ContentOptions, 'showRedundant' | 'showInverse'>,
): GraphEdge[] {
  const sorted = edges.toSorted(
    (a, b) =>
      compareText(a.predicate, b.predicate) || compareText(a.source, b.source) || compareText(a.target, b.target),
  );
  const byPair = groupBy(sorted, ({ source, target }) => JSON.stringify([source, target].sort()));
  return [...byPair.values()]
    .flatMap((all) => {
      let left = all;
      if (!showRedundant) {
        const general = new Set(all.flatMap(({ predicate }) => vocabulary.strictlyAbove(predicate, SUB_PROPERTY_OF)));
        left = left.filter((edge) => edge.source !== edge.target && !general.has(edge.predicate));
        left = joinOpposites(left, (one, other) => one.label === other.label && one.label);
      }
      if (showInverse) return left;
      return joinOpposites(
        left,
        (one, other) => vocabulary.areInverses(one.predicate, other.predicate) && `${one.label} | ${other.label}`,
      );
    })
    .sort((a, b) => compareText(a.source, b.source) || compareText(a.target, b.target));
}

/** All edges join the same two nodes. `jointLabel` is false for two that stay apart. */
function joinOpposites(
  edges: readonly GraphEdge[],
  jointLabel: (one: GraphEdge, other: GraphEdge) => string | false,
): GraphEdge[] {
  const hasOpposites = edges.some(({ target, bothWays }) => bothWays || target === edges[0]?.source);
  if (!hasOpposites) return [...edges];
  const waiting = new Set(edges);
  const joined: GraphEdge[] = [];
  for (const edge of waiting) {
    waiting.delete(edge);
    joined.push(withPartner(edge));
  }
  return joined;

  function withPartner(edge: GraphEdge): GraphEdge {
    for (const other of waiting) {
      const isOpposite = edge.bothWays ? other.bothWays : !other.bothWays && other.source === edge.target;
      const label = isOpposite && jointLabel(edge, other);
      if (label === false) continue;
      waiting.delete(other);
      const statements = [...edge.statements, ...other.statements];
      return { ...edge, label, bothWays: true, color: edge.color ?? other.color, statements };
    }
    return edge;
  }
}
