/** How findings tell of nodes, edges, values and paths. */
import type { Cell } from '../../../knowledge/analysis/cells';
import type { Vertex } from '../../../knowledge/flow-graph';
import { stepsOf, type Step, type Trail } from '../../../knowledge/analysis/trail';
import type { Interval, KnowledgeBase } from '../../../knowledge/model';
import { listed, quoted } from '../../../runtime/words';
import type { RelatedPlace } from '../../../wiki/places';
import type { TestFinding } from '../../test';

export const MAX_RELATED = 200;
const MAX_TOLD = 10;

/** `"Fuel" (#node_3 in "Main")`. */
export function nodeName({ node, flowchart }: Vertex): string {
  return `${quoted(node.label)} (${node.id} in ${quoted(flowchart.name)})`;
}

export function relatedTo(step: Step, prefix = ''): RelatedPlace {
  if (!('edge' in step)) return { message: `${prefix}${nodeName(step)}`, place: step.node.place };
  const { id, label, place } = step.edge;
  return { message: `${prefix}${label === '' ? 'edge' : `if ${quoted(label)}`} (${id})`, place };
}

/** A finding on the trail's last node, with the trail in words and as related places. */
export function witnessed(message: string, trail: Trail): TestFinding {
  const steps = stepsOf(trail, MAX_RELATED);
  const isCut = steps[0] !== trail.first;
  const stations: string[] = [];
  for (const step of isCut ? [trail.first, ...steps] : steps) {
    if (!('edge' in step)) stations.push(oneLine(step.node.label));
    else if (step.edge.label !== '')
      stations.push(`${stations.pop() ?? oneLine(step.from.node.label)} [${oneLine(step.edge.label)}]`);
  }
  if (isCut || stations.length > MAX_TOLD) stations.splice(isCut ? 1 : 3, stations.length - (isCut ? 6 : 8), '…');
  return {
    message: `${message} Path: ${stations.join(' → ')}`,
    place: trail.vertex.node.place,
    related: (isCut ? [trail.first, ...steps] : steps).map((step) => relatedTo(step)),
  };
}

function oneLine(text: string): string {
  return quoted(text).slice(1, -1);
}

/** Like `listed`, but a long list ends with how many more there are. */
export function someOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  const isLong = items.length > MAX_TOLD;
  return listed(isLong ? [...items.slice(0, MAX_TOLD - 1), `${items.length - MAX_TOLD + 1} more`] : items, conjunction);
}

export function figure(number: number): string {
  return String(Number(number.toFixed(2)));
}

/** Cells of one subject, in their order; numbers that adjoin are told as one range. */
export function cellsInWords(base: KnowledgeBase, cells: readonly Cell[]): string[] {
  const ranges: Interval[] = [];
  const words: string[] = [];
  for (const { subject, value, interval } of cells) {
    const last = ranges.at(-1);
    if (interval && last?.max === interval.min && last.maxOpen !== interval.minOpen)
      ranges[ranges.length - 1] = { ...last, max: interval.max, maxOpen: interval.maxOpen };
    else if (interval) ranges.push(interval);
    else if (value === undefined) words.push(cells.length > 1 ? 'any other value' : 'a value that no guard names');
    else if (typeof value === 'number') words.push(new Date(value).toISOString());
    else words.push(base.flowcharts.has(subject) ? `the exit ${quoted(value)}` : quoted(value));
  }
  return [...words, ...ranges.map(rangeInWords)];
}

function rangeInWords({ min, max, minOpen, maxOpen }: Interval): string {
  if (min === max) return String(min);
  const bounds = [
    ...(min > -Infinity ? [`${minOpen ? '>' : '>='} ${min}`] : []),
    ...(max < Infinity ? [`${maxOpen ? '<' : '<='} ${max}`] : []),
  ];
  return bounds.length === 0 ? 'any number' : `numbers ${bounds.join(' and ')}`;
}
