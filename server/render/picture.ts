/** How a markup offers a picture of its blocks, to the picture view, `knowci graph` and rendered pages alike. */
import type { PictureMark } from '../../protocol/picture';
import { blockIdsOf, markupOfBlock, type BlockId } from '../wiki/blocks';
import type { Wiki } from '../wiki/memo/query';
import type { Place } from '../wiki/places';
import { extensionPoint } from '../wiki/registry';
import type { SafeSvg } from './safe-svg';

/** The font to write with: layouts are measured for it, and PNG files are drawn with one of the same widths. */
export const PICTURE_FONT = 'Helvetica,Arial,sans-serif';

/** Something to search for and click. The nth one is the SVG's `<g data-element="n">`, counted from 0. */
export interface PictureElement {
  readonly kind: 'node' | 'edge';
  readonly label: string;
  /** A second line for the tooltip, which the search reads too. */
  readonly detail?: string;
  /** Where a click leads. */
  readonly place?: Place;
  /**
   * The text that it stands for; by default its place. A problem or finding that starts in there marks it, and a
   * finding's related places mark the path to it.
   */
  readonly sources?: readonly Place[];
  /** The indexes of an edge's nodes. */
  readonly ends?: readonly [number, number];
  /** Other pictures that it leads to. */
  readonly offers?: readonly PictureOffer[];
}

export interface PictureOffer {
  readonly title: string;
  readonly block: BlockId;
  readonly concept?: string;
}

/** What `knowci graph --format json` prints. */
export interface PictureGraph {
  readonly nodes: readonly { readonly id: string; readonly label: string }[];
  readonly edges: readonly {
    readonly source: string;
    readonly target: string;
    readonly label: string;
    readonly bothWays: boolean;
  }[];
}

export interface Drawing {
  readonly kind: 'drawing';
  /** Paint with the `palette` of protocol/picture.ts, so that the picture follows the editor's theme. */
  readonly svg: SafeSvg;
  /** The name that it shows at its top. */
  readonly title?: string;
  /** Safe rules that hold for this picture alone. They stand apart, since a page may forbid `<style>`. */
  readonly css?: string;
  /** The author has chosen colours that need white paper, whatever the theme. */
  readonly keepsColors?: boolean;
  /** The author has limited its size, so a PNG file gets no finer pixels than the SVG has. */
  readonly isBounded?: boolean;
  readonly elements: readonly PictureElement[];
  readonly dot: string;
  readonly graph: PictureGraph;
  /** What the block asks to be exported as. Default: svg. */
  readonly format?: 'svg' | 'png';
  /** What the reader should know, such as what was left out. */
  readonly notes?: readonly string[];
}

/** Why there is nothing to see. */
export interface NoPicture {
  readonly kind: 'message';
  readonly title: string;
  /** What to do about it. */
  readonly advice: string;
  readonly place?: Place;
  /** Nothing is wrong: there is just nothing to draw. */
  readonly isEmpty?: boolean;
}

export type Picture = Drawing | NoPicture;

export interface PictureSource {
  /** The markup whose blocks it draws. */
  readonly markup: string;
  /** For "Show graph" or "Show flowchart". */
  readonly noun: string;
  /** Whether it can be drawn for a given term. */
  readonly takesConcept?: boolean;
  /** The block's own name, if it has one. Cheap. */
  name?(wiki: Wiki, id: BlockId): string | undefined;
  /** `concept` is the term that a template is drawn for. May throw Pending. */
  draw(wiki: Wiki, id: BlockId, concept?: string): Picture;
  /** The same picture with marks painted in, for a file. May throw Pending. */
  drawMarked?(wiki: Wiki, id: BlockId, marks: readonly PictureMark[]): Picture;
}

export const picturesPoint = extensionPoint<PictureSource>('picture');

export function pictureSourceOf(wiki: Wiki, id: BlockId): PictureSource | undefined {
  return wiki.registry.all(picturesPoint).find(({ markup }) => markup === markupOfBlock(id));
}

/** A file's visualizations and flowcharts, in the order of the text. */
export function pictureBlocksOf(wiki: Wiki, file: string): BlockId[] {
  return blockIdsOf(wiki, file).filter((id) => pictureSourceOf(wiki, id));
}

/** May throw Pending. */
export function pictureOf(wiki: Wiki, id: BlockId, concept?: string): Picture {
  const source = pictureSourceOf(wiki, id);
  if (!source) throw new Error(`%%${markupOfBlock(id)} has no picture.`);
  return source.draw(wiki, id, concept);
}

export function noPicture(title: string, advice: string, place?: Place): NoPicture {
  return { kind: 'message', title, advice, place };
}

export function emptyPicture(title: string, advice: string, place?: Place): NoPicture {
  return { ...noPicture(title, advice, place), isEmpty: true };
}
