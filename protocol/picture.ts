/** Graphs and flowcharts, between the server, the extension and the picture view. */

/**
 * The colours that follow the editor's theme, with their values on white paper. A picture paints with these values,
 * and each such `fill` or `stroke` gets a class like `fill-ink`, by which a page can repaint it.
 */
export const palette = {
  paper: '#fffffe',
  ink: '#1f2937',
  muted: '#5b6575',
  line: '#7b8595',
  surface: '#f3f4f6',
  blue: '#3b76c4',
  blueTint: '#e8f0fc',
  green: '#2f8f5b',
  greenTint: '#e5f5ec',
  amber: '#b7791f',
  amberTint: '#fdf3dc',
  purple: '#8257c5',
  purpleTint: '#f1eafb',
  red: '#cf3b3b',
  redTint: '#fceaea',
} as const;

export const pictureFormats = ['svg', 'png', 'dot', 'json'] as const;
export type PictureFormat = (typeof pictureFormats)[number];
