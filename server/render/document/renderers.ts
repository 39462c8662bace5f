/** How `[{Name}]` plugins and `%%Name` markups say what they look like. */
import type { Block } from '../../markup/block';
import type { Span } from '../../markup/text';
import type { BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { extensionPoint } from '../../wiki/registry';
import type { Content, Piece } from './content';

export interface PageChange {
  readonly file: string;
  readonly date: Date;
  readonly author?: string;
  readonly note?: string;
}

/** What a page may show that is not in the wiki's text. */
export interface Surroundings {
  readonly now?: Date;
  /** Each page's last change, newest first. May throw Pending. */
  readonly changes?: () => readonly PageChange[];
}

export interface Embedding {
  readonly file: string;
  /** Default: all of the file. */
  readonly span?: Span;
  /** What `[{$pagename}]` gives inside. Default: as outside. */
  readonly page?: string;
  readonly variables?: ReadonlyMap<string, string>;
}

export interface RenderContext {
  readonly wiki: Wiki;
  readonly surroundings: Surroundings;
  /** The name of the page that is shown. */
  readonly page: string;
  /** The file that holds the text at hand, which may be an included one. */
  readonly file: string;
  /** Variables that plugins set. They last for one rendering. */
  readonly assigned: Map<string, string>;
  variable(name: string): string | undefined;
  /** Renders wiki text. A single paragraph comes as running text. */
  wikiText(text: string): Piece[];
  /** Renders another file's text. A cycle, or more than a page can hold, gives an error box. */
  embed(embedding: Embedding): Piece[];
  /** Counts work that the result does not show, as so many characters searched. A page has a limit on it. */
  spend(characters: number): void;
  /** An error box, which the command line reports too. */
  error(message: string): Piece;
}

export interface PluginCall {
  /** With `{$variables}` expanded. */
  readonly parameters: ReadonlyMap<string, string>;
  /** What follows the first empty line. */
  readonly body?: string;
  /** The body as wiki text. */
  renderBody(): Piece[];
}

/** `render` runs each time that the page is shown. An error that it throws becomes an error box; it may throw Pending. */
export interface PluginRenderer {
  readonly name: string;
  render(call: PluginCall, context: RenderContext): Content;
}

/** `render` runs as a plugin's does. Where it gives undefined, the block is shown as its source. */
export interface MarkupRenderer {
  /** The markup's registered name. */
  readonly markup: string;
  render(block: Block, context: RenderContext, id: BlockId): Content;
}

/** Of two with one name, the later wins. */
export const pluginRenderersPoint = extensionPoint<PluginRenderer>('plugin-renderer');
export const markupRenderersPoint = extensionPoint<MarkupRenderer>('markup-renderer');
