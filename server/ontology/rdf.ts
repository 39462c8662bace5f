/** RDF as plain strings, which compare with `===`, serve as keys and pass to a worker as they are. */

/**
 * In the notation of N3.js (`termFromId`, `termToId`): an IRI as it is, `_:label`, `"text"`, `"text"@en` or
 * `"text"^^datatypeIri`. Nothing is escaped, a language is in lower case, and `xsd:string` is left out.
 */
export type RdfTerm = string;

export type Triple = readonly [subject: RdfTerm, predicate: RdfTerm, object: RdfTerm];

/** Never changed: while its triples stay equal, the same object is handed out. */
export interface TripleChunk {
  /** Unique in its list. A chunk's successor has the same key. */
  readonly key: string;
  readonly triples: readonly Triple[];
}

export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const OWL = 'http://www.w3.org/2002/07/owl#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const SKOS = 'http://www.w3.org/2004/02/skos/core#';

export function isLiteral(term: RdfTerm): boolean {
  return term.startsWith('"');
}

export function isBlank(term: RdfTerm): boolean {
  return term.startsWith('_:');
}

export function isIri(term: RdfTerm): boolean {
  return !isLiteral(term) && !isBlank(term);
}

export interface LiteralParts {
  readonly text: string;
  readonly language?: string;
  /** Absent for a plain string and one with a language. */
  readonly datatype?: string;
}

export function literal({ text, language, datatype }: LiteralParts): RdfTerm {
  if (language) return `"${text}"@${language.toLowerCase()}`;
  return datatype === undefined || datatype === `${XSD}string` ? `"${text}"` : `"${text}"^^${datatype}`;
}

export function literalParts(term: RdfTerm): LiteralParts {
  const close = term.lastIndexOf('"');
  const text = term.slice(1, close);
  if (term[close + 1] === '@') return { text, language: term.slice(close + 2) };
  return term[close + 1] === '^' ? { text, datatype: term.slice(close + 3) } : { text };
}

export function sameTriple(a: Triple, b: Triple): boolean {
  return a[0] === b[0] && a[2] === b[2] && a[1] === b[1];
}

export function sameTriples(a: readonly Triple[], b: readonly Triple[]): boolean {
  return a.length === b.length && a.every((triple, index) => b[index] !== undefined && sameTriple(triple, b[index]));
}

/** Only an object can hold a blank, so this is one to one. */
export function tripleKey([subject, predicate, object]: Triple): string {
  return `${subject} ${predicate} ${object}`;
}

export function compareTriples(a: Triple, b: Triple): number {
  const at = a[0] !== b[0] ? 0 : a[1] !== b[1] ? 1 : 2;
  return a[at] < b[at] ? -1 : a[at] > b[at] ? 1 : 0;
}

/** A name as the end of an IRI: encoded like a form value, as KnowWE does. */
export function encodeLocalName(name: string): string {
  return /^[\w.*-]*$/.test(name) ? name : new URLSearchParams([['', name]]).toString().slice(1);
}

export function decodeLocalName(encoded: string): string {
  try {
    return decodeURIComponent(encoded.replaceAll('+', ' '));
  } catch {
    return encoded;
  }
}

/** Namespaces by prefix, without the colon. */
export type Prefixes = ReadonlyMap<string, string>;

/** By the longest namespace that fits, and never the empty prefix. The local name is decoded. */
export function splitIri(prefixes: Prefixes, iri: string): { prefix: string; local: string } | undefined {
  let best: readonly [string, string] | undefined;
  for (const entry of prefixes) {
    const [prefix, namespace] = entry;
    if (prefix !== '' && iri.startsWith(namespace) && namespace.length > (best?.[1].length ?? 0)) best = entry;
  }
  return best && { prefix: best[0], local: decodeLocalName(iri.slice(best[1].length)) };
}

/** For people: `plant:Pump`, `<http://...>`, `"7"^^xsd:integer`. */
export function showTerm(prefixes: Prefixes, term: RdfTerm): string {
  if (isBlank(term)) return '[]';
  if (isLiteral(term)) {
    const { text, datatype } = literalParts(term);
    return datatype === undefined ? term : `"${text}"^^${showTerm(prefixes, datatype)}`;
  }
  const name = splitIri(prefixes, term);
  return name ? `${name.prefix}:${name.local}` : `<${term}>`;
}
