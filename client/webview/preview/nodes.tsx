/** A page's nodes as elements. Only what differs is touched, so open tabs, selections and images outlast an edit. */
import { h, type ComponentChild, type JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { PageNode } from '../../../protocol/preview';
import { artworkOf } from '../picture/artwork';

/** Data URLs by their keys. */
export type Images = ReadonlyMap<string, string | undefined>;

export function elementsOf(nodes: readonly PageNode[], images: Images): ComponentChild[] {
  return nodes.map((node) => {
    if (typeof node === 'string') return node;
    const { checked, open, style, 'data-image': image, ...attributes } = node.attributes;
    if (node.svg !== undefined) return <Picture svg={node.svg} isThemed={!attributes.class?.includes('own-colors')} />;
    const properties = {
      ...attributes,
      ...(image !== undefined && { src: images.get(image) }),
      ...(style !== undefined && { style: readable(style) }),
      ...(open !== undefined && { open: true }),
      ...(checked !== undefined && { defaultChecked: true }),
    };
    return h(node.tag, properties, elementsOf(node.children, images));
  });
}

/** Authors choose colours for white paper. Text gets a colour that shows on its background, and on a dark theme's. */
function readable(style: string): string {
  const valueOf = (property: string): string | undefined =>
    new RegExp(String.raw`(?:^|;)\s*${property}\s*:([^;]+)`, 'i').exec(style)?.[1];
  const [color, background] = [valueOf('color'), valueOf('background(?:-color)?')];
  if (background && !color && !/transparent|none/i.test(background))
    return `${style}; color: oklch(from ${background} clamp(0.2, (0.6 - l) * 1000, 1) 0 0 / 1)`;
  return color && !background ? `${style}; color: oklch(from ${color} max(l, var(--least-lightness)) c h)` : style;
}

function Picture({ svg, isThemed }: { svg: string; isThemed: boolean }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const artwork = artworkOf(svg).svg;
    // On a page, the size that the author has chosen holds.
    const [, width = '', height = ''] = /width="([^"]*)" height="([^"]*)"/.exec(svg) ?? [];
    artwork.setAttribute('width', width);
    artwork.setAttribute('height', height);
    frame.current?.replaceChildren(artwork);
  }, [svg]);
  return <div ref={frame} class={isThemed ? 'picture themed-picture' : 'picture'} />;
}
