/** A drawing as a file. */
import type { PictureFormat } from '../../protocol/picture';
import { WorkerClient } from '../runtime/worker';
import type { Resource, Wiki } from '../wiki/memo/query';
import type { Drawing } from './picture';
import { charactersNotInFont } from './png-font';
import { xmlText, type SafeSvg } from './safe-svg';

export interface PngRequest {
  readonly svg: string;
  readonly zoom: number;
}

const PNG_LIMIT_MS = 120_000;
const MAX_PIXELS = 32e6;
const MAX_SIDE = 16_384;

/** Keeps a label legible where a line crosses it. SVG files go without, since some viewers know no `paint-order`. */
const LABEL_HALO = '.graph>.edge>text{stroke:white;stroke-width:3px;stroke-linejoin:round;paint-order:stroke}';

const rasterizer: Resource<WorkerClient<PngRequest, Uint8Array>> = {
  create: () => new WorkerClient('png.worker.mjs'),
  dispose: (client) => client.dispose(),
};

/** One `<svg>` element, with its style sheet inside. */
export function svgOf({ svg, css }: Pick<Drawing, 'svg' | 'css'>): string {
  return css ? svg.text.replace('>', () => `><style>${xmlText(css)}</style>`) : svg.text;
}

/** `density` is the number of pixels to each of the SVG's. A picture too large for image viewers is scaled down. */
export function rasterized(
  wiki: Wiki,
  { text, width, height }: Omit<SafeSvg, 'brand'>,
  density: number,
): Promise<Uint8Array> {
  const zoom = Math.min(density, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
  return wiki.use(rasterizer).request({ svg: text, zoom }, PNG_LIMIT_MS);
}

export function pngOf(
  wiki: Wiki,
  { svg, css = '', keepsColors }: Pick<Drawing, 'svg' | 'css' | 'keepsColors'>,
  density = 1,
): Promise<Uint8Array> {
  return rasterized(wiki, { ...svg, text: svgOf({ svg, css: (keepsColors ? '' : LABEL_HALO) + css }) }, density);
}

/** What to tell the user of a PNG file that lacks some of the picture's text. */
export function pngWarningFor({ svg }: Pick<Drawing, 'svg'>): string | undefined {
  // Titles are tooltips, which a PNG file does not show.
  const missing = charactersNotInFont(svg.text.replace(/<title>[^<]*|<[^>]*>/g, ''));
  if (missing.length === 0) return undefined;
  const examples = missing.slice(0, 10).join(' ') + (missing.length > 10 ? ' …' : '');
  return `The font of PNG files lacks ${examples}, so the picture has empty boxes there. Export it as SVG instead.`;
}

export async function pictureFile(wiki: Wiki, drawing: Drawing, format: PictureFormat): Promise<string | Uint8Array> {
  switch (format) {
    case 'svg':
      return `${svgOf(drawing)}\n`;
    case 'png':
      return pngOf(wiki, drawing, drawing.isBounded ? 1 : 2);
    case 'dot':
      return drawing.dot;
    case 'json':
      return `${JSON.stringify(drawing.graph, undefined, 2)}\n`;
  }
}
