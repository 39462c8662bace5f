/** The ways to write a resource, and which predicates define one. */
import { sliceAt, subSlice, type Slice } from '../../markup/text';
import { RDF } from '../rdf';
import { PROPERTY_KINDS } from '../vocabulary';
import { iriAt, type Name, type Node, type Reading, type Resource, type TermKind } from './reading';

const NAME = /^(?:(\p{L}[\p{L}\p{N}_.-]*|):)?(?:"([^"\n]+)"|([^\s"<>]*))$/u;
/** Any other `<word:text>` is a prefixed name. */
const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:\/\/|(?:urn|mailto|tel|file|tag|data|doi|geo|did|info):)/i;

export function isIriText(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:[^\s\p{Cc}<>"{}|\\^`]*$/iu.test(text);
}

/** `p:name`, `p:"a name"`, `:name` or a name alone, which gets `defaultPrefix`. The local name may be empty. */
export function parseName(written: Slice, defaultPrefix?: string): Name | undefined {
  const match = NAME.exec(written.text);
  if (!match) return undefined;
  const [, prefix = defaultPrefix, inQuotes, bare = ''] = match;
  const local =
    inQuotes === undefined
      ? sliceAt(written.end - bare.length, bare)
      : sliceAt(written.end - inQuotes.length - 1, inQuotes);
  const spelling = inQuotes !== undefined ? 'quoted' : prefix === undefined ? 'word' : 'bare';
  return { type: 'name', start: written.start, end: written.end, prefix, local, spelling };
}

/** `<IRI>` or `<p:encoded>`. */
export function parseBracketed(written: Slice): Resource | undefined {
  const inside = subSlice(written, 1, -1);
  if (!written.text.endsWith('>')) return undefined;
  if (ABSOLUTE.test(inside.text)) return isIriText(inside.text) ? iriAt(written, inside.text) : undefined;
  const name = parseName(inside);
  return name?.spelling === 'bare'
    ? { ...name, start: written.start, end: written.end, spelling: 'url-encoded' }
    : undefined;
}

export function parseResource(written: Slice, defaultPrefix?: string): Resource | undefined {
  const resource = written.text.startsWith('<') ? parseBracketed(written) : parseName(written, defaultPrefix);
  return resource?.type === 'name' && resource.local.text === '' ? undefined : resource;
}

function localNameOf(node: Node): string {
  if (node.type === 'iri') return node.iri === `${RDF}type` ? 'type' : '';
  return node.type === 'name' ? node.local.text : '';
}

/** What a statement with this predicate and object makes its subject, given their local names. */
export function kindDefinedBy(predicate: string, object: string): TermKind | undefined {
  if (predicate === 'subClassOf') return 'class';
  if (predicate === 'subPropertyOf') return 'property';
  if (predicate !== 'type' && predicate !== 'isA') return undefined;
  if (object === 'Class') return 'class';
  return object === 'Property' || PROPERTY_KINDS.includes(object) ? 'property' : 'individual';
}

/** Notes what one predicate and object define. `subject` is that of the whole statement or row. */
export function noteDefinitions(reading: Reading, subject: Node, predicate: Node, object: Node = predicate): void {
  const verb = localNameOf(predicate);
  const kind = kindDefinedBy(verb, localNameOf(object));
  if (kind && isDefinable(subject)) reading.define(subject, kind);
  if (verb === 'instance' && object !== predicate && isDefinable(object)) reading.define(object, 'individual');
}

/** A name in angle brackets is always a reference. */
function isDefinable(node: Node): boolean {
  return node.type === 'name' && (node.spelling !== 'url-encoded' || node.local.end === node.end);
}
