/** From a page's cached tree to its content, with the values that plugins and variables have now. */
import { titleOf } from '../../wiki/articles';
import { Pending } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { treeOf } from '../../wiki/trees';
import type { Piece } from './content';
import { completeOutline } from './outline';
import type { Surroundings } from './renderers';
import { Rendering, type Fault } from './rendering';
import { Scope } from './scope';

export interface RenderedPage {
  readonly file: string;
  readonly name: string;
  readonly content: readonly Piece[];
  /** Each is an error box in the content. */
  readonly faults: readonly Fault[];
}

/** Does not wait: what is still being computed is a placeholder, until one of `awaited` settles. */
export function draftPage(
  wiki: Wiki,
  file: string,
  surroundings: Surroundings,
): RenderedPage & { readonly awaited: readonly Promise<void>[] } {
  const rendering = new Rendering(wiki, surroundings);
  const name = titleOf(wiki, file);
  const content = new Scope(rendering, { file, page: name }).render(treeOf(wiki, file).children);
  completeOutline(content);
  return { file, name, content, faults: rendering.faults, awaited: rendering.awaited };
}

/** Throws Pending. */
export function renderPage(wiki: Wiki, file: string, surroundings: Surroundings = {}): RenderedPage {
  const { awaited, ...page } = draftPage(wiki, file, surroundings);
  if (awaited.length > 0) throw new Pending(Promise.all(awaited).then(() => undefined));
  return page;
}
