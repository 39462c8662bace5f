import { markupOfBlock, type BlockId } from '../wiki/blocks';
import { query, sameData, summary } from '../wiki/memo/query';
import { settingsOf } from '../wiki/settings';
import { importsOf } from './imports/imports';
import { contentBlocksOf } from './options';
import type { Prefixes } from './rdf';
import { readingOf } from './syntax/read-block';
import { DEFAULT_BASE_URL, STOCK_PREFIXES } from './vocabulary';

const NONE: Prefixes = new Map();

/** What a block declares. In Turtle a later declaration wins, elsewhere the first. */
export const declaredPrefixesOf = summary((wiki, id: BlockId): Prefixes => {
  const declared = new Map<string, string>();
  for (const { prefix, namespace } of readingOf(wiki, id).prefixes)
    if (!declared.has(prefix.text) || markupOfBlock(id) === 'Turtle') declared.set(prefix.text, namespace);
  return declared.size === 0 ? NONE : declared;
});

/** The blocks whose declarations hold for the whole ontology, the strongest first. */
export const namespaceBlocksOf = query(
  (wiki, ontology: BlockId): readonly BlockId[] => [
    ontology,
    ...contentBlocksOf(wiki, ontology).filter((id) => markupOfBlock(id) === 'Namespace'),
  ],
  sameData,
);

/** All prefixes of an ontology, the empty one included. */
export const prefixesOf = query((wiki, ontology: BlockId): Prefixes => {
  const base = (settingsOf(wiki).baseUrl ?? DEFAULT_BASE_URL).replace(/\/?$/, '/');
  const strongestFirst = [
    ...namespaceBlocksOf(wiki, ontology).map((id) => declaredPrefixesOf(wiki, id)),
    Object.entries({ ...STOCK_PREFIXES, lns: `${base}Wiki.jsp?page=` }),
    ...importsOf(wiki, ontology).map(({ document }) => document?.prefixes ?? NONE),
    ...contentBlocksOf(wiki, ontology).map((id) => declaredPrefixesOf(wiki, id)),
  ];
  const prefixes = new Map<string, string>();
  for (const declared of strongestFirst)
    for (const [prefix, namespace] of declared)
      if (prefix !== '' && !prefixes.has(prefix)) prefixes.set(prefix, namespace);
  return prefixes.set('', prefixes.get('lns') ?? '');
}, sameData);
