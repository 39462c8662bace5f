/** Turtle and SPARQL, whose triples are written alike. */
import { sliceAt } from '../../../markup/text';
import { declaredPrefixesOf } from '../../../ontology/prefixes';
import { declaredPrefixes, isKeyword, tokensOf, variablesIn, type Token } from '../../../ontology/sparql/tokens';
import type { TermKind } from '../../../ontology/syntax/reading';
import type { BlockSite } from '../../site';
import { entriesOf, gapAtEnd, gapOf, offer, STOP, type Entry, type Suggestion } from '../suggestion';
import { completeResource, type Dialect } from './terms';

const words = (text: string): string[] => text.split(/,\s+/);

const CLAUSES =
  words(`SELECT, DISTINCT, WHERE, ASK, CONSTRUCT, DESCRIBE, PREFIX, ORDER BY, GROUP BY, HAVING, LIMIT, OFFSET,
  VALUES, AS`);
const PATTERNS = words('FILTER, OPTIONAL, UNION, MINUS, BIND, VALUES, FILTER NOT EXISTS, FILTER EXISTS, SELECT, WHERE');
const FUNCTIONS =
  words(`COUNT, SUM, MIN, MAX, AVG, SAMPLE, GROUP_CONCAT, ASC, DESC, STR, LANG, LANGMATCHES, DATATYPE, BOUND, IRI,
  IF, COALESCE, sameTerm, isIRI, isBlank, isLiteral, isNumeric, REGEX, CONTAINS, STRSTARTS, STRENDS, STRBEFORE, STRAFTER,
  STRLEN, SUBSTR, REPLACE, CONCAT, UCASE, LCASE, STRLANG, STRDT, ENCODE_FOR_URI, ABS, ROUND, CEIL, FLOOR, NOW, YEAR, MONTH, DAY`);
const TAKES_CLASS = /^(?:a|(?:.*:)?(?:type|isA|subClassOf|domain|range|equivalentClass|disjointWith))$/;

interface Position {
  /** How many terms of the current triple stand before the cursor. */
  readonly terms: number;
  readonly predicate: string;
  readonly braces: number;
  readonly parentheses: number;
}

export function completeStatements(site: BlockSite, dialect: Dialect): Suggestion[] {
  const { wiki, id, block, before, line } = site;
  const tokens = tokensOf(sliceAt(0, before));
  if (isInTextOrComment(site, tokens, dialect)) return [];
  const all = dialect === 'sparql' ? tokensOf(block.content) : [];
  const variable = dialect === 'sparql' ? /(?<![\p{L}\p{N})>])[?$][\p{L}\p{N}_]*$/u.exec(line)?.[0] : undefined;
  const variablesFor = (written: string): Suggestion[] => {
    const uses = all.filter(({ text }) => text === written).length;
    const names = variablesIn(all).filter((name) => name !== written.slice(1) || uses > 1);
    const gap = { ...gapOf(site, written), expected: written !== '' };
    return offer(
      gap,
      entriesOf(
        'variable',
        names.map((name) => (written[0] ?? '?') + name),
      ),
    );
  };
  if (variable !== undefined) return variablesFor(variable);

  const word = /[^\s,;()[\]{}]*(?::"[^"]*)?$/.exec(line)?.[0] ?? '';
  const earlier = tokens.filter(({ end }) => end <= before.length - word.length);
  if (/^["'\d@_]|^<\w+:\/|\.$/.test(word) && !word.includes('^^')) return [];
  if (isKeyword(earlier.at(-1), 'PREFIX') || /^\s*(?:@prefix|@base|PREFIX\s)/i.test(line)) return [];
  const position = positionAfter(earlier);
  const prefixes = dialect === 'sparql' ? declaredPrefixes(all) : id && declaredPrefixesOf(wiki, id);
  const kind = word.includes('^^') ? 'class' : kindAt(position);
  const isInPattern = dialect === 'turtle' || site.annotation !== undefined || position.braces > 0;
  const resources = isInPattern || word.includes(':') ? completeResource(site, { kind, dialect, prefixes }) : [];
  if (!/^\w*$/.test(word) && position.parentheses === 0) return resources;

  const keywords = offer(gapAtEnd(site, /[\w:]*$/), keywordsAt(position, dialect, isInPattern));
  return [...(word === '' ? variablesFor('') : []), ...keywords, ...resources];
}

function isInTextOrComment({ before, line }: BlockSite, tokens: readonly Token[], dialect: Dialect): boolean {
  const [previous, last] = [tokens.at(-2), tokens.at(-1)];
  const isQuotedName = dialect === 'turtle' && previous?.text.endsWith(':') && previous.end === last?.start;
  if (last?.kind === 'unclosed' && last.end === before.length) return !isQuotedName;
  if (last?.kind === 'string' && last.end === before.length) return true;
  const untokenised = before.slice(Math.max(last?.end ?? 0, before.length - line.length));
  const slashes = tokens.some(
    ({ text, start }) =>
      text === '/' &&
      start >= before.length - line.length &&
      /^\s?\/\/$/.test(before.slice(Math.max(0, start - 1), start + 2)),
  );
  return untokenised.includes('#') || slashes;
}

function positionAfter(tokens: readonly Token[]): Position {
  let [terms, predicate, braces, parentheses] = [0, '', 0, 0];
  for (const [index, { text, start }] of tokens.entries()) {
    if (text === '{' || text === '}') braces += text === '{' ? 1 : -1;
    if (text === '(' || text === ')') parentheses = Math.max(0, parentheses + (text === '(' ? 1 : -1));
    const previous = tokens[index - 1];
    if (/^[.{}]$/.test(text) || (text === ')' && parentheses === 0)) terms = 0;
    else if (text === ';' || text === '[') terms = 1;
    else if (text === ',') terms = 2;
    // Tokens without a blank between them are one term: `p:"a name"`, `p:a/p:b`.
    else if (previous?.end !== start || /^[.{};[,]$/.test(previous.text)) {
      if (terms === 1) predicate = text;
      terms++;
    }
  }
  return { terms, predicate, braces, parentheses };
}

function kindAt({ terms, predicate }: Position): TermKind | undefined {
  if (terms === 1 || (terms === 2 && predicate.endsWith('subPropertyOf'))) return 'property';
  return terms === 2 && TAKES_CLASS.test(predicate) ? 'class' : undefined;
}

function keywordsAt({ terms, parentheses }: Position, dialect: Dialect, isInPattern: boolean): Entry[] {
  const functions = FUNCTIONS.map((label): Entry => ({ label, kind: 'function', insert: [`${label}(`, STOP, ')'] }));
  if (dialect === 'sparql' && parentheses > 0)
    return [...functions, ...entriesOf('keyword', ['AS', 'DISTINCT', 'IN', 'NOT EXISTS'])];
  if (!isInPattern)
    return [...entriesOf('keyword', CLAUSES), ...functions.filter(({ label }) => /^(?:ASC|DESC)$/.test(label))];
  if (terms === 1) return [{ label: 'a', kind: 'keyword', detail: 'rdf:type' }];
  return dialect === 'sparql' && terms !== 2 ? entriesOf('keyword', PATTERNS) : [];
}
