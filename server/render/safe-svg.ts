/** Reduces SVG to shapes and text, so that it can run no script, load nothing and lead nowhere. */
import { SaxesParser } from 'saxes';
import { palette } from '../../protocol/picture';

export interface SafeSvg {
  /** One `<svg>` element, fit for a file or for the inside of an HTML page. */
  readonly text: string;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly brand: 'SafeSvg';
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const ELEMENTS = words(`svg g defs title rect circle ellipse line path polygon polyline text tspan marker clipPath
  linearGradient radialGradient stop`);

const ATTRIBUTES = words(`id class data-element role aria-label viewBox preserveAspectRatio transform width height x y
  dx dy x1 y1 x2 y2 cx cy r rx ry fx fy d points fill fill-opacity fill-rule stroke stroke-width stroke-opacity
  stroke-dasharray stroke-linecap stroke-linejoin opacity paint-order font-family font-size font-weight font-style
  text-anchor text-decoration dominant-baseline baseline-shift letter-spacing textLength lengthAdjust xml:space
  marker-start marker-mid marker-end markerWidth markerHeight markerUnits refX refY orient clip-path offset stop-color
  stop-opacity gradientUnits gradientTransform`);

const PLAIN_TEXT = words('aria-label');
const HARMLESS_CALLS = /\b(?:(?:translate|scale|rotate|matrix|rgba?|hsla?)\([^()]*\)|url\(#[\w-]+\))/g;

const paletteNames = new Map<string, string>(Object.entries(palette).map(([name, color]) => [color, name]));

/** Throws for text that is not well-formed. The root needs a `width` and a `height`, in pixels. */
export function safeSvg(source: string): SafeSvg {
  const parser = new SaxesParser();
  const parts: string[] = [];
  let size: { width: number; height: number } | undefined;
  /** How deep we are inside an element that is dropped with all it holds. */
  let dropping = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (dropping === 0 && name === 'a') return;
    if (dropping > 0 || !ELEMENTS.has(name)) dropping++;
    else {
      const namespace = size ? '' : ' xmlns="http://www.w3.org/2000/svg"';
      size ??= { width: parseFloat(attributes.width ?? ''), height: parseFloat(attributes.height ?? '') };
      parts.push(`<${name}${namespace}${attributesText(attributes)}>`);
    }
  });
  parser.on('closetag', ({ name }) => {
    if (dropping > 0) dropping--;
    else if (name !== 'a') parts.push(`</${name}>`);
  });
  parser.on('text', (text) => {
    if (dropping === 0) parts.push(xmlText(text));
  });
  parser.write(xmlCharacters(source)).close();
  if (!size || !(size.width > 0 && size.height > 0)) throw new Error('The picture has no size.');
  return { text: parts.join('').trim(), ...size, brand: 'SafeSvg' };
}

/** With another size and a further class on its root. */
export function restyled(svg: SafeSvg, scale: number, className?: string): SafeSvg {
  const [width = 1, height = 1] = [svg.width, svg.height].map((side) => Math.max(1, Math.round(side * scale)));
  const size = `width="${width}" height="${height}"${className ? ` class="${xmlText(className)}"` : ''}`;
  return { ...svg, width, height, text: svg.text.replace(/width="[^"]*" height="[^"]*"/, () => size) };
}

function attributesText(given: Readonly<Record<string, string>>): string {
  const themed = (['fill', 'stroke'] as const).flatMap((paint) => {
    const name = paletteNames.get(given[paint] ?? '');
    return name === undefined ? [] : `${paint}-${name}`;
  });
  const classes = [...new Set([...(given.class?.split(' ') ?? []), ...themed])].join(' ');
  return Object.entries({ ...given, ...(classes && { class: classes }) })
    .filter(([name, value]) => ATTRIBUTES.has(name) && (PLAIN_TEXT.has(name) || callsNothing(value)))
    .map(([name, value]) => ` ${name}="${xmlText(value)}"`)
    .join('');
}

/** Attribute values are read as CSS, where a function can load a file and a backslash can hide its name. */
function callsNothing(value: string): boolean {
  return !/[(\\]/.test(value.replace(HARMLESS_CALLS, ''));
}

/** Without the characters that XML cannot hold. */
function xmlCharacters(text: string): string {
  return text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

/** Users' text for an element's content or a quoted attribute. */
export function xmlText(text: string): string {
  return xmlCharacters(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
