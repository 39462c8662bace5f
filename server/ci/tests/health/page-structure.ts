/** A page as it is rendered, without what only costs time or memory and cannot change its structure. */
import { parse } from '../../../markup/parse';
import type { Tree } from '../../../markup/tree';
import { element, placeholder } from '../../../render/document/content';
import { renderPage, type RenderedPage } from '../../../render/document/page';
import { markupRenderersPoint, pluginRenderersPoint, type MarkupRenderer } from '../../../render/document/renderers';
import { bytesOf, textOf } from '../../../wiki/inputs';
import { markupsPoint } from '../../../wiki/markup';
import { query, type Definition, type Wiki } from '../../../wiki/memo/query';
import { Registry, type ExtensionPoint } from '../../../wiki/registry';
import { dialectOf, treeOf } from '../../../wiki/trees';

/** These show what an author wrote. The other blocks show queries, pictures and knowledge in a fixed frame. */
const AUTHORED = ['Include', 'InterWikiImport', 'Attachment', 'Table', 'Image', 'LinkArticles'];

/** These read the text of every page, so any edit would have them run again. */
const WHOLE_WIKI_PLUGINS = ['Search', 'RecentChangesPlugin'];

class StructureRegistry extends Registry {
  private readonly replaced: ReadonlyMap<string, readonly unknown[]>;

  constructor(private readonly full: Registry) {
    super([]);
    const frames = full
      .all(markupsPoint)
      .filter(({ name }) => !AUTHORED.includes(name))
      .map(({ name, inline }): MarkupRenderer => ({
        markup: name,
        render: () => (inline ? placeholder(name) : element('div')),
      }));
    this.replaced = new Map<string, readonly unknown[]>([
      [markupRenderersPoint.id, [...full.all(markupRenderersPoint), ...frames]],
      [
        pluginRenderersPoint.id,
        full.all(pluginRenderersPoint).filter(({ name }) => !WHOLE_WIKI_PLUGINS.includes(name)),
      ],
    ]);
  }

  override all<T>(point: ExtensionPoint<T>): readonly T[] {
    return (this.replaced.get(point.id) as readonly T[] | undefined) ?? this.full.all(point);
  }
}

const structureRegistry = query((wiki) => new StructureRegistry(wiki.registry));

/** Keeps no syntax tree and reads no image, since a build does this for every page. Throws Pending. */
export function structureOf(wiki: Wiki, file: string): RenderedPage {
  const trees = new Map<unknown, unknown>();
  const frugal: Wiki = {
    registry: structureRegistry(wiki),
    use: (resource) => wiki.use(resource),
    read<Key, Value>(definition: Definition<Key, Value>, key: Key): Value {
      if (Object.is(definition, bytesOf.definition)) return new Uint8Array() as Value;
      if (!Object.is(definition, treeOf.definition)) return wiki.read(definition, key);
      if (!trees.has(key)) trees.set(key, parsePage(wiki, key as string));
      return trees.get(key) as Value;
    },
  };
  return renderPage(frugal, file);
}

function parsePage(wiki: Wiki, file: string): Tree {
  return parse(textOf(wiki, file), dialectOf(wiki));
}
