import { assertedChunksOf, entailedOf, prefixesOf } from '../../server/ontology/ontology';
import { isBlank, showTerm } from '../../server/ontology/rdf';
import { compilersOf } from '../../server/wiki/compilers';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';

export const EX = 'https://example.org/ns#';

export const block = (markup: string, ...lines: string[]) => [`%%${markup}`, ...lines, '%', ''].join('\n');

export const turtle = (...lines: string[]) => block('Turtle', ...lines);

/** The page Main holds the content, and the page Zoo an ontology of that name with the prefix `ex`. */
export function ontologyWiki(content: string, annotations: string[] = [], files = {}) {
  const ontology = block('Ontology', 'Zoo', '@uses: default', ...annotations) + block('Namespace', `ex ${EX}`);
  return memoryWiki({ 'Zoo.txt': ontology, 'Main.txt': content, ...files });
}

/** For tests of triples, in which no name needs a definition. */
export const LENIENT = '@referenceValidationMode: ignore';

export const ontologyIn = (database) => compilersOf(database, 'Ontology')[0].id;

function shown(wiki: MemoryWiki, chunksOf) {
  return wiki.read((database) => {
    const ontology = ontologyIn(database);
    const blanks = new Map<string, string>();
    const show = (term: string) => {
      if (!isBlank(term)) return showTerm(prefixesOf(database, ontology), term);
      if (!blanks.has(term)) blanks.set(term, `_:${blanks.size + 1}`);
      return blanks.get(term);
    };
    return chunksOf(database, ontology).flatMap(({ triples }) => triples.map((triple) => triple.map(show).join(' ')));
  });
}

/** With prefixes, in the order of the text. Blank nodes are numbered as they appear. */
export const asserted = (wiki: MemoryWiki): Promise<string[]> => shown(wiki, assertedChunksOf);

export const entailed = (wiki: MemoryWiki): Promise<string[]> =>
  shown(wiki, (database, ontology) => entailedOf(database, ontology).chunks);
