/** The WebAssembly build of Graphviz sees no file and no network. */
import { instance } from '@viz-js/viz';
import { palette } from '../../protocol/picture';
import { unique } from '../runtime/collections';
import { serve } from '../runtime/worker';
import type { Layout, LayoutRequest } from './layout';

/** Graphviz takes each byte of other characters for a blank, which is close enough, and no author can change it. */
const ESTIMATED_WIDTH = /no value for width of non-ASCII/;

const viz = await instance();

serve<LayoutRequest, Layout>(({ dot, format }) => {
  const { output, errors } = viz.render(dot, { format });
  const messages = unique(errors.map(({ message }) => message.trim())).filter((text) => !ESTIMATED_WIDTH.test(text));
  if (output === undefined) throw new Error(messages.join(' ') || 'Graphviz found no graph.');
  return { output: format === 'svg' ? tidy(output) : output, warnings: messages };
});

function tidy(svg: string): string {
  return svg
    .replace(/<svg width="([\d.]+)pt" height="([\d.]+)pt"/, '<svg width="$1" height="$2"')
    .replace(/<!--[^]*?-->\n?/g, '')
    .replace(/<g id="element&#45;(\d+)"|<g id="element-(\d+)"/g, '<g data-element="$1$2"')
    .replace(/<g id="[^"]*"/g, '<g')
    .replace(/<g [^>]*class="node[^]*?<\/g>/g, withLegibleText);
}

const themeColors = new Set<string>(Object.values(palette));

/** A fill of the author's choice stays the same in every theme, so the text on it must too. */
function withLegibleText(node: string): string {
  const fill = /<(?:path|polygon|ellipse) fill="([#\w]+)"/.exec(node)?.[1];
  if (fill === undefined || fill === 'none' || fill === 'transparent' || themeColors.has(fill)) return node;
  const ink = brightness(fill) > 0.55 ? '#111111' : '#ffffff';
  return node.replace(/(<text [^>]*fill=")([^"]*)/g, (whole, head: string, color: string) =>
    themeColors.has(color) ? head + ink : whole,
  );
}

const brightnesses = new Map<string, number>();

/** From 0 to 1. Only Graphviz knows all its colour names, so it is asked for the value. */
function brightness(color: string): number {
  let known = brightnesses.get(color);
  if (known === undefined) {
    const drawn = viz.renderString(`graph { a [color="${color}"] }`, { format: 'xdot' });
    const channels = /-#(\w\w)(\w\w)(\w\w)/.exec(/\ba\s+\[[^]*/.exec(drawn)?.[0] ?? '')?.slice(1) ?? [];
    const [red = 1, green = 1, blue = 1] = channels.map((channel) => parseInt(channel, 16) / 255);
    brightnesses.set(color, (known = 0.299 * red + 0.587 * green + 0.114 * blue));
  }
  return known;
}
