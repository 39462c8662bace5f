/** What an ontology declares in angle brackets. That defines no term, yet the IRI is of the wiki's making. */
import { meaningsIn } from '../../../ontology/meanings';
import { blockQuery, contentBlocksOf } from '../../../ontology/options';
import { prefixesOf } from '../../../ontology/prefixes';
import { decodeLocalName, splitIri } from '../../../ontology/rdf';
import { kindDefinedBy } from '../../../ontology/syntax/names';
import { readingOf } from '../../../ontology/syntax/read-block';
import type { Node } from '../../../ontology/syntax/reading';
import type { BlockId } from '../../../wiki/blocks';
import { sameData, type Wiki } from '../../../wiki/memo/query';
import { placeInBlock, type Place } from '../../../wiki/places';
import { definitionsByTermOf } from '../../../wiki/terms';

export interface DeclaredName {
  /** `prefix:name`, or `<IRI>` where no prefix fits. */
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  readonly place: Place;
}

function verbOf(predicate: Node): string {
  if (predicate.type === 'iri') return predicate.iri.slice(predicate.iri.lastIndexOf('#') + 1);
  return predicate.type === 'name' ? predicate.local.text : '';
}

const declaredIn = blockQuery((wiki, ontology, block): readonly { iri: string; place: Place }[] => {
  const { statements, definitions } = readingOf(wiki, block);
  const meaningOf = meaningsIn(wiki, ontology, block);
  const declared = new Map<string, Place>();
  for (const { subject, predicate, object } of statements) {
    const verb = verbOf(predicate);
    const node = verb === 'instance' ? object : kindDefinedBy(verb, '') && subject;
    const isEncoded = node?.type === 'name' && node.spelling === 'url-encoded' && !definitions.has(node);
    const iri = isEncoded ? meaningOf(node).iri : node?.type === 'iri' ? node.iri : undefined;
    if (node && iri !== undefined && !declared.has(iri)) declared.set(iri, placeInBlock(block, node));
  }
  return Array.from(declared, ([iri, place]) => ({ iri, place }));
}, sameData);

/** Those that are no term's IRI. The local name is the last step of the path, or the fragment. */
export function declaredIrisOf(wiki: Wiki, ontology: BlockId): DeclaredName[] {
  const terms = definitionsByTermOf(wiki, ontology);
  return contentBlocksOf(wiki, ontology)
    .flatMap((block) => declaredIn(wiki, ontology, block))
    .filter(({ iri }) => !terms.has(iri))
    .map(({ iri, place }) => {
      const split = splitIri(prefixesOf(wiki, ontology), iri);
      if (split && !split.local.includes('/')) return { ...split, name: `${split.prefix}:${split.local}`, place };
      return { name: `<${iri}>`, prefix: '', local: decodeLocalName(lastPartOf(iri)), place };
    });
}

/** Empty for an IRI without a path, such as a host or a mail address. */
function lastPartOf(iri: string): string {
  const [, path = '', query = '', fragment = ''] = /^[^/]*\/\/[^/?#]*([^?#]*)([^#]*)#?(.*)$/s.exec(iri) ?? [];
  return fragment || path.slice(path.lastIndexOf('/') + 1) + query;
}
