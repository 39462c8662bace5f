/** Graphs and flowcharts, between the server, the extension and the picture view. */
import { notification, request } from './requests';
import type { Range } from './results';
import type { Location } from './workspace';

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

export interface PictureAddress {
  readonly uri: string;
  /** Among the page's visualizations and flowcharts, from 1. */
  readonly index: number;
  /** The term that a template is drawn for. */
  readonly concept?: string;
}

export interface ShownElement {
  readonly kind: 'node' | 'edge';
  readonly label: string;
  readonly detail?: string;
  /** The indexes of an edge's nodes. */
  readonly ends?: readonly [number, number];
  /** Whether `locateElement` finds a place for it. */
  readonly hasPlace: boolean;
  readonly offers: readonly { readonly title: string; readonly address: PictureAddress }[];
}

/** A problem or a test's finding that concerns the picture. */
export interface PictureMark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The indexes of the elements that it sits on. */
  readonly elements: readonly number[];
  /** Those of the elements that lead to it. */
  readonly path: readonly number[];
}

export interface ShownDrawing {
  readonly kind: 'drawing';
  readonly title: string;
  /** Holds only shapes and text. The nth element is its `<g data-element="n">`. */
  readonly svg: string;
  readonly css?: string;
  readonly keepsColors: boolean;
  readonly elements: readonly ShownElement[];
  readonly marks: readonly PictureMark[];
  readonly notes: readonly string[];
  readonly format: 'svg' | 'png';
}

export interface ShownMessage {
  readonly kind: 'message';
  readonly title: string;
  readonly heading: string;
  readonly advice: string;
  readonly location?: Location;
}

export type ShownPicture = ShownDrawing | ShownMessage;

export const listPictures = request<{ uri: string }, readonly { title: string; range: Range }[]>('listPictures');

/**
 * From the text in the editor. `view` names the asker, for whom the server keeps the work until `releasePicture`.
 * Null if the request was cancelled, or the picture still has the `known` digest.
 */
export const drawPicture = request<
  PictureAddress & { view: string; known?: string },
  { picture: ShownPicture; digest: string } | null
>('drawPicture');

export const releasePicture = request<{ view: string }, null>('releasePicture');

/** Where an element of the picture that this view was last sent is written now. */
export const locateElement = request<{ view: string; element: number }, Location | null>('locateElement');

export const exportPicture = request<PictureAddress & { format: PictureFormat }, { base64: string; warning?: string }>(
  'exportPicture',
);

/** These views' pictures may have changed. */
export const picturesChanged = notification<{ views: readonly string[] }>('picturesChanged');

export type ToPictureView =
  | { readonly kind: 'drawing' }
  | {
      readonly kind: 'show';
      readonly address: PictureAddress;
      readonly picture: ShownPicture;
      readonly canGoBack: boolean;
    }
  | { readonly kind: 'unchanged' };

export type FromPictureView =
  | { readonly kind: 'open'; readonly element: number }
  | { readonly kind: 'follow'; readonly address: PictureAddress }
  | { readonly kind: 'back' }
  | { readonly kind: 'export'; readonly format: PictureFormat };
