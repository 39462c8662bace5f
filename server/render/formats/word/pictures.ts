/** The images and drawings of a page, in the formats that Word takes. */
import type { IImageOptions } from 'docx';
import { imageSize } from 'image-size';
import { decode } from '../../../wiki/encoding';
import type { Wiki } from '../../../wiki/memo/query';
import { elementsIn, type Element, type Image } from '../../document/content';
import type { RenderedPage } from '../../document/page';
import type { Drawing } from '../../picture';
import { pngOf, pngWarningFor, rasterized, svgOf } from '../../picture-files';

export interface Bitmap {
  readonly type: Exclude<IImageOptions['type'], 'svg'>;
  readonly data: Uint8Array;
  /** What Word shows instead where it can, since the bitmap lacks some of the text. */
  readonly svg?: Uint8Array;
  /** As shown, in pixels. */
  readonly width: number;
  readonly height: number;
}

const WORD_TYPES = ['png', 'jpg', 'gif', 'bmp'] as const;
const DENSITY = 2;

/** An image that is damaged, or of a kind that Word lacks, has no entry. */
export async function bitmapsOf(wiki: Wiki, { content }: RenderedPage): Promise<Map<Element, Bitmap>> {
  const made = new Map<unknown, Bitmap | undefined>();
  const bitmaps = new Map<Element, Bitmap>();
  for (const one of elementsIn(content)) {
    const { image, drawing } = one;
    const key = image?.bytes ?? drawing;
    if (!made.has(key)) {
      if (image) made.set(key, await bitmapOf(wiki, image).catch(() => undefined));
      else if (drawing) made.set(key, await bitmapOfDrawing(wiki, drawing));
    }
    const bitmap = made.get(key);
    if (bitmap) bitmaps.set(one, bitmap);
  }
  return bitmaps;
}

function sizeOf({ width, height }: Pick<Bitmap, 'width' | 'height'>): Pick<Bitmap, 'width' | 'height'> {
  if (!(width > 0 && height > 0)) throw new Error('The image has no size.');
  return { width, height };
}

async function bitmapOfDrawing(wiki: Wiki, drawing: Drawing): Promise<Bitmap> {
  const svg = pngWarningFor(drawing) === undefined ? undefined : Buffer.from(svgOf(drawing));
  return { ...sizeOf(drawing.svg), type: 'png', data: await pngOf(wiki, drawing, DENSITY), svg };
}

async function bitmapOf(wiki: Wiki, { bytes }: Image): Promise<Bitmap | undefined> {
  const measured = imageSize(bytes);
  const size = sizeOf(measured);
  const type = WORD_TYPES.find((one) => one === measured.type);
  if (type) return { ...size, type, data: bytes };
  if (measured.type !== 'svg') return undefined;
  // The rasterizer has no access to files or the network, so it may be given an SVG as it is.
  return { ...size, type: 'png', data: await rasterized(wiki, { ...size, text: decode(bytes).text }, DENSITY) };
}
