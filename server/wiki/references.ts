/** The places where a page's prose names a page or an attachment. */
import { parameterValue, pluginName } from '../markup/directives';
import { isExternal } from '../markup/links';
import { parse } from '../markup/parse';
import type { Slice } from '../markup/text';
import { walk, type Node, type Plugin } from '../markup/tree';
import { summary, type Wiki } from './memo/query';
import { factsOf } from './page-facts';
import { dialectOf } from './trees';

export interface Reference {
  /** `insert` shows the page's text in place; `mention` is any other plugin parameter that names a page. */
  readonly role: 'link' | 'image' | 'insert' | 'mention' | 'alias';
  readonly target: Slice;
  readonly node: Node;
}

export function referencesOf(wiki: Wiki, file: string): Reference[] {
  return referencesIn(factsOf(wiki, file).inlines);
}

/** All nodes of the wiki text that a block such as `%%Table` holds, with offsets into that text. */
export function nodesInText(wiki: Wiki, text: string): Node[] {
  const nodes: Node[] = [];
  walk(parse(text, dialectOf(wiki)).children, (node) => nodes.push(node));
  return nodes;
}

export function referencesIn(nodes: readonly Node[]): Reference[] {
  const references: Reference[] = [];
  for (const node of nodes) {
    if (node.kind === 'link' && node.form === 'local') references.push({ role: 'link', target: node.target, node });
    const named =
      node.kind === 'plugin'
        ? pluginReference(node)
        : node.kind === 'attribute' && node.name.text === 'alias'
          ? { role: 'alias' as const, target: node.value }
          : undefined;
    if (named?.target && (named.role === 'image' ? isCheckable : isWikiName)(named.target.text))
      references.push({ role: named.role, target: named.target, node });
  }
  return references;
}

function pluginReference(plugin: Plugin): { role: Reference['role']; target: Slice | undefined } | undefined {
  switch (pluginName(plugin)) {
    case 'Image':
      return { role: 'image', target: parameterValue(plugin, 'src') };
    case 'InsertPage':
      return { role: 'insert', target: parameterValue(plugin, 'page') };
    case 'ReferringPagesPlugin':
    case 'ReferredPagesPlugin':
      return { role: 'mention', target: parameterValue(plugin, 'page') };
    default:
      return undefined;
  }
}

/** Not a URL, or a name that a variable completes. */
function isWikiName(target: string): boolean {
  return target !== '' && !isExternal(target) && !target.includes('{$');
}

/** The same for the address of a file, which may also be one of the web application's own. */
export function isCheckable(target: string): boolean {
  return isWikiName(target) && !/^(?:\/|\.\.?\/|data:|(?:images|attach|templates|KnowWEExtension)\/)/.test(target);
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** What the page sets with `[{SET name='value'}]`. */
export const attributesOf = summary((wiki, file: string): ReadonlyMap<string, string> => {
  const attributes = new Map<string, string>();
  for (const node of factsOf(wiki, file).inlines) {
    if (node.kind === 'attribute') attributes.set(node.name.text, node.value.text);
  }
  return attributes.size > 0 ? attributes : NO_ATTRIBUTES;
});
