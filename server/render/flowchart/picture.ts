/** The picture of a `%%DiaFlux` block. */
import type { PictureMark } from '../../../protocol/picture';
import { openerSpan } from '../../markup/block';
import { flowchartAt } from '../../knowledge/flowchart';
import type { DrawnNode, FlowDrawing } from '../../knowledge/model';
import { unique } from '../../runtime/collections';
import { pacer } from '../../runtime/pause';
import { quoted } from '../../runtime/words';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compiledBlocksOf, compilersOfBlock } from '../../wiki/compilers';
import { background } from '../../wiki/memo/background';
import { query, type Wiki } from '../../wiki/memo/query';
import { placeInBlock } from '../../wiki/places';
import {
  emptyPicture,
  noPicture,
  type NoPicture,
  type Picture,
  type PictureElement,
  type PictureOffer,
  type PictureSource,
} from '../picture';
import { automaticLayout } from './automatic-layout';
import { figuresOf, type Figures } from './figures';
import type { Arrangement } from './geometry';
import { hasPositions, storedLayout } from './stored-layout';
import { toDot } from './to-dot';
import { toSvg, type Activity } from './to-svg';

const MARKUP = 'DiaFlux';

interface Scene {
  readonly flowchart: FlowDrawing;
  readonly parts: Figures;
  readonly arrangement: Arrangement;
}

const partsOf = query((wiki, id: BlockId) => figuresOf(flowchartAt(wiki, id) ?? { nodes: [], edges: [] }));

const storedLayoutOf = background(
  (wiki, id: BlockId) => partsOf(wiki, id),
  (parts, signal) => storedLayout(parts, pacer(signal)),
);

const sceneOf = query((wiki, id: BlockId): Scene | NoPicture => {
  const flowchart = flowchartAt(wiki, id);
  if (!flowchart) {
    const opener = placeInBlock(id, openerSpan(blockOf(wiki, id)));
    return emptyPicture('There is no flowchart yet', 'Write a <flowchart> element into this block.', opener);
  }
  if (flowchart.nodes.length === 0)
    return emptyPicture('This flowchart has no nodes', 'Add a <node> with a <start> in it.', flowchart.place);
  const parts = partsOf(wiki, id);
  const arrangement = hasPositions(parts) ? storedLayoutOf(wiki, id) : automaticLayout(wiki, parts);
  if (!('failure' in arrangement)) return { flowchart, parts, arrangement };
  const advice = `${arrangement.failure}. Give each node a <position>, or split the flowchart.`;
  return noPicture('This flowchart could not be laid out', advice, flowchart.place);
});

const nameAt = query((wiki, id: BlockId) => flowchartAt(wiki, id)?.name);

/** With `activity`, the active nodes and edges stand out and have the class `active`. May throw Pending. */
export function flowchartPicture(
  wiki: Wiki,
  id: BlockId,
  activity?: Activity,
  marks: readonly PictureMark[] = [],
): Picture {
  const scene = sceneOf(wiki, id);
  if ('kind' in scene) return scene;
  const { flowchart, parts, arrangement } = scene;
  const { nodes, edges } = flowchart;
  return {
    kind: 'drawing',
    svg: toSvg(flowchart, parts, arrangement, activity, marks),
    title: flowchart.name,
    elements: [
      ...elementsOf(parts, nodes.some(({ kind }) => kind === 'call') ? callableFrom(wiki, id) : []),
      { kind: 'node', label: flowchart.name, detail: 'flowchart', place: flowchart.place },
    ],
    dot: toDot(flowchart, parts, marks),
    graph: {
      nodes: nodes.map(({ id, label }) => ({ id, label })),
      edges: edges.map(({ origin, target, label }) => ({ source: origin, target, label, bothWays: false })),
    },
  };
}

interface Callable {
  readonly name: string;
  readonly block: BlockId;
}

function callableFrom(wiki: Wiki, id: BlockId): Callable[] {
  return unique(compilersOfBlock(wiki, id).flatMap((compiler) => compiledBlocksOf(wiki, compiler)))
    .filter((block) => markupOfBlock(block) === MARKUP)
    .map((block) => ({ block, name: nameAt(wiki, block) ?? '' }))
    .sort((a, b) => b.name.length - a.name.length);
}

function offersAt({ kind, label }: DrawnNode, callable: readonly Callable[]): PictureOffer[] | undefined {
  if (kind !== 'call') return undefined;
  const called = callable.find(({ name }) => label.toLowerCase().startsWith(`${name.toLowerCase()} (`));
  return called && [{ title: `Show ${quoted(called.name)}`, block: called.block }];
}

function elementsOf({ figures, links }: Figures, callable: readonly Callable[]): PictureElement[] {
  return [
    ...figures.map(({ node, look }): PictureElement => {
      const { id, label, place, element } = node;
      const offers = offersAt(node, callable);
      return { kind: 'node', label, detail: `${look.caption}, ${id}`, place, sources: [element], offers };
    }),
    ...links.map(({ edge: { id, label, place, element }, from, to }): PictureElement => {
      return { kind: 'edge', label, detail: id, place, sources: [element], ends: [from, to] };
    }),
  ];
}

export const flowchartPictures: PictureSource = {
  markup: MARKUP,
  noun: 'flowchart',
  name: (wiki, id) => nameAt(wiki, id),
  draw: (wiki, id) => flowchartPicture(wiki, id),
  drawMarked: (wiki, id, marks) => flowchartPicture(wiki, id, undefined, marks),
};
