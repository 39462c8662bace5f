import type { Point } from '../../knowledge/model';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The point is its centre. */
export interface Box extends Point, Size {}

/** The course of one edge. */
export interface Course {
  /** From the origin's outline to the tip of the arrow. */
  readonly points: readonly Point[];
  /** The points are those of cubic curves, followed by the tip; otherwise they are corners. */
  readonly curved?: boolean;
  readonly label?: Box;
}

/** In the order of the flowchart's nodes and edges. */
export interface Arrangement {
  readonly boxes: readonly Box[];
  readonly courses: readonly Course[];
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
}

export function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function boxAround(a: Point, b: Point): Box {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function overlap(a: Box, b: Box, margin = 0): boolean {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + margin && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + margin
  );
}

export function segmentsOf(points: readonly Point[]): [Point, Point][] {
  return points.slice(1).map((point, index) => [points[index] ?? point, point]);
}

/** Where the line from the box's centre to the point leaves the box. */
export function outlineTowards(box: Box, point: Point): Point {
  const share = Math.min(box.width / 2 / Math.abs(point.x - box.x), box.height / 2 / Math.abs(point.y - box.y), 1);
  return towards(box, point, distance(box, point) * share);
}

export function boundsOf(boxes: Iterable<Point & Partial<Size>>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of boxes) {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  }
  return boxAround({ x: left, y: top }, { x: right, y: bottom });
}
