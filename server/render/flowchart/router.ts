/** Chooses for each edge the way, and the spot for its guard, that gets least in the way of all else. */
import type { Pace } from '../../knowledge/flow-graph';
import type { Point } from '../../knowledge/model';
import type { Figures } from './figures';
import { boxAround, distance, outlineTowards, segmentsOf, towards } from './geometry';
import type { Box, Course, Size } from './geometry';
import { COST, holds, stretchesOf, Surroundings, type Stretch } from './obstacles';
import { bentWays, straightWays, type End } from './ways';

/** Beyond this many, edges are straight lines: weighing them all against one another would take too long. */
const MOST_ROUTED = 300;
/** A guard that reaches this close to the end of its segment hides a bend or the arrow. */
const END_ROOM = 7;
const HIDDEN_END_COST = 90;

interface Job {
  readonly from: End;
  readonly to: End;
  readonly label: Size | undefined;
  /** The author's routing points. */
  readonly given: readonly Point[];
  course: Course;
  /** Once it is routed. */
  stretches?: readonly Stretch[];
}

/** `corners` are the author's routing points, for each link. */
export async function coursesOf(
  { figures, links }: Figures,
  boxes: readonly Box[],
  corners: readonly (readonly Point[])[],
  pace: Pace,
): Promise<Course[]> {
  const isPointed = (index: number): boolean => ['pill', 'hexagon'].includes(figures[index]?.look.shape ?? '');
  const nodes = boxes.map((box, index): End => ({ ...box, pointed: isPointed(index) }));
  const jobs = links.flatMap((link, index): Job | [] => {
    const [from, to] = [nodes[link.from], nodes[link.to]];
    if (!from || !to) return [];
    const label = link.label && { width: link.label.width, height: link.label.height };
    const given = (corners[index] ?? []).filter((point) => !holds(from, point) && !holds(to, point));
    const points = from === to && given.length === 0 ? loopAt(from) : lineThrough(from, given, to);
    return { from, to, label, given, course: { points, label: label && labelSpots(points, label)[0]?.label } };
  });
  if (jobs.length > MOST_ROUTED) return jobs.map(({ course }) => course);

  const urgency = ({ from, to, given }: Job): number => (given.length > 0 ? -1 : distance(from, to));
  const ordered = jobs.toSorted((a, b) => urgency(a) - urgency(b));
  // Short edges choose first, blind to the long ones, so those in trouble choose again when every edge is there.
  for (const job of [...ordered, ...ordered]) {
    await pace();
    const others = jobs.filter((other) => other !== job && other.stretches);
    const labels = others.flatMap(({ course }) => course.label ?? []);
    const around = new Surroundings(
      { nodes, labels, stretches: others.flatMap((one) => one.stretches ?? []) },
      job.label,
    );
    const kept = labelled(job.course.points, job.label, around);
    const mayStay =
      job.given.length > 0 ||
      (job.stretches && kept.cost + around.costOfWay(job.course.points, Infinity) < COST.labelOnEdge);
    job.course = mayStay ? kept.course : bestCourse(job, around);
    job.stretches = stretchesOf(job.course);
  }
  return jobs.map(({ course }) => course);
}

interface Choice {
  readonly course: Course;
  readonly cost: number;
}

function bestCourse({ from, to, label, course }: Job, around: Surroundings): Course {
  let best: Choice = { course, cost: Infinity };
  let faults = Infinity;
  for (const round of [() => straightWays(from, to), () => bentWays(from, to, false), () => bentWays(from, to, true)]) {
    for (const { points, cost } of round().sort((a, b) => a.cost - b.cost)) {
      if (cost >= best.cost) break;
      const obstruction = around.costOfWay(points, best.cost - cost);
      if (cost + obstruction >= best.cost) continue;
      const choice = labelled(points, label, around);
      if (cost + obstruction + choice.cost >= best.cost) continue;
      faults = obstruction + choice.cost;
      best = { course: choice.course, cost: cost + faults };
    }
    if (faults <= COST.crossing) break;
  }
  return best.course;
}

function labelled(points: readonly Point[], size: Size | undefined, around: Surroundings): Choice {
  let best: Choice = { course: { points }, cost: size ? Infinity : 0 };
  for (const [rank, { label, segment }] of (size ? labelSpots(points, size) : []).entries()) {
    if (rank >= best.cost) break;
    const [along, length] = segment.width > segment.height ? (['x', 'width'] as const) : (['y', 'height'] as const);
    const hidesEnd = Math.abs(label[along] - segment[along]) + label[length] / 2 + END_ROOM > segment[length] / 2;
    const cost = rank + (hidesEnd ? HIDDEN_END_COST : 0) + around.costOfLabel(label, segment);
    if (cost < best.cost) best = { course: { points, label }, cost };
  }
  return best;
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
function labelSpots(points: readonly Point[], { width, height }: Size): { label: Box; segment: Box }[] {
  const segments = segmentsOf(points).sort((a, b) => distance(...b) - distance(...a));
  return [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) =>
    segments.map(([start, end]) => {
      const { x, y } = towards(start, end, distance(start, end) * share);
      return { label: { x, y, width, height }, segment: boxAround(start, end) };
    }),
  );
}
