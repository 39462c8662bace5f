/** A drawing as elements of this page. */
import type { ShownDrawing, ShownElement } from '../../../protocol/picture';
import type { Size } from './camera';

export interface Artwork extends Size {
  readonly svg: SVGSVGElement;
  /** By the index of their element. */
  readonly groups: ReadonlyMap<number, SVGElement>;
}

export function artworkOf(text: string): Artwork {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  const svg = document.importNode(parsed, true) as Element as SVGSVGElement;
  // The size that the author allows on a page does not bind a view that zooms.
  const width = svg.viewBox.baseVal.width || svg.width.baseVal.value;
  const height = svg.viewBox.baseVal.height || svg.height.baseVal.value;
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
  for (const title of svg.querySelectorAll('.graph > title, .stub > title')) title.remove();
  for (const part of svg.querySelectorAll<SVGElement>('.edge *, .graph > text')) exposeOwnColors(part);
  const groups = [...svg.querySelectorAll<SVGElement>('[data-element]')];
  return { svg, width, height, groups: new Map(groups.map((group) => [Number(group.dataset.element), group])) };
}

/** Lets the style sheet lighten, in dark themes, a colour that the author chose for white paper. */
function exposeOwnColors(part: SVGElement): void {
  for (const paint of ['fill', 'stroke']) {
    const color = part.getAttribute(paint) ?? (paint === 'fill' && part.tagName === 'text' ? 'black' : 'none');
    if (color === 'none' || part.getAttribute('class')?.includes(`${paint}-`)) continue;
    part.classList.add(`own-${paint}`);
    part.style.setProperty(`--own-${paint}`, color);
  }
}

/** A line is too thin to click. */
export function withHitAreas(artwork: Artwork): Artwork {
  for (const line of artwork.svg.querySelectorAll('.edge[data-element] > path:first-of-type')) {
    const area = document.createElementNS(line.namespaceURI, 'path');
    area.setAttribute('d', line.getAttribute('d') ?? '');
    area.setAttribute('class', 'hit-area');
    line.after(area);
  }
  return artwork;
}

/** "Pump" for a node, "Pump — feeds → Tank" for an edge. */
export function describe({ elements }: ShownDrawing, { label, ends }: ShownElement): string {
  if (!ends) return label;
  const [source, target] = ends.map((end) => elements[end]?.label ?? '');
  return `${source} ${label && `— ${label} `}→ ${target}`;
}

export function setTooltip(group: SVGElement, text: string): void {
  const title =
    group.querySelector(':scope > title') ?? group.appendChild(document.createElementNS(group.namespaceURI, 'title'));
  title.textContent = text;
}
