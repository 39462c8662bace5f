/** What a block's names mean in an ontology. A new term elsewhere leaves this equal, so the block is not compiled again. */
import type { BlockId } from '../wiki/blocks';
import { query, type Wiki } from '../wiki/memo/query';
import { blockQuery } from './options';
import { readingOf } from './syntax/read-block';
import type { Name } from './syntax/reading';
import { iriSpeltBy, prefixesIn, terminologyOf, type Meaning } from './terminology';

export function spellingKey({ prefix, spelling, local }: Name): string {
  return `${prefix ?? '?'}${spelling === 'url-encoded' ? '<' : ':'}${local.text}`;
}

const distinctNamesOf = query((wiki, block: BlockId) => {
  const names: Name[] = [];
  const indexes = new Map<string, number>();
  for (const mention of readingOf(wiki, block).mentions) {
    if (mention.type === 'name' && !indexes.has(spellingKey(mention)))
      indexes.set(spellingKey(mention), names.push(mention) - 1);
  }
  return { names, indexes };
});

/** Kept, since each new term has all names looked up again, and joining and hashing an IRI is most of a look-up. */
const speltIrisOf = blockQuery((wiki, ontology, block) => {
  const prefixes = prefixesIn(wiki, ontology, block);
  return distinctNamesOf(wiki, block).names.map((name) => iriSpeltBy(name, prefixes));
});

const meaningsOf = blockQuery(
  (wiki, ontology, block): readonly Meaning[] => {
    const { names } = distinctNamesOf(wiki, block);
    const prefixes = prefixesIn(wiki, ontology, block);
    const terminology = terminologyOf(wiki, ontology);
    const iris = speltIrisOf(wiki, ontology, block);
    return names.map((name, index) => terminology.meaningOf(name, prefixes, iris[index]));
  },
  (a, b) => a.length === b.length && a.every((one, index) => sameMeaning(one, b[index])),
);

function sameMeaning(a: Meaning, b: Meaning | undefined): boolean {
  return a === b || (a.iri === b?.iri && a.fault === b?.fault && a.notOnServer === b?.notOnServer);
}

/** For the names of that block's reading. */
export function meaningsIn(wiki: Wiki, ontology: BlockId, block: BlockId): (name: Name) => Meaning {
  const { indexes } = distinctNamesOf(wiki, block);
  const meanings = meaningsOf(wiki, ontology, block);
  return (name) => meanings[indexes.get(spellingKey(name)) ?? -1] ?? { fault: 'undefined' };
}
