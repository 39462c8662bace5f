/** Where a symbol is defined, and what to call it. */
import { blocksDeclaring } from '../ci/dashboards/templates';
import { openerSpan } from '../markup/block';
import { contentBlocksOf } from '../ontology/options';
import { declaredPrefixesOf } from '../ontology/prefixes';
import { firstIndexWhere } from '../runtime/collections';
import { allBlocksOf } from '../wiki/articles';
import { blockOf, markupOfBlock, type BlockId } from '../wiki/blocks';
import { headingAt, headingNodesOf } from '../wiki/headings';
import type { Wiki } from '../wiki/memo/query';
import { placeInBlock, placeInFile, wholeFile, type Place } from '../wiki/places';
import { definitionsByTermOf, termOccurrencesOf, type TermDefinition } from '../wiki/terms';
import { namedPlacesOf } from './sources/named';
import { packageOccurrences } from './sources/packages';
import { prefixOccurrences } from './sources/prefixes';
import { idOf, type Occurrence, type SymbolOf, type WikiSymbol } from './symbol';
import { labelOf } from './term-labels';

/** None for what is undefined or built in. Throws Pending. */
export function definitionsOf(wiki: Wiki, symbol: WikiSymbol): readonly Place[] {
  const among = (blocks: readonly BlockId[], source: (wiki: Wiki, id: BlockId) => Occurrence[]): Place[] =>
    blocks.flatMap((id) =>
      source(wiki, id)
        .filter((one) => one.role === 'definition' && idOf(one.symbol) === idOf(symbol))
        .map((one) => placeInBlock(id, one)),
    );
  switch (symbol.kind) {
    case 'page':
    case 'attachment':
      return [wholeFile(symbol.file)];
    case 'heading': {
      const heading = headingAt(headingNodesOf(wiki, symbol.file), symbol.anchor);
      return heading ? [placeInFile(symbol.file, heading.node.title)] : [];
    }
    case 'term':
      return termDefinitions(wiki, symbol).map(({ place }) => withoutPrefix(wiki, place));
    case 'package':
      return among(allBlocksOf(wiki), packageOccurrences);
    case 'prefix': {
      const { scope, name } = symbol;
      const content = markupOfBlock(scope) === 'Ontology' ? contentBlocksOf(wiki, scope) : [];
      return among([scope, ...content.filter((id) => declaredPrefixesOf(wiki, id).has(name))], prefixOccurrences);
    }
    default:
      return namedPlacesOf(wiki, symbol.kind).get(symbol.name) ?? namedAfterPage(wiki, symbol);
  }
}

function withoutPrefix(wiki: Wiki, place: Place): Place {
  const { block, start } = place;
  if (block === undefined) return place;
  const names = termOccurrencesOf(wiki, block);
  const name = names[firstIndexWhere(names, (one) => one.start >= start)];
  return name?.token?.start === start ? placeInBlock(block, name) : place;
}

function namedAfterPage(wiki: Wiki, { kind, name }: WikiSymbol): Place[] {
  const blocks = kind === 'dashboard' ? blocksDeclaring(wiki, name) : [];
  return blocks.map((id) => placeInBlock(id, openerSpan(blockOf(wiki, id))));
}

export function termDefinitions(wiki: Wiki, { compiler, key }: SymbolOf<'term'>): readonly TermDefinition[] {
  return definitionsByTermOf(wiki, compiler).get(key) ?? [];
}

/** A noun in lower case: `page`, `question`, `class`, `start node`. */
export function nounOf(wiki: Wiki, symbol: WikiSymbol): string {
  if (symbol.kind === 'term') return labelOf(wiki, symbol)?.kind ?? 'term';
  if (symbol.kind !== 'compiler') return symbol.kind.replace('-', ' ');
  const block = definitionsOf(wiki, symbol)[0]?.block;
  return block !== undefined && markupOfBlock(block) === 'Ontology' ? 'ontology' : 'knowledge base';
}

/** As it is defined, which for a term may differ from how it is written. */
export function shownName(wiki: Wiki, symbol: WikiSymbol): string {
  return (symbol.kind === 'term' ? labelOf(wiki, symbol)?.name : undefined) ?? symbol.name;
}
