// Files of packages that the bundles read at run time. Each is copied into dist/ under its own name.
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './project.js';

const fonts = [
  ...['400-normal', '700-normal', '400-italic'].map((style) => `latin-${style}`),
  ...['latin-ext', 'cyrillic', 'greek', 'hebrew', 'vietnamese'].map((subset) => `${subset}-400-normal`),
].map((face) => `@fontsource/arimo/files/arimo-${face}.woff2`);

export const assets = ['oxigraph/web_bg.wasm', '@resvg/resvg-wasm/index_bg.wasm', ...fonts].map(
  (file) => `node_modules/${file}`,
);

/** @param {string} dist */
export function copyAssets(dist) {
  for (const file of assets) copyFileSync(join(root, file), join(dist, basename(file)));
}
