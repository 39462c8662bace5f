/** Where prefixes are declared, and where they stand before a name. */
import { annotationValue, annotationValues, type Block } from '../../markup/block';
import { sliceAt, subSlice, type Slice } from '../../markup/text';
import { prefixesOf } from '../../ontology/prefixes';
import { declaredPrefixes, isKeyword, nameIn, tokensOf } from '../../ontology/sparql/tokens';
import { isOntologyBlock, readingOf } from '../../ontology/syntax/read-block';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { Occurrence } from '../symbol';
import { occurrenceIn, plainField } from './field';
import { ontologyNamesIn } from './terms';

export function isQueryBlock(id: BlockId): boolean {
  return ['Sparql', 'SparqlConstruct', 'SparqlVisualization'].includes(markupOfBlock(id));
}

interface Prefixes {
  readonly declarations: readonly Slice[];
  /** Of the block's own declarations, by prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly uses: readonly Slice[];
}

export function prefixOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  const block = blockOf(wiki, id);
  const ontologies = block.markup === 'Ontology' ? [id] : ontologiesOfBlock(wiki, id);
  if (ontologies.length === 0) return [];
  const { declarations, namespaces, uses } = isQueryBlock(id) ? inQuery(block) : inMarkup(wiki, id);
  const beforeTerms = ontologyNamesIn(wiki, id).flatMap(({ token }) => (token && prefixAt(block, token.start)) ?? []);
  const written = new Map([...uses, ...beforeTerms, ...declarations].map((prefix) => [prefix.start, prefix]));
  const declared = new Set(declarations);
  return ontologies.flatMap((ontology) => {
    const common = prefixesOf(wiki, ontology);
    return [...written.values()].flatMap((prefix) => {
      const name = prefix.text;
      const namespace = namespaces.get(name) ?? common.get(name);
      if (name === '' || namespace === undefined) return [];
      const symbol = { kind: 'prefix', name, scope: namespace === common.get(name) ? ontology : id } as const;
      return occurrenceIn(plainField(prefix), prefix, symbol, {
        role: declared.has(prefix) ? 'definition' : 'reference',
      });
    });
  });
}

const PREFIX = /<?(\p{L}[\p{L}\p{N}_.-]*):(?!\/\/)/uy;

function prefixAt({ text }: Block, start: number): Slice | undefined {
  PREFIX.lastIndex = start;
  const prefix = PREFIX.exec(text)?.[1];
  return prefix === undefined ? undefined : sliceAt(PREFIX.lastIndex - prefix.length - 1, prefix);
}

function inQuery(block: Block): Prefixes {
  const tokens = [block.content, ...annotationValues(block, 'construct')].flatMap(tokensOf);
  const declarations: Slice[] = [];
  const uses: Slice[] = [];
  for (const [index, token] of tokens.entries()) {
    const prefix = nameIn(token) && !isKeyword(tokens[index - 2], 'PREFIX') && prefixAt(block, token.start);
    if (prefix) (isKeyword(tokens[index - 1], 'PREFIX') ? declarations : uses).push(prefix);
  }
  return { declarations, uses, namespaces: declaredPrefixes(tokens) };
}

function inMarkup(wiki: Wiki, id: BlockId): Prefixes {
  const block = blockOf(wiki, id);
  const prefixes = isOntologyBlock(id) ? readingOf(wiki, id).prefixes : [];
  const namespace = block.markup === 'ClassHierarchy' ? annotationValue(block, 'namespace') : undefined;
  return {
    declarations: prefixes.map(({ prefix }) => prefix),
    namespaces: new Map(prefixes.map((one) => [one.prefix.text, one.namespace])),
    uses: namespace ? [subSlice(namespace, 0, namespace.text.search(/:?$/))] : [],
  };
}
