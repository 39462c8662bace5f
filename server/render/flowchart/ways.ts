/** The ways, all at right angles, that an edge could take from one node to another. */
import type { Point } from '../../knowledge/model';
import { distance, type Box } from './geometry';

export interface End extends Box {
  /** Its left and right sides are not straight, so an edge can meet them only in the middle. */
  readonly pointed: boolean;
}

export interface Way {
  readonly points: readonly Point[];
  /** In pixels of length, whatever lies in its way. */
  readonly cost: number;
}

interface Port {
  readonly at: Point;
  /** A little outside, where the edge may first bend. */
  readonly outside: Point;
  readonly cost: number;
}

const STUB = 18;
const BEND_COST = 45;
/** On top of the length that it may save. */
const OFF_CENTRE_COST = 12;
const DETOURS = [30, 65, 120];

function portsOf({ x, y, width, height, pointed }: End): Port[] {
  const port = (at: Point, dx: number, dy: number, offset: number): Port => ({
    at,
    outside: { x: at.x + dx * STUB, y: at.y + dy * STUB },
    cost: offset === 0 ? 0 : OFF_CENTRE_COST + (dx === 0 ? width : height) / 4,
  });
  return [1, -1].flatMap((side) => [
    ...[0, -1, 1].map((offset) => port({ x: x + (offset * width) / 4, y: y + (side * height) / 2 }, 0, side, offset)),
    ...(pointed ? [0] : [0, -1, 1]).map((offset) =>
      port({ x: x + (side * width) / 2, y: y + (offset * height) / 4 }, side, 0, offset),
    ),
  ]);
}

/** A single line, where the nodes face each other. */
export function straightWays(from: End, to: End): Way[] {
  const ways: Way[] = [];
  for (const [along, size, across, breadth] of AXES) {
    const side = Math.sign(to[along] - from[along]);
    const [start, end] = [from[along] + (side * from[size]) / 2, to[along] - (side * to[size]) / 2];
    const slack = (box: End): number => (along === 'x' && box.pointed ? 0 : box[breadth] / 2 - (box.pointed ? 16 : 9));
    const low = Math.max(from[across] - slack(from), to[across] - slack(to));
    const high = Math.min(from[across] + slack(from), to[across] + slack(to));
    if ((end - start) * side <= 0 || low > high) continue;
    const level = Math.max(low, Math.min(high, to[across]));
    const points = [start, end].map((at) => (along === 'x' ? { x: at, y: level } : { x: level, y: at }));
    ways.push({ points, cost: Math.abs(end - start) });
  }
  return ways;
}

const AXES = [
  ['x', 'width', 'y', 'height'],
  ['y', 'height', 'x', 'width'],
] as const;

/** With up to four bends; `roundabout` ones swing wide of both nodes. */
export function bentWays(from: End, to: End, roundabout: boolean): Way[] {
  const ways: Way[] = [];
  const arrivals = portsOf(to);
  for (const leaving of portsOf(from)) {
    for (const arriving of arrivals) {
      if (distance(leaving.at, arriving.at) === 0 || (roundabout && leaving.cost > 0 && arriving.cost > 0)) continue;
      const [a, b] = [leaving.outside, arriving.outside];
      const add = (...corners: Point[]): void => {
        const points = withoutIdleCorners([leaving.at, a, ...corners, b, arriving.at]);
        if (!points) return;
        const length = points.reduce((sum, point, index) => sum + distance(points[index - 1] ?? point, point), 0);
        ways.push({ points, cost: length + (points.length - 2) * BEND_COST + leaving.cost + arriving.cost });
      };
      const levels = (one: number, other: number): number[] =>
        roundabout
          ? DETOURS.flatMap((detour) => [Math.min(one, other) - detour, Math.max(one, other) + detour])
          : [(one + other) / 2, one, other];
      for (const x of levels(a.x, b.x)) add({ x, y: a.y }, { x, y: b.y });
      for (const y of levels(a.y, b.y)) add({ x: a.x, y }, { x: b.x, y });
    }
  }
  return ways;
}

/** Undefined for a way that doubles back on itself. */
function withoutIdleCorners(points: readonly Point[]): Point[] | undefined {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (last && distance(last, point) === 0) continue;
    const onward =
      before && last ? (last.x - before.x) * (point.x - last.x) + (last.y - before.y) * (point.y - last.y) : 0;
    if (onward < 0) return undefined;
    if (onward > 0) kept.pop();
    kept.push(point);
  }
  return kept;
}
