/** Has Graphviz arrange a flowchart that has no positions. It is told only sizes, never text. */
import type { Point } from '../../knowledge/model';
import type { Wiki } from '../../wiki/memo/query';
import { dotAttributes } from '../dot';
import { layoutOf } from '../layout';
import type { Figures } from './figures';
import type { Arrangement, Course, Size } from './geometry';

const POINTS_PER_INCH = 72;

interface GraphvizJson {
  readonly objects: readonly { readonly name: string; readonly pos: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string; readonly lp?: string }[];
}

/** Throws Pending. */
export function automaticLayout(wiki: Wiki, { figures, links }: Figures): Arrangement | { readonly failure: string } {
  const dot = [
    'digraph { nodesep=0.45; ranksep=0.4; node [shape=box, fixedsize=true, label=""]; edge [arrowsize=0.6];',
    ...figures.map(({ width, height }, index) => {
      return `${index} ${dotAttributes({ width: width / POINTS_PER_INCH, height: height / POINTS_PER_INCH })};`;
    }),
    ...links.map(
      ({ from, to, label }, id) => `${from} -> ${to} ${dotAttributes({ id, label: label && blank(label) })};`,
    ),
    '}',
  ];
  const layout = layoutOf(wiki, dot.join('\n'), 'json0');
  if ('failure' in layout) return layout;
  const { objects, edges = [] } = JSON.parse(layout.output) as GraphvizJson;
  const centres = new Map(objects.map(({ name, pos }) => [Number(name), pointFrom(pos)]));
  const splines = new Map(edges.map((edge) => [Number(edge.id), edge]));
  const centreOf = (index: number): Point => centres.get(index) ?? { x: 0, y: 0 };
  return {
    boxes: figures.map(({ width, height }, index) => ({ ...centreOf(index), width, height })),
    courses: links.map(({ from, to, label }, id): Course => {
      const { pos, lp } = splines.get(id) ?? {};
      const box = label && lp ? { ...pointFrom(lp), width: label.width, height: label.height } : undefined;
      // The tip of the arrow comes first, as `e,x,y`.
      const [tip, ...curve] = pos?.replace(/^e,/, '').split(' ').map(pointFrom) ?? [];
      return { points: tip ? [...curve, tip] : [centreOf(from), centreOf(to)], curved: tip !== undefined, label: box };
    }),
  };
}

function blank({ width, height }: Size): { html: string } {
  const size = `width="${width + 6}" height="${height}" fixedsize="true"`;
  return { html: `<table border="0" ${size}><tr><td></td></tr></table>` };
}

/** Graphviz counts upwards. */
function pointFrom(text: string): Point {
  const [x = 0, y = 0] = text.split(',').map(Number);
  return { x, y: -y };
}
