/** Chooses for each edge the way, and the spot for its guard, that gets least in the way of all else. */
import type { Point } from '../../knowledge/model';
import type { Figure, Link } from './figures';
import { boxAround, distance, outlineTowards, overlap, segmentsOf, towards } from './geometry';
import type { Box, Course, Size } from './geometry';
import { bentWays, straightWays, type End, type Way } from './ways';

/** What each fault is worth in pixels of detour. */
const COST = { throughNode: 1500, alongEdge: 400, crossing: 70, hiddenLabel: 700, labelOnEdge: 550 };

/** Beyond this many, edges are straight lines: weighing them all against one another would take too long. */
const MOST_ROUTED = 200;

interface Stretch extends Box {
  /** Where its edge ends. Edges may run together if they end in the same arrow. */
  readonly tip: Point | undefined;
}

interface Choice {
  readonly course: Course;
  readonly cost: number;
}

export class Router {
  private readonly ends: readonly End[];
  private stretches: Stretch[] = [];
  private labels: Box[] = [];

  constructor(figures: readonly Figure[], boxes: readonly Box[]) {
    const isPointed = (index: number): boolean => ['pill', 'hexagon'].includes(figures[index]?.look.shape ?? '');
    this.ends = boxes.map((box, index) => ({ ...box, pointed: isPointed(index) }));
  }

  /** `corners` are the author's routing points, for each link. */
  route(links: readonly Link[], corners: readonly (readonly Point[])[]): Course[] {
    const jobs = links.flatMap(({ label, ...link }, index) => {
      const [from, to] = [this.ends[link.from], this.ends[link.to]];
      if (!from || !to) return [];
      const given = (corners[index] ?? []).filter((point) => ![from, to].some((end) => holds(end, point)));
      return { index, from, to, label, given, urgency: given.length > 0 ? -1 : distance(from, to) };
    });
    const isStraight = links.length > MOST_ROUTED;
    const courses: Course[] = [];
    jobs.sort((a, b) => a.urgency - b.urgency);
    // Short edges choose first, blind to the long ones, so all choose once more when every edge is there.
    for (const { index, from, to, label, given } of isStraight ? jobs : [...jobs, ...jobs]) {
      if (isStraight) {
        const points = from === to ? loopAt(from) : lineThrough(from, given, to);
        courses[index] = { points, label: label && labelSpots(points, label)[0] };
        continue;
      }
      this.takeBack(courses[index]);
      const course =
        given.length > 0 ? this.labelled(lineThrough(from, given, to), label).course : this.best(from, to, label);
      this.stretches.push(...stretchesOf(course.points));
      if (course.label) this.labels.push(course.label);
      courses[index] = course;
    }
    return courses;
  }

  private takeBack(course: Course | undefined): void {
    if (!course) return;
    this.stretches = this.stretches.filter(({ tip }) => tip !== course.points.at(-1));
    this.labels = this.labels.filter((label) => label !== course.label);
  }

  private best(from: End, to: End, label: Size | undefined): Course {
    let best: Choice = { course: { points: loopAt(from) }, cost: Infinity };
    const rounds: (() => Way[])[] = [
      () => straightWays(from, to),
      () => bentWays(from, to, false),
      () => bentWays(from, to, true),
    ];
    for (const round of rounds) {
      let faults = Infinity;
      for (const { points, cost } of round().sort((a, b) => a.cost - b.cost)) {
        if (cost >= best.cost) break;
        const obstruction = this.obstructionOf(points, best.cost - cost);
        if (cost + obstruction >= best.cost) continue;
        const choice = this.labelled(points, label);
        if (cost + obstruction + choice.cost >= best.cost) continue;
        faults = obstruction + choice.cost;
        best = { course: choice.course, cost: cost + faults };
      }
      if (faults <= COST.crossing) break;
    }
    return best.course;
  }

  private obstructionOf(points: readonly Point[], enough: number): number {
    let cost = 0;
    const stretches = stretchesOf(points);
    for (const stretch of stretches) {
      for (const node of this.ends) {
        if (!overlap(node, stretch, 7)) continue;
        const touchesOwn =
          (stretch === stretches[0] && holds(node, points[0])) ||
          (stretch === stretches.at(-1) && holds(node, stretch.tip));
        if (!touchesOwn) cost += COST.throughNode;
      }
      if (cost >= enough) break;
      for (const label of this.labels) if (overlap(label, stretch, 3)) cost += COST.labelOnEdge;
      for (const other of this.stretches) {
        if (!overlap(other, stretch, 6) || (other.tip && stretch.tip && distance(other.tip, stretch.tip) < 1)) continue;
        cost += other.width > other.height === stretch.width > stretch.height ? COST.alongEdge : COST.crossing;
      }
    }
    return cost;
  }

  private labelled(points: readonly Point[], size: Size | undefined): Choice {
    let best: Choice = { course: { points }, cost: size ? Infinity : 0 };
    for (const [rank, label] of (size ? labelSpots(points, size) : []).entries()) {
      if (rank >= best.cost) break;
      const hits = (boxes: readonly Box[], margin: number): number =>
        boxes.filter((box) => overlap(box, label, margin)).length;
      const hidden = hits(this.ends, 9) + hits(this.labels, 3);
      const cost = rank + hidden * COST.hiddenLabel + hits(this.stretches, 3) * COST.labelOnEdge;
      if (cost < best.cost) best = { course: { points, label }, cost };
    }
    return best;
  }
}

function holds(box: Box, point: Point | undefined): boolean {
  return point !== undefined && overlap(box, { ...point, width: 1, height: 1 });
}

function stretchesOf(points: readonly Point[]): Stretch[] {
  return segmentsOf(points).map(([start, end]) => ({ ...boxAround(start, end), tip: points.at(-1) }));
}

function lineThrough(from: Box, corners: readonly Point[], to: Box): Point[] {
  return [outlineTowards(from, corners[0] ?? to), ...corners, outlineTowards(to, corners.at(-1) ?? from)];
}

function loopAt({ x, y, width, height }: Box): Point[] {
  const [left, right, top] = [x - width / 4, x + width / 4, y - height / 2];
  return [
    { x: right, y: top },
    { x: right, y: top - 20 },
    { x: left, y: top - 20 },
    { x: left, y: top },
  ];
}

/** Spots on the line, the best first: the middles of long segments. */
function labelSpots(points: readonly Point[], { width, height }: Size): Box[] {
  const segments = segmentsOf(points).sort((a, b) => distance(...b) - distance(...a));
  return [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) =>
    segments.map(([start, end]) => ({ ...towards(start, end, distance(start, end) * share), width, height })),
  );
}
