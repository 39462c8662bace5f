/** What a way or its guard would run into. */
import type { Point } from '../../knowledge/model';
import { boxAround, distance, overlap, segmentsOf, type Box, type Course, type Size } from './geometry';

/** What each fault is worth in pixels of detour. */
export const COST = { throughNode: 1500, alongEdge: 600, fork: 60, crossing: 70, hiddenLabel: 700, labelOnEdge: 550 };

/** No obstacle counts from further away. */
const CLEARANCE = 9;

export interface Stretch extends Box {
  /** The ends of its edge. Edges may run together from one point, or into one arrow. */
  readonly tail: Point | undefined;
  readonly tip: Point | undefined;
}

export interface Obstacles {
  readonly nodes: readonly Box[];
  readonly labels: readonly Box[];
  readonly stretches: readonly Stretch[];
}

export function stretchesOf({ points }: Course): Stretch[] {
  return segmentsOf(points).map(([start, end]) => {
    const { x, y, width, height } = boxAround(start, end);
    return { x, y, width, height, tail: points[0], tip: points.at(-1) };
  });
}

export function holds(box: Box, point: Point | undefined): boolean {
  return point !== undefined && overlap(box, { x: point.x, y: point.y, width: 1, height: 1 });
}

/** The obstacles of one edge. Its many possible ways run along few lines, so each line's are picked out once. */
export class Surroundings {
  private readonly rows = new Map<number, Obstacles>();
  private readonly columns = new Map<number, Obstacles>();

  constructor(
    private readonly all: Obstacles,
    private readonly label: Size = { width: 0, height: 0 },
  ) {}

  /** Stops counting at `enough`. */
  costOfWay(points: readonly Point[], enough: number): number {
    let cost = 0;
    const own = stretchesOf({ points });
    for (const stretch of own) {
      const { nodes, labels, stretches } = this.around(stretch);
      for (const node of nodes) {
        if (!overlap(node, stretch, 7)) continue;
        const touchesOwn =
          (stretch === own[0] && holds(node, stretch.tail)) || (stretch === own.at(-1) && holds(node, stretch.tip));
        if (!touchesOwn) cost += COST.throughNode;
      }
      if (cost >= enough) break;
      for (const label of labels) if (overlap(label, stretch, 3)) cost += COST.labelOnEdge;
      for (const other of stretches) if (overlap(other, stretch, 6)) cost += costOfMeeting(stretch, other);
    }
    return cost;
  }

  /** `segment` is the part of the way that the label sits on. */
  costOfLabel(label: Box, segment: Box): number {
    const { nodes, labels, stretches } = this.around(segment);
    let cost = 0;
    for (const node of nodes) if (overlap(node, label, CLEARANCE)) cost += COST.hiddenLabel;
    for (const other of labels) if (overlap(other, label, 3)) cost += COST.hiddenLabel;
    for (const stretch of stretches) if (overlap(stretch, label, 3)) cost += COST.labelOnEdge;
    return cost;
  }

  private around({ x, y, width, height }: Box): Obstacles {
    if (width > 0 && height > 0) return this.all;
    const [lines, level] = height === 0 ? [this.rows, y] : [this.columns, x];
    const known = lines.get(level);
    if (known) return known;
    const band = { x, y, ...this.label, [height === 0 ? 'width' : 'height']: Infinity };
    const isNear = (box: Box): boolean => overlap(box, band, CLEARANCE);
    const { nodes, labels, stretches } = this.all;
    const near = { nodes: nodes.filter(isNear), labels: labels.filter(isNear), stretches: stretches.filter(isNear) };
    lines.set(level, near);
    return near;
  }
}

function costOfMeeting(one: Stretch, other: Stretch): number {
  const [forks, merges] = [coincide(one.tail, other.tail), coincide(one.tip, other.tip)];
  if (forks !== merges) return forks ? COST.fork : 0;
  return one.width > one.height === other.width > other.height ? COST.alongEdge : COST.crossing;
}

function coincide(a: Point | undefined, b: Point | undefined): boolean {
  return a !== undefined && b !== undefined && distance(a, b) < 1;
}
