/** A path, held by its last step, so that all the paths of a search share what they have in common. */
import type { Arc, Vertex } from '../flow-graph';

export type Step = Vertex | Arc;

export interface Trail {
  readonly vertex: Vertex;
  /** The edge that led here; none leads from a call to its start. */
  readonly arc?: Arc;
  /** The way through the called flowchart, where the step before is a call. */
  readonly inner?: Trail;
  readonly previous?: Trail;
  readonly first: Step;
  /** In nodes and edges, with those in called flowcharts. Nested calls can make this astronomical. */
  readonly length: number;
}

export function trailFrom(first: Step): Trail {
  return 'edge' in first ? { vertex: first.to, arc: first, first, length: 2 } : { vertex: first, first, length: 1 };
}

export function extended(previous: Trail, vertex: Vertex, arc?: Arc, inner?: Trail): Trail {
  const length = previous.length + (inner?.length ?? 0) + (arc ? 2 : 1);
  return { vertex, arc, inner, previous, first: previous.first, length };
}

/** The trail to a call, continued by a way that begins at the called start. */
export function continued(call: Trail, inner: Trail): Trail {
  const links: Trail[] = [];
  for (let link: Trail | undefined = inner; link; link = link.previous) links.push(link);
  return links.reduceRight((trail, link) => extended(trail, link.vertex, link.arc, link.inner), call);
}

/**
 * The nodes and edges in order. A trail longer than the limit is told without the insides of the calls that it passes
 * through, and if need be only its end, which then does not begin with `first`.
 */
export function stepsOf(trail: Trail, limit: number): Step[] {
  const backwards: Step[] = [];
  for (let link: Trail | undefined = trail; link && backwards.length < limit; link = link.previous) {
    backwards.push(link.vertex);
    if (link.arc) backwards.push(link.arc);
    if (link.inner && trail.length <= limit) backwards.push(...stepsOf(link.inner, limit).reverse());
  }
  return backwards.reverse();
}
