/** Terms as values in a table. */
import { isLiteral, literalParts, showTerm, XSD, type Prefixes, type RdfTerm } from '../rdf';

const NUMERIC_TYPE = /^(?:\w*[iI]nteger|decimal|double|float|(?:unsigned)?(?:long|int|short|byte))$/i;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Undefined for anything but a well-formed numeric literal. */
export function numberIn(term: RdfTerm): number | undefined {
  if (!isLiteral(term)) return undefined;
  const { text, datatype = '' } = literalParts(term);
  const isNumber = datatype.startsWith(XSD) && NUMERIC_TYPE.test(datatype.slice(XSD.length)) && NUMBER.test(text);
  return isNumber ? Number(text) : undefined;
}

/** A literal without its quotes, language and datatype; anything else as it would be written. */
export function plainText(prefixes: Prefixes, term: RdfTerm): string {
  return isLiteral(term) ? literalParts(term).text : showTerm(prefixes, term);
}
