/** What each node and edge looks like and how much room it needs, wherever it is put. */
import { palette } from '../../../protocol/picture';
import type { DrawnEdge, DrawnNode, FlowDrawing } from '../../knowledge/model';
import type { Size } from './geometry';
import { wrapped, type TextBlock } from './text';

export interface Look {
  /** The kind of node in a word or two; a box shows it above its text. */
  readonly caption: string;
  readonly shape: 'pill' | 'box' | 'framed' | 'hexagon' | 'note';
  readonly stroke: string;
  readonly fill: string;
  readonly dashed?: boolean;
}

const grey = { stroke: palette.muted, fill: palette.surface };
const blue = { stroke: palette.blue, fill: palette.blueTint };
const purple = { stroke: palette.purple, fill: palette.purpleTint };

const LOOKS: Record<DrawnNode['kind'] | NonNullable<DrawnNode['does']>, Look> = {
  start: { caption: 'start', shape: 'pill', ...grey },
  exit: { caption: 'exit', shape: 'pill', ...grey },
  snapshot: { caption: 'snapshot', shape: 'pill', ...purple },
  normal: { caption: 'ask', shape: 'box', ...blue },
  instant: { caption: 'ask at once', shape: 'box', ...blue },
  always: { caption: 'always ask', shape: 'box', ...blue },
  contra: { caption: 'do not ask', shape: 'box', ...blue, dashed: true },
  action: { caption: 'action', shape: 'box', ...grey },
  set: { caption: 'set', shape: 'box', ...grey },
  score: { caption: 'score', shape: 'box', stroke: palette.green, fill: palette.greenTint },
  call: { caption: 'call', shape: 'framed', ...purple },
  decision: { caption: 'decide by', shape: 'hexagon', stroke: palette.amber, fill: palette.amberTint },
  comment: { caption: 'comment', shape: 'note', stroke: palette.line, fill: palette.paper },
  broken: { caption: 'error', shape: 'box', stroke: palette.red, fill: palette.redTint, dashed: true },
};

export interface Figure extends Size {
  readonly node: DrawnNode;
  readonly look: Look;
  readonly text: TextBlock;
}

export interface Link {
  readonly edge: DrawnEdge;
  /** The indexes of its figures. */
  readonly from: number;
  readonly to: number;
  readonly label?: Size & { readonly text: TextBlock };
}

export interface Figures {
  readonly figures: readonly Figure[];
  readonly links: readonly Link[];
}

export const CAPTION_HEIGHT = 12;
export const GLYPH_WIDTH = 16;

export function figuresOf({ nodes, edges }: Pick<FlowDrawing, 'nodes' | 'edges'>): Figures {
  const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
  const links = edges.map((edge): Link => {
    const text = wrapped(withPlainSigns(edge.label), 11, 150, 4);
    const label = text.lines.length > 0 ? { text, width: text.width + 10, height: text.height + 4 } : undefined;
    return { edge, from: indexes.get(edge.origin) ?? 0, to: indexes.get(edge.target) ?? 0, label };
  });
  return { figures: nodes.map(figureFor), links };
}

/** The font of PNG files lacks these signs. */
export function withPlainSigns(text: string): string {
  return text.replaceAll('≤', '<=').replaceAll('≥', '>=').replaceAll('≠', '!=').replaceAll('→', '›');
}

function figureFor(node: DrawnNode): Figure {
  const look = LOOKS[(node.kind === 'action' && node.does) || node.kind];
  const text = look.shape === 'note' ? wrapped(node.label, 11, 170, 12) : wrapped(node.label, 12, 150, 5);
  const sized = (width: number, height: number): Figure => ({ node, look, text, width, height });
  const height = Math.max(text.height, text.lineHeight);
  if (look.shape === 'pill') return sized(Math.max(72, text.width + GLYPH_WIDTH + 28), height + 15);
  if (look.shape === 'note') return sized(Math.max(60, text.width + 26), height + 12);
  return sized(Math.max(108, text.width + (look.shape === 'box' ? 24 : 36)), height + CAPTION_HEIGHT + 15);
}
