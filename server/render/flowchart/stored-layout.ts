/**
 * Puts nodes where their author did. Ours are not the size of those in KnowWE's editor, so rows and columns move apart
 * as far as the nodes and guards need, and keep their order.
 */
import type { Pace } from '../../knowledge/flow-graph';
import type { Point } from '../../knowledge/model';
import { addTo } from '../../runtime/collections';
import type { Figure, Figures, Link } from './figures';
import type { Arrangement, Box } from './geometry';
import { coursesOf } from './router';

interface Spot {
  readonly figure: Figure;
  readonly stored: Point;
  readonly centre: { x: number; y: number };
  readonly neighbours: { readonly spot: Spot; readonly link: Link }[];
}

/** Whether the positions say anything: generated flowcharts have none, or the same for all nodes. */
export function hasPositions({ figures }: Figures): boolean {
  const positions = figures.flatMap(({ node }) => (node.position ? `${node.position.x} ${node.position.y}` : []));
  return new Set(positions).size * 2 > figures.length;
}

export async function storedLayout({ figures, links }: Figures, pace: Pace): Promise<Arrangement> {
  const spots = spotsFor(figures);
  const ends = links.flatMap((link) => {
    const [from, to] = [spots[link.from], spots[link.to]];
    return from && to ? { link, from, to } : [];
  });
  for (const { link, from, to } of ends) {
    from.neighbours.push({ spot: to, link });
    to.neighbours.push({ spot: from, link });
  }
  spread(spots, COLUMNS);
  spread(spots, ROWS);
  const boxes = spots.map(({ centre, figure: { width, height } }): Box => ({ ...centre, width, height }));
  const corners = ends.map(({ link, from, to }) => link.edge.routingPoints.map((point) => cornerAt(point, from, to)));
  return { boxes, courses: await coursesOf({ figures, links }, boxes, corners, pace) };
}

const FARTHEST = 100_000;

function limited(coordinate: number): number {
  return Number.isNaN(coordinate) ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, coordinate));
}

/** The few nodes without a position get a row below the rest. */
function spotsFor(figures: readonly Figure[]): Spot[] {
  const bottom = figures.reduce((lowest, { node }) => Math.max(lowest, limited(node.position?.y ?? 0)), 0);
  let unplaced = 0;
  return figures.map((figure) => {
    const { x, y } = figure.node.position ?? { x: 20 + 180 * unplaced++, y: bottom + 90 };
    // A position is a corner; these are half the sizes of KnowWE's nodes.
    const [right, down] = figure.look.shape === 'pill' || figure.look.shape === 'note' ? [55, 16] : [75, 21];
    const stored = { x: limited(x) + right, y: limited(y) + down };
    return { figure, stored, centre: { ...stored }, neighbours: [] };
  });
}

interface Axis {
  readonly along: 'x' | 'y';
  readonly size: 'width' | 'height';
  /** Nodes this close were meant to be in line. */
  readonly tolerance: number;
  readonly gap: number;
  /** The stretch of the other axis in which a node needs room. */
  readonly band: (spot: Spot) => readonly [number, number];
}

const COLUMNS: Axis = {
  along: 'x',
  size: 'width',
  tolerance: 24,
  gap: 32,
  band: ({ stored }) => [stored.y - 11, stored.y + 11],
};

const ROWS: Axis = {
  along: 'y',
  size: 'height',
  tolerance: 12,
  gap: 22,
  band: ({ centre, figure }) => [centre.x - figure.width / 2 - 4, centre.x + figure.width / 2 + 4],
};

const STRIP = 4;
const ARROW_ROOM = 36;

function spread(spots: readonly Spot[], axis: Axis): void {
  const { along, size } = axis;
  const placed = new Set<Spot>();
  /** How far each strip across the axis is taken. */
  const skyline = new Map<number, number>();
  const stripsOf = (spot: Spot): number[] => {
    const [first, last] = axis.band(spot).map((end) => Math.floor(end / STRIP)) as [number, number];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  };
  const farSideOf = ({ centre, figure }: Spot): number => centre[along] + figure[size] / 2;
  const earliestFor = (spot: Spot): number => {
    const [low, high] = axis.band(spot);
    let side = Math.max(...stripsOf(spot).map((strip) => skyline.get(strip) ?? -Infinity)) + axis.gap;
    for (const { spot: other, link } of spot.neighbours) {
      const [otherLow, otherHigh] = axis.band(other);
      if (placed.has(other) && otherLow < high && low < otherHigh)
        side = Math.max(side, farSideOf(other) + ARROW_ROOM + (link.label?.[size] ?? 0));
    }
    return side + spot.figure[size] / 2;
  };

  let shift = 0;
  for (const [stored, lane] of lanesOf(spots, axis)) {
    const position = Math.ceil(lane.reduce((most, spot) => Math.max(most, earliestFor(spot)), stored + shift));
    shift = position - stored;
    for (const spot of lane) {
      // Nodes that were stored on top of one another end up below one another.
      spot.centre[along] = axis === ROWS ? Math.max(position, earliestFor(spot)) : position;
      placed.add(spot);
      for (const strip of stripsOf(spot))
        skyline.set(strip, Math.max(farSideOf(spot), skyline.get(strip) ?? -Infinity));
    }
  }
}

/** The rows or columns in order, by their stored coordinate. */
function lanesOf(spots: readonly Spot[], { along, tolerance }: Axis): Map<number, Spot[]> {
  const lanes = new Map<number, Spot[]>();
  let lane = -Infinity;
  for (const spot of spots.toSorted((a, b) => a.stored[along] - b.stored[along])) {
    if (spot.stored[along] - lane > tolerance) lane = spot.stored[along];
    addTo(lanes, lane, spot);
  }
  return lanes;
}

/** No fraction is this large on both axes, so such a routing point is in pixels. */
const LARGEST_FRACTION = 10;

function cornerAt(point: Point, from: Spot, to: Spot): Point {
  const inPixels = Math.min(Math.abs(point.x), Math.abs(point.y)) > LARGEST_FRACTION;
  const moved = (along: 'x' | 'y'): number => {
    const span = to.stored[along] - from.stored[along];
    const stored = limited(inPixels ? point[along] : from.stored[along] + point[along] * span);
    const share = (stored - from.stored[along]) / span;
    if (share > 0 && share < 1) return from.centre[along] + share * (to.centre[along] - from.centre[along]);
    const nearer = share >= 1 ? to : from;
    return nearer.centre[along] + stored - nearer.stored[along];
  };
  return { x: moved('x'), y: moved('y') };
}
