/** Paints an arranged flowchart. */
import { palette, type PictureMark } from '../../../protocol/picture';
import type { FlowDrawing, Point } from '../../knowledge/model';
import { PICTURE_FONT } from '../picture';
import { safeSvg, xmlText, type SafeSvg } from '../safe-svg';
import { accentsOf, SEVERITY_COLORS } from './accents';
import { CAPTION_HEIGHT, GLYPH_WIDTH, withPlainSigns, type Figure, type Figures, type Link } from './figures';
import { boundsOf, distance, towards, type Arrangement, type Box, type Course } from './geometry';
import { outlineOf, ornamentOf, pathData } from './shapes';
import { textWidth, wrapped, type TextBlock } from './text';

/** The ids of the nodes and edges that a consultation has reached. */
export interface Activity {
  readonly nodes: Iterable<string>;
  readonly edges: Iterable<string>;
}

/** `idle` is what is not active in a picture that shows activity. */
type State = 'plain' | 'active' | 'idle';

const MARGIN = 20;
const HEADING_HEIGHT = 36;
const HEADING_GAP = 10;
/** Bold letters, and the font of a system without Helvetica or Arial, are wider than measured. */
const HEADING_SLACK = 1.2;
const TITLE_SIZE = 14;
const ARROW_LENGTH = 8;
const CORNER_RADIUS = 9;
const MIN_LEGEND_WIDTH = 520;
const MAX_LEGEND_ENTRIES = 12;
const LEGEND_INDENT = 16;

type Attributes = Readonly<Record<string, string | number | undefined>>;

function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : xmlText(value)}"`,
  );
  return `<${name}${pairs.join('')}>${content}</${name}>`;
}

export function toSvg(
  { name, autostart }: FlowDrawing,
  { figures, links }: Figures,
  { boxes, courses }: Arrangement,
  activity: Activity | undefined,
  marks: readonly PictureMark[],
): SafeSvg {
  const accents = accentsOf(marks);
  const accentOf = (index: number, state: State): string | undefined =>
    state === 'active' ? palette.green : accents.get(index);
  const [activeNodes, activeEdges] = [new Set(activity?.nodes), new Set(activity?.edges)];
  const stateOf = (isActive: boolean): State => (activity ? (isActive ? 'active' : 'idle') : 'plain');
  const nodes = figures.map((figure, index) => {
    const [box, state] = [boxes[index], stateOf(activeNodes.has(figure.node.id))];
    return box ? group('node', index, state, nodeParts(figure, box, accentOf(index, state))) : '';
  });
  const edges = links.map((link, index) => {
    const [course, state] = [courses[index], stateOf(activeEdges.has(link.edge.id))];
    const accent = accentOf(figures.length + index, state);
    return { accent, svg: course ? group('edge', figures.length + index, state, edgeParts(link, course, accent)) : '' };
  });
  // Where edges run together, the one that stands out must lie on top.
  edges.sort((a, b) => Number(a.accent !== undefined) - Number(b.accent !== undefined));

  const bounds = boundsOf([...boxes, ...courses.flatMap(({ points, label }) => (label ? [...points, label] : points))]);
  const title = wrapped(name, TITLE_SIZE, 600, 1).lines.join('');
  const remark = autostart ? 'starts automatically' : '';
  const headingWidth = (textWidth(title, TITLE_SIZE) + textWidth(remark, 11)) * HEADING_SLACK + HEADING_GAP;
  const width = Math.ceil(Math.max(bounds.width, headingWidth, marks.length > 0 ? MIN_LEGEND_WIDTH : 0)) + 2 * MARGIN;
  const legend = legendOf(marks, Math.ceil(bounds.height) + HEADING_HEIGHT + 2 * MARGIN, width);
  const height = legend.bottom;
  const heading = figures.length + links.length;
  const left = Math.round(MARGIN - bounds.x + bounds.width / 2);
  const top = Math.round(MARGIN + HEADING_HEIGHT - bounds.y + bounds.height / 2);
  const content = [
    element('rect', { width, height, fill: palette.paper }),
    group('heading', heading, 'plain', headingParts(title, remark, headingWidth, accents.get(heading))),
    element(
      'g',
      { transform: `translate(${left} ${top})`, 'text-anchor': 'middle', 'stroke-linejoin': 'round' },
      [...edges.map(({ svg }) => svg), ...nodes].join('\n'),
    ),
    ...legend.parts,
  ];
  const root = { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': PICTURE_FONT };
  return safeSvg(element('svg', { ...root, role: 'img', 'aria-label': `Flowchart ${name}` }, content.join('\n')));
}

/** The marks' messages, one below the other from `top` on. */
function legendOf(marks: readonly PictureMark[], top: number, width: number): { parts: string[]; bottom: number } {
  const entries: { color: string; message: string }[] = marks
    .slice(0, MAX_LEGEND_ENTRIES)
    .map(({ severity, message }) => ({ color: SEVERITY_COLORS[severity], message }));
  if (marks.length > entries.length)
    entries.push({ color: palette.muted, message: `And ${marks.length - entries.length} more.` });
  const parts: string[] = [];
  let y = top;
  for (const { color, message } of entries) {
    const text = wrapped(withPlainSigns(message), 11, (width - 2 * MARGIN - LEGEND_INDENT) / HEADING_SLACK, 4);
    parts.push(
      element('circle', { cx: MARGIN + 4, cy: y + text.lineHeight / 2, r: 4, fill: color }),
      lines(text, { x: MARGIN + LEGEND_INDENT, y: y + text.height / 2 }, palette.ink),
    );
    y += text.height + 6;
  }
  return { parts, bottom: entries.length > 0 ? y + MARGIN : top };
}

function group(kind: 'node' | 'edge' | 'heading', index: number, state: State, parts: readonly string[]): string {
  const attributes = { 'data-element': index, class: state === 'active' ? `${kind} active` : kind };
  return element('g', { ...attributes, opacity: state === 'idle' ? 0.6 : undefined }, parts.join(''));
}

/** The first part is the outline that a finding on the whole flowchart colours. */
function headingParts(title: string, remark: string, width: number, stroke: string | undefined): string[] {
  const words =
    element('tspan', { 'font-size': TITLE_SIZE, 'font-weight': 'bold', fill: palette.ink }, xmlText(title)) +
    element('tspan', { dx: HEADING_GAP, 'font-size': 11, fill: palette.muted }, remark);
  return [
    element('rect', {
      x: MARGIN - 7,
      y: MARGIN - 5,
      width: width + 14,
      height: 24,
      rx: 5,
      fill: palette.paper,
      stroke,
    }),
    element('text', { x: MARGIN, y: MARGIN + 12 }, words),
  ];
}

function nodeParts(figure: Figure, box: Box, accent: string | undefined): string[] {
  const { look, text } = figure;
  const stroke = accent ?? look.stroke;
  const ornament = ornamentOf(figure, box);
  const parts = [
    element('path', {
      d: outlineOf(look, box),
      fill: look.fill,
      stroke,
      'stroke-width': accent ? 2.75 : 1.25,
      'stroke-dasharray': look.dashed ? '5 3' : undefined,
    }),
    ornament
      ? element('path', { d: ornament.data, fill: ornament.filled ? stroke : 'none', stroke, 'stroke-width': 1.25 })
      : '',
  ];
  if (look.shape === 'pill') return [...parts, lines(text, { x: box.x + GLYPH_WIDTH / 2, y: box.y }, palette.ink)];
  if (look.shape === 'note') return [...parts, lines(text, box, palette.muted, 'italic')];
  const caption = { x: box.x, y: box.y - box.height / 2 + 15, 'font-size': 8.5, 'letter-spacing': 0.6 };
  return [
    ...parts,
    element('text', { ...caption, 'font-weight': 'bold', fill: look.stroke }, look.caption.toUpperCase()),
    lines(text, { x: box.x, y: box.y + CAPTION_HEIGHT / 2 }, palette.ink),
  ];
}

function edgeParts(link: Link, { points, curved, label }: Course, accent: string | undefined): string[] {
  const [before, tip] = [points.at(-2), points.at(-1)];
  if (!before || !tip) return [];
  const color = accent ?? palette.line;
  const base = towards(tip, before, ARROW_LENGTH);
  const [dx, dy] = [(tip.y - base.y) * 0.45, (base.x - tip.x) * 0.45];
  const [first = base, ...rest] = points.slice(0, -1);
  const d = curved ? pathData('M', first, 'C', ...rest) : roundedLine([first, ...rest, base]);
  const head = pathData(tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy });
  const parts = [
    element('path', { d, fill: 'none', stroke: color, 'stroke-width': accent ? 2.75 : 1.25 }),
    element('polygon', { points: head, fill: color, stroke: color }),
  ];
  if (!label || !link.label) return parts;
  const { width, height } = label;
  return [
    ...parts,
    element('rect', { x: label.x - width / 2, y: label.y - height / 2, width, height, rx: 5, fill: palette.paper }),
    lines(link.label.text, label, palette.ink),
  ];
}

function roundedLine(points: readonly Point[]): string {
  const commands = points.flatMap((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return [before ? 'L' : 'M', point];
    const radius = Math.min(CORNER_RADIUS, distance(before, point) / 2, distance(point, after) / 2);
    return ['L', towards(point, before, radius), 'Q', point, towards(point, after, radius)];
  });
  return pathData(...commands);
}

function lines(text: TextBlock, centre: Point, fill: string, style?: 'italic'): string {
  const firstBaseline = centre.y - (text.height - text.lineHeight) / 2 + text.fontSize * 0.35;
  const shared = { x: centre.x, 'font-size': text.fontSize, 'font-style': style, fill };
  return text.lines
    .map((line, index) => element('text', { ...shared, y: firstBaseline + index * text.lineHeight }, xmlText(line)))
    .join('');
}
