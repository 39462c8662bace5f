/** The preview, between the server, the extension and the preview's page. */
import { notification, request } from './requests';
import type { Location } from './workspace';

/** Text, or an HTML element that is safe to show. */
export type PageNode =
  | string
  | {
      readonly tag: string;
      /**
       * Beside those of HTML: `data-line`, its line in the page; `data-source` and `data-link`, as JSON, the `Location`
       * of included text and a `PreviewLink`; `data-image`, a key of `images`.
       */
      readonly attributes: Readonly<Record<string, string>>;
      readonly children: readonly PageNode[];
      /** In place of children. */
      readonly svg?: string;
    };

export type PreviewLink =
  | { readonly kind: 'page'; readonly uri: string; readonly id?: string }
  | { readonly kind: 'source'; readonly location: Location }
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'missing'; readonly name: string };

export interface PreviewProblem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location: Location;
}

export interface PreviewPage {
  readonly name: string;
  readonly nodes: readonly PageNode[];
  readonly css: string;
  readonly lineCount: number;
  /** As data URLs. One that the request named as known is null. */
  readonly images: Readonly<Record<string, string | null>>;
  /** How many images from the web were not loaded, but could be. */
  readonly blockedImages: number;
  readonly problems: readonly PreviewProblem[];
}

export interface PreviewRequest {
  /** Names the preview, so that the server can tell it of changes. */
  readonly view: string;
  readonly uri: string;
  readonly webImages: boolean;
  readonly knownImages: readonly string[];
  /** The digest of what the preview shows. */
  readonly known?: string;
}

export type PreviewAnswer =
  | { readonly kind: 'page'; readonly page: PreviewPage; readonly digest: string }
  | { readonly kind: 'unchanged' }
  | { readonly kind: 'no-page' };

export const pageFormats = ['html', 'text', 'docx'] as const;
export type PageFormat = (typeof pageFormats)[number];

export const pageExtensions: Readonly<Record<PageFormat, string>> = { html: 'html', text: 'txt', docx: 'docx' };

export const renderPreview = request<PreviewRequest, PreviewAnswer>('renderPreview');
export const releasePreview = request<{ readonly view: string }, null>('releasePreview');
export const previewsChanged = notification<{ readonly views: readonly string[] }>('previewsChanged');
/** The file that a new page gets, in the wiki of the page `from`; null where none can have that name. */
export const fileForPage = request<{ readonly from: string; readonly name: string }, string | null>('fileForPage');
export const exportPage = request<
  { readonly uri: string; readonly format: PageFormat },
  { readonly base64: string; readonly faults: readonly string[] }
>('exportPage');

/** What outlasts a reload of the window. */
export interface PreviewState {
  readonly uri: string;
  readonly isLocked: boolean;
}

/** A line may have a fraction. */
export type PreviewPosition = { readonly line: number } | { readonly id: string };

export type ToPreview =
  | { readonly kind: 'show'; readonly page: PreviewPage; readonly position?: PreviewPosition }
  | { readonly kind: 'message'; readonly text: string }
  | { readonly kind: 'state'; readonly state: PreviewState }
  | { readonly kind: 'scroll'; readonly position: PreviewPosition }
  | { readonly kind: 'cursor'; readonly line: number };

export type FromPreview =
  | { readonly kind: 'follow'; readonly link: PreviewLink }
  | { readonly kind: 'scrolled'; readonly line: number }
  | { readonly kind: 'edit'; readonly line: number }
  | { readonly kind: 'loadImages' };
