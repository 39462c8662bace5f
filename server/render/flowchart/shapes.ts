/** The outlines of nodes, as SVG path data. Kinds differ in shape or caption, never in colour alone. */
import type { Point } from '../../knowledge/model';
import type { Figure, Look } from './figures';
import type { Box } from './geometry';

const FOLD = 9;
const HEXAGON_POINT = 13;

export function pathData(...parts: readonly (string | Point)[]): string {
  const short = (number: number): number => Number(number.toFixed(1));
  return parts.map((part) => (typeof part === 'string' ? part : `${short(part.x)},${short(part.y)}`)).join(' ');
}

export function outlineOf({ shape }: Look, { x, y, width, height }: Box): string {
  const [left, top] = [x - width / 2, y - height / 2];
  if (shape === 'note')
    return pathData('M', { x: left, y: top }, `h${width - FOLD} l${FOLD},${FOLD} v${height - FOLD} h${-width} Z`);
  if (shape === 'hexagon') {
    const [point, flat, half] = [HEXAGON_POINT, width - 2 * HEXAGON_POINT, height / 2];
    return pathData(
      'M',
      { x: left, y },
      `l${point},${-half} h${flat} l${point},${half} l${-point},${half} h${-flat} Z`,
    );
  }
  const radius = shape === 'pill' ? 15 : 6;
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  const turn = (dx: number, dy: number): string => `a${radius},${radius} 0 0 1 ${dx * radius},${dy * radius}`;
  const sides = `h${across} ${turn(1, 1)} v${down} ${turn(-1, 1)} h${-across} ${turn(-1, -1)} v${-down} ${turn(1, -1)}`;
  return pathData('M', { x: left + radius, y: top }, sides, 'Z');
}

/** What is drawn inside the outline: the sign of a start, exit or snapshot, a call's bars, a comment's fold. */
export function ornamentOf(
  { node }: Figure,
  { x, y, width, height }: Box,
): { data: string; filled: boolean } | undefined {
  const [left, top] = [x - width / 2, y - height / 2];
  const sign = (data: string): string => pathData('M', { x: left + 13, y }, data);
  switch (node.kind) {
    case 'start':
      return { data: sign('v-4.5 l8,4.5 l-8,4.5 Z'), filled: true };
    case 'exit':
      return { data: sign('v-4 h8 v8 h-8 Z'), filled: true };
    case 'snapshot':
      return {
        data: sign('m-2,-3.5 h3 l1,-1.5 h4 l1,1.5 h3 v8.5 h-12 Z m4,4.2 a2,2 0 1 0 4,0 a2,2 0 1 0 -4,0'),
        filled: false,
      };
    case 'call':
      return { data: pathData('M', { x: left + 8, y: top }, `v${height} m${width - 16},0 v${-height}`), filled: false };
    case 'comment':
      return { data: pathData('M', { x: left + width - FOLD, y: top }, `v${FOLD} h${FOLD}`), filled: false };
    default:
      return undefined;
  }
}
