/**
 * Terms as Oxigraph gets them. It would store `"01"^^xsd:int` as the number 1 and rename blank nodes on each load, so
 * typed literals get a datatype that it does not know, and blank nodes become IRIs.
 */
import { isBlank, isIri, literalParts, XSD, type RdfTerm } from '../../rdf';

const XSD_INTEGER = `${XSD}integer`;
const KEPT_TYPE = 'x-knowci-type:';
export const BLANK_SCHEME = 'x-knowci-blank:';

/** Those that come back unchanged stay integers, so that they equal what COUNT gives. */
const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,17})$/;

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r' };

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const iriText = (iri: string): string => `<${iri.replace(/[^!-\uffff]|[<>"{}|^`\\]/g, unicodeEscape)}>`;

/** In N-Triples, which is also SPARQL. */
export function encodeTerm(term: RdfTerm): string {
  if (isBlank(term)) return iriText(BLANK_SCHEME + encodeURIComponent(term.slice(2)));
  if (isIri(term)) return iriText(term);
  const { text, language, datatype } = literalParts(term);
  const written = `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  if (datatype === undefined) return language === undefined ? written : `${written}@${language}`;
  return `${written}^^${iriText(datatype === XSD_INTEGER && PLAIN_INTEGER.test(text) ? datatype : KEPT_TYPE + datatype)}`;
}

/** From a cell of SPARQL's tab-separated results. */
export function decodeTerm(cell: string): RdfTerm {
  if (cell.startsWith(BLANK_SCHEME, 1) && cell.startsWith('<'))
    return `_:${decodeURIComponent(cell.slice(BLANK_SCHEME.length + 1, -1))}`;
  if (cell.startsWith('<')) return cell.slice(1, -1);
  if (!cell.startsWith('"')) return `"${cell}"^^${XSD_INTEGER}`;
  const end = cell.lastIndexOf('"');
  const value = cell.slice(1, end).replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
  const suffix = cell.slice(end + 1);
  return `"${value}"${suffix.startsWith('^') ? `^^${suffix.slice(3, -1).replace(KEPT_TYPE, '')}` : suffix}`;
}
