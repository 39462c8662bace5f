/** A graph in Graphviz's language. One point is one pixel. */
import { palette } from '../../../protocol/picture';
import { DOT_FONT, dotAttributes, dotString, type DotAttributes, type HtmlLabel } from '../dot';
import { xmlText } from '../safe-svg';
import type { Graph, GraphEdge, GraphNode, Stub } from './graph';
import type { LookOptions, NodeKind } from './options';

/** From here on, routing edges around nodes and packing nodes tightly take many seconds. */
const LARGE_GRAPH_NODES = 100;
const LINE_LENGTH = 32;
const MAX_LINES = 6;
const MAX_TABLE_ROWS = 12;
const UNBOUNDED_INCHES = 10_000;

const NODE_DEFAULTS: DotAttributes = {
  shape: 'box',
  style: 'rounded,filled',
  color: palette.blue,
  fillcolor: palette.blueTint,
  fontcolor: palette.ink,
  fontname: DOT_FONT,
  fontsize: 13,
  margin: '0.17,0.08',
  height: 0.42,
};

const EDGE_DEFAULTS: DotAttributes = {
  color: palette.line,
  fontcolor: palette.muted,
  fontname: DOT_FONT,
  fontsize: 11,
  arrowsize: 0.7,
  penwidth: 1.1,
};

const KIND_STYLES: Readonly<Record<NodeKind, DotAttributes>> = {
  instance: {},
  class: { style: 'filled,bold', color: palette.amber, fillcolor: palette.amberTint },
  property: { shape: 'hexagon', style: 'filled', color: palette.green, fillcolor: palette.greenTint, margin: '0.04' },
  blank: { shape: 'diamond', style: 'filled', color: palette.line, fillcolor: palette.surface, margin: '0.02' },
  literal: { style: 'filled', color: palette.line, fillcolor: palette.surface },
};

/** The nodes are the first elements of the picture, and the edges follow. */
export function toDot(graph: Graph, look: LookOptions, caption?: string): string {
  const names = dotNames(graph.nodes);
  const name = (key: string): string => dotString(names.get(key) ?? key);
  const lines = [
    `graph ${dotAttributes(graphAttributes(graph, look, caption))};`,
    `node ${dotAttributes(NODE_DEFAULTS)};`,
    `edge ${dotAttributes(EDGE_DEFAULTS)};`,
    ...look.dotLines,
    ...graph.nodes.map((node, index) => `${name(node.key)} ${dotAttributes(nodeAttributes(node, index, look))};`),
    ...graph.edges.map((edge, index) => {
      const attributes = dotAttributes(edgeAttributes(edge, graph.nodes.length + index));
      return `${name(edge.source)} -> ${name(edge.target)} ${attributes};`;
    }),
    ...graph.stubs.flatMap((stub, index) =>
      stubLines(stub, name(stub.node), dotString(`outside the picture ${index}`)),
    ),
    ...graph.ranks.map((rank) => `{ rank=same; ${rank.map(name).join('; ')}; }`),
  ];
  return `digraph "" {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** The same with the size limit, for a file. Our own layouts are scaled afterwards, so that a view can zoom them. */
export function withSizeLimit(dot: string, { maxWidth, maxHeight }: LookOptions): string {
  if (maxWidth === undefined && maxHeight === undefined) return dot;
  const inches = [maxWidth, maxHeight].map((pixels) => (pixels ? Number((pixels / 72).toFixed(3)) : UNBOUNDED_INCHES));
  return dot.replace('\n', `\n  size="${inches.join(',')}";\n`);
}

/** Prefixed names, by which `@dotAddLine` can address nodes; with a number where two would be alike. */
function dotNames(nodes: readonly GraphNode[]): Map<string, string> {
  const taken = new Set<string>();
  const literalsLast = nodes.toSorted((a, b) => Number(a.kind === 'literal') - Number(b.kind === 'literal'));
  return new Map(
    literalsLast.map(({ key, name }) => {
      const short = Array.from(name).slice(0, 200).join('');
      let free = short;
      for (let number = 2; taken.has(dotString(free)); number++) free = `${short} (${number})`;
      taken.add(dotString(free));
      return [key, free];
    }),
  );
}

function graphAttributes({ nodes }: Graph, look: LookOptions, caption: string | undefined): DotAttributes {
  const isLayered = look.layout === 'DOT';
  const isLarge = nodes.length > LARGE_GRAPH_NODES;
  return {
    layout: look.layout.toLowerCase(),
    rankdir: look.rankDir,
    overlap: look.overlap ?? (isLayered ? undefined : isLarge ? 'scale' : 'false'),
    splines: String(isLayered || !isLarge),
    ...(isLayered ? { nodesep: 0.32, ranksep: 0.5 } : { sep: '+25,25' }),
    // These bound the search for a better order, which otherwise takes minutes on a dense graph.
    ...(isLayered && isLarge && { nslimit: 2, mclimit: 0.3 }),
    pad: 0.2,
    bgcolor: palette.paper,
    fontname: DOT_FONT,
    fontcolor: palette.ink,
    fontsize: 15,
    ...(caption !== undefined && { label: `${caption}\n `, labelloc: 't', labeljust: 'l' }),
  };
}

function nodeAttributes(node: GraphNode, index: number, look: LookOptions): DotAttributes {
  const { fontstyle = '', ...ownStyle } = look.nodeStyles[node.kind] ?? {};
  const emphasis = node.isConcept ? 'bold underline' : fontstyle.toLowerCase();
  const hasTable = node.classes.length + node.literals.length > 0;
  return {
    id: `element-${index}`,
    class: node.isConcept ? `${node.kind} concept` : node.kind,
    label: hasTable || emphasis ? tableLabel(node, emphasis) : wrapped(node.label).map(padded).join('\n'),
    ...KIND_STYLES[node.kind],
    ...(node.kind === 'blank' && { width: 0.3, height: 0.3 }),
    ...(hasTable && { margin: '0.1,0.05' }),
    ...(node.isConcept && { penwidth: 2.2 }),
    ...ownStyle,
    ...(ownStyle.fillcolor && ownStyle.style && { style: `${ownStyle.style},filled` }),
    ...(node.color !== undefined && { fillcolor: node.color, color: palette.line }),
  };
}

function tableLabel({ label, classes, literals }: GraphNode, emphasis: string): HtmlLabel {
  const tags = Object.entries({ bold: 'B', italic: 'I', underlin: 'U' }).filter(([word]) => emphasis.includes(word));
  const heading = tags.reduce((inner, [, tag]) => `<${tag}>${inner}</${tag}>`, htmlLines(label));
  if (classes.length + literals.length === 0) return { html: heading };
  const small = (text: string, color?: string): string =>
    `<FONT POINT-SIZE="11"${color ? ` COLOR="${color}"` : ''}>${htmlLines(text)}</FONT>`;
  const wide = (content: string): string => `<TR><TD COLSPAN="3">${content}</TD></TR>`;
  const cell = (content: string): string => `<TD ALIGN="LEFT" BALIGN="LEFT" VALIGN="TOP">${content}</TD>`;
  const hidden = literals.length - MAX_TABLE_ROWS;
  const rows = [
    label === '' ? '' : wide(heading),
    classes.length === 0 ? '' : wide(small(classes.join(', '), palette.muted)),
    ...literals
      .slice(0, MAX_TABLE_ROWS)
      .map(({ property, value }) => `<TR>${cell(small(property, palette.muted))}<TD></TD>${cell(small(value))}</TR>`),
    hidden > 0 ? wide(small(`and ${hidden} more`, palette.muted)) : '',
  ];
  return { html: `<TABLE BORDER="0" CELLSPACING="0" CELLPADDING="2">${rows.join('')}</TABLE>` };
}

/** Graphviz takes no empty text here, and reads `\N` and the like even in these labels. */
function htmlLines(text: string): string {
  return wrapped(text)
    .map((line) => xmlText(padded(line)).replaceAll('\\', '\\\\') || ' ')
    .join('<BR/>');
}

function edgeAttributes({ label, bothWays, color }: GraphEdge, index: number): DotAttributes {
  return {
    id: `element-${index}`,
    label: edgeLabel(label),
    dir: bothWays ? 'both' : undefined,
    color,
  };
}

/** The blanks keep the text off the line. */
function edgeLabel(text: string): string | undefined {
  return text === ''
    ? undefined
    : wrapped(text)
        .map((line) => ` ${padded(line)} `)
        .join('\n');
}

function stubLines({ label, outgoing }: Stub, inside: string, outside: string): string[] {
  const end = { class: 'stub', shape: 'point', style: 'filled', width: 0.05, height: 0.05, color: palette.line };
  const line = { class: 'stub', style: 'dashed', arrowhead: 'vee', penwidth: 0.8, label: edgeLabel(label) };
  const ends = outgoing ? [inside, outside] : [outside, inside];
  return [`${outside} ${dotAttributes(end)};`, `${ends.join(' -> ')} ${dotAttributes(line)};`];
}

/** Graphviz measures a square character as three blanks, which is a sixth too narrow. A no-break space counts two. */
function padded(line: string): string {
  const wide = line.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu) ?? [];
  const padding = '\u00a0'.repeat(Math.floor(wide.length / 6));
  return padding + line + padding;
}

const LINE = new RegExp(`.{1,${LINE_LENGTH}}(?=\\s|$)|\\S{1,${3 * LINE_LENGTH}}`, 'gu');

/** Broken at blanks, and cut short if it would still dwarf the graph. */
function wrapped(text: string): string[] {
  const lines = (text.replace(/[^\S\n]+/g, ' ').match(LINE) ?? []).map((line) => line.trim()).filter(Boolean);
  if (lines.length === 0) return [''];
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), `${lines[MAX_LINES - 1] ?? ''} …`] : lines;
}
