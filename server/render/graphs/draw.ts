/** From a visualization block to its picture. An edit that leaves the graph equal starts no layout. */
import { openerSpan } from '../../markup/block';
import { isLiteral, literalParts } from '../../ontology/rdf';
import { errorMessage } from '../../runtime/errors';
import { TimeLimitExceeded } from '../../runtime/time-limit';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { background } from '../../wiki/memo/background';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { placeInBlock } from '../../wiki/places';
import { graphviz } from '../layout';
import { noPicture, type NoPicture, type Picture, type PictureGraph, type PictureSource } from '../picture';
import { restyled, safeSvg, type SafeSvg } from '../safe-svg';
import { Annotations } from './annotations';
import { contentOf } from './content';
import { designNamed } from './design';
import { elementsOf } from './elements';
import type { Graph } from './graph';
import { lookOptions, timeLimitOf } from './options';
import { VISUALIZATIONS } from './templates';
import { toDot, withSizeLimit } from './to-dot';

type Key = [block: BlockId, concept?: string];

interface LaidOut {
  readonly kind: 'laid-out';
  readonly dot: string;
  readonly svg: SafeSvg;
  readonly warnings: readonly string[];
}

const keyParts = (key: string): Key => JSON.parse(key) as Key;

const contentAt = query((wiki, key: string) => {
  const [id, concept] = keyParts(key);
  return contentOf(wiki, id, concept);
});

const layoutTaskAt = query((wiki, key: string) => {
  const content = contentAt(wiki, key);
  const given = new Annotations(wiki, keyParts(key)[0]);
  return content.kind === 'content'
    ? { graph: content.graph, look: lookOptions(given), limitMs: timeLimitOf(given) }
    : undefined;
}, sameData);

const layoutAt = background(
  (wiki, key: string) => ({ client: wiki.use(graphviz), task: layoutTaskAt(wiki, key) }),
  async ({ client, task }, signal): Promise<LaidOut | NoPicture> => {
    if (!task) throw new Error('There is no graph to lay out.');
    const { graph, look, limitMs } = task;
    const dot = toDot(graph, look, look.title && `${look.title} · ${timeOfDrawing()}`);
    try {
      const { output, warnings } = await client.request({ dot, format: 'svg' }, limitMs, signal);
      return { kind: 'laid-out', dot, svg: safeSvg(output), warnings };
    } catch (error) {
      if (error instanceof TimeLimitExceeded) {
        const advice = `Draw fewer nodes, try another @layout, or raise @timeout, which is ${limitMs / 1000} s.`;
        return noPicture('The layout timed out', advice);
      }
      const advice = look.dotLines.length > 0 ? 'Check @dotAddLine.' : 'Try another @layout.';
      return noPicture('Graphviz cannot draw this', `${advice} It says: ${errorMessage(error)}`);
    }
  },
);

/** In local time. SOURCE_DATE_EPOCH, the convention of reproducible builds, fixes it, in UTC. */
function timeOfDrawing(): string {
  const fixed = /^\d{1,11}$/.exec(process.env.SOURCE_DATE_EPOCH ?? '')?.[0];
  const time = fixed === undefined ? Date.now() - new Date().getTimezoneOffset() * 60_000 : Number(fixed) * 1000;
  return new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}

const pictureAt = query((wiki, key: string): Picture => {
  const [id] = keyParts(key);
  const content = contentAt(wiki, key);
  if (content.kind === 'message') return content;
  const layout = layoutAt(wiki, key);
  if (layout.kind === 'message') return { ...layout, place: placeInBlock(id, openerSpan(blockOf(wiki, id))) };

  const given = new Annotations(wiki, id);
  const look = lookOptions(given);
  const designName = given.first('design');
  const design = designName && designNamed(wiki, designName);
  const { width, height } = layout.svg;
  const scale = Math.min(1, (look.maxWidth ?? width) / width, (look.maxHeight ?? height) / height);
  const css = design && 'text' in design ? design : undefined;
  return {
    kind: 'drawing',
    svg: restyled(layout.svg, scale, css?.scope),
    title: look.title,
    css: css?.text,
    keepsColors: css !== undefined || look.dotLines.some((line) => /\bbgcolor\b/.test(line)),
    isBounded: look.maxWidth !== undefined || look.maxHeight !== undefined,
    elements: elementsOf(wiki, content),
    dot: withSizeLimit(layout.dot, look),
    graph: plainGraph(content.graph),
    format: given.choice('format', ['svg', 'png']),
    notes: [
      ...content.notes,
      ...(design && 'fault' in design ? [design.fault] : []),
      ...layout.warnings.map((warning) => `Graphviz: ${warning}`),
    ],
  };
});

function plainGraph({ nodes, edges }: Graph): PictureGraph {
  const idOf = (key: string): string => (isLiteral(key) ? literalParts(key).text : key);
  return {
    nodes: nodes.map(({ key, label, literals }) => ({
      id: idOf(key),
      label,
      ...(literals.length > 0 && { literals: literals.map(({ property, value }) => ({ property, value })) }),
    })),
    edges: edges.map(({ source, target, label, bothWays }) => ({
      source: idOf(source),
      target: idOf(target),
      label,
      bothWays,
    })),
  };
}

export const graphPictures: readonly PictureSource[] = VISUALIZATIONS.map((markup) => ({
  markup,
  noun: 'graph',
  takesConcept: true,
  name: (wiki: Wiki, id: BlockId) => new Annotations(wiki, id).text('title'),
  draw: (wiki, id, concept) => pictureAt(wiki, JSON.stringify(concept === undefined ? [id] : [id, concept])),
}));
