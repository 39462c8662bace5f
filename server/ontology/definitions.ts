/** An ontology's terms in the form that it shares with knowledge bases. A term's key is its IRI. */
import { sliceAt } from '../markup/text';
import type { BlockId } from '../wiki/blocks';
import { query, sameData, type Wiki } from '../wiki/memo/query';
import { placeInBlock } from '../wiki/places';
import type { TermDefinition, TermOccurrence, TermSource } from '../wiki/terms';
import { importsOf } from './imports/imports';
import { meaningsIn, spellingKey } from './meanings';
import { blockQuery, contentBlocksOf } from './options';
import { prefixesOf } from './prefixes';
import { splitIri } from './rdf';
import { isOntologyBlock, readingOf } from './syntax/read-block';
import type { Iri, Name } from './syntax/reading';
import { localNameOf, terminologyOf, type Meaning } from './terminology';

export const definitionsIn = blockQuery((wiki, ontology, block): readonly TermDefinition[] => {
  const meaningOf = meaningsIn(wiki, ontology, block);
  return [...readingOf(wiki, block).definitions].flatMap(([name, kind]) => {
    const key = meaningOf(name).iri;
    const localName = localNameOf(name);
    const prefix = name.prefix === '' ? 'lns' : (name.prefix ?? '');
    const place = placeInBlock(block, name);
    return key === undefined ? [] : { key, name: `${prefix}:${localName}`, localName, kind, place };
  });
}, sameData);

export const importedDefinitionsOf = query((wiki, ontology: BlockId): readonly TermDefinition[] => {
  const prefixes = prefixesOf(wiki, ontology);
  return importsOf(wiki, ontology).flatMap(({ document, silent, written }) => {
    const place = placeInBlock(ontology, written);
    return [...(silent ? [] : (document?.kinds ?? []))].flatMap(([key, kind]) => {
      const name = splitIri(prefixes, key);
      return name
        ? { key, name: `${name.prefix}:${name.local}`, localName: name.local, kind, place, imported: true }
        : [];
    });
  });
});

export function occurrenceOfName(name: Name, { iri }: Meaning, role: TermOccurrence['role']): TermOccurrence {
  const { start, end, local, spelling } = name;
  return { start: local.start, end: local.end, key: iri ?? spellingKey(name), role, spelling, token: { start, end } };
}

/** A full IRI is an occurrence if it is a term's, and ends in the term's name as it is written. */
export function occurrenceOfIri(wiki: Wiki, ontology: BlockId, { iri, start, end }: Iri): TermOccurrence | undefined {
  const term = terminologyOf(wiki, ontology).termAt(iri);
  const namespace = term && prefixesOf(wiki, ontology).get(term.prefix);
  if (term?.iri !== iri || namespace === undefined || !iri.startsWith(namespace)) return undefined;
  const local = sliceAt(end - 1 - (iri.length - namespace.length), iri.slice(namespace.length));
  if (local.start <= start) return undefined;
  return {
    start: local.start,
    end: local.end,
    key: iri,
    role: 'reference',
    spelling: 'url-encoded',
    token: { start, end },
  };
}

export const ontologyTerms: TermSource = {
  compiler: 'Ontology',
  definitions: (wiki, ontology) => [
    ...contentBlocksOf(wiki, ontology).flatMap((block) => definitionsIn(wiki, ontology, block)),
    ...importedDefinitionsOf(wiki, ontology),
  ],
  occurrences(wiki, ontology, block) {
    if (!isOntologyBlock(block)) return [];
    const { mentions, definitions } = readingOf(wiki, block);
    const meaningOf = meaningsIn(wiki, ontology, block);
    return mentions.flatMap((mention) =>
      mention.type === 'iri'
        ? (occurrenceOfIri(wiki, ontology, mention) ?? [])
        : occurrenceOfName(mention, meaningOf(mention), definitions.has(mention) ? 'definition' : 'reference'),
    );
  },
};
