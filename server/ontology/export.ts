/** Triples as standard Turtle or N-Triples. The same triples always give the same text. */
import { termFromId, Writer, type NamedNode } from 'n3';
import {
  compareTriples,
  isBlank,
  isLiteral,
  literalParts,
  sameTriple,
  type Prefixes,
  type RdfTerm,
  type Triple,
} from './rdf';

const IRI = /^[a-z][a-z\d+.-]*:[^\0- <>"{}|^`\\]*$/i;
const LANGUAGE = /^[a-z]+(?:-[a-z\d]+)*$/;
const PREFIX = /^[A-Za-z](?:[\w-]*\w)?$/;

export function isWritable(term: RdfTerm): boolean {
  if (!isLiteral(term)) return isBlank(term) || IRI.test(term);
  const { language, datatype } = literalParts(term);
  return language === undefined ? datatype === undefined || IRI.test(datatype) : LANGUAGE.test(language);
}

export function writeTriples(triples: readonly Triple[], format: 'turtle' | 'ntriples', prefixes: Prefixes): string {
  const sorted = triples.toSorted(compareTriples);
  const labels = new Map<RdfTerm, string>();
  const node = (term: RdfTerm): NamedNode => {
    if (isBlank(term) && !labels.has(term)) labels.set(term, `_:b${labels.size + 1}`);
    return termFromId(labels.get(term) ?? term) as NamedNode;
  };
  const parts: string[] = [];
  const options = format === 'turtle' ? { prefixes: usedPrefixes(sorted, prefixes) } : { format: 'N-Triples' };
  const writer = new Writer({ write: (text: string) => parts.push(text) }, { ...options, end: false });
  for (const [index, triple] of sorted.entries()) {
    const former = sorted[index - 1];
    if (!former || !sameTriple(former, triple)) writer.addQuad(node(triple[0]), node(triple[1]), node(triple[2]));
  }
  writer.end();
  // Virtuoso cannot read a number with the closing dot right after it.
  return parts.join('').replace(/(?<! )\.\n/g, ' .\n');
}

function usedPrefixes(triples: readonly Triple[], prefixes: Prefixes): Record<string, string> {
  const iris = [...new Set(triples.flat())].map((term) =>
    isLiteral(term) ? (literalParts(term).datatype ?? '') : term,
  );
  const isUsed = ([prefix, namespace]: [string, string]): boolean =>
    PREFIX.test(prefix) &&
    IRI.test(namespace) &&
    iris.some((iri) => iri.startsWith(namespace)) &&
    // The writer would take the IRI `urn:a` for a name with the prefix `urn`.
    !iris.some((iri) => iri.startsWith(`${prefix}:`));
  return Object.fromEntries([...prefixes].filter(isUsed));
}
