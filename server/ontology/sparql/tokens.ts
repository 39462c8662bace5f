/** SPARQL text cut into tokens. It works on a broken query too, and needs no parser to be loaded. */
import { sliceAt, type Slice } from '../../markup/text';
import { unique } from '../../runtime/collections';
import { once } from '../../runtime/once';

export interface Token extends Slice {
  readonly kind: 'string' | 'unclosed' | 'iri' | 'variable' | 'blank' | 'name' | 'word' | 'other';
}

export const MAX_QUERY_LENGTH = 1_000_000;
export const MAX_WORD_LENGTH = 100;

const NAME_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_\-·]`;
const LOCAL_CHARACTER = String.raw`(?:${NAME_CHARACTER}|:|%[\dA-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?#@%])`;
const PREFIX = String.raw`\p{L}(?:\.*${NAME_CHARACTER})*`;
const NUMBER = String.raw`\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`;

type Patterns = readonly (readonly [Token['kind'] | 'comment' | 'words', string])[];

/** Where a pattern can fail after a long way, the next one takes that whole way, so that no text is read over and over. */
const scan = scanner([
  ['comment', '#[^\\r\\n]*'],
  ['string', String.raw`"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''`],
  ['unclosed', `(?:"""|''')[^]*`],
  ['string', String.raw`"(?:[^"\\\n]|\\[^\n])*"|'(?:[^'\\\n]|\\[^\n])*'`],
  ['unclosed', String.raw`["'][^\n]*`],
  ['iri', '<[^<>"{}|^`\\x00-\\x20]*>'],
  ['variable', String.raw`[?$][\p{L}\p{N}\p{M}_·]+`],
  ['blank', String.raw`_:${NAME_CHARACTER}(?:\.*${NAME_CHARACTER})*`],
  ['name', String.raw`(?:${PREFIX})?:(?:${LOCAL_CHARACTER}(?:\.*${LOCAL_CHARACTER})*)?`],
  ['words', PREFIX],
  ['other', String.raw`@[A-Za-z][\w-]*|${NUMBER}|\S`],
]);

const scanWords = scanner([
  ['word', String.raw`\p{L}[\p{L}\p{N}_]*`],
  ['other', String.raw`${NUMBER}|\S`],
]);

function scanner(patterns: Patterns): (slice: Slice) => Token[] {
  const any = once(() => new RegExp(patterns.map(([, pattern]) => `(${pattern})`).join('|'), 'gu'));
  return ({ text, start }) =>
    Array.from(text.matchAll(any()), (match) => {
      const kind = patterns.find((_, index) => match[index + 1] !== undefined)?.[0] ?? 'other';
      const slice = sliceAt(start + match.index, match[0]);
      if (kind === 'words')
        return slice.text.length > MAX_WORD_LENGTH ? { kind: 'word' as const, ...slice } : scanWords(slice);
      return kind === 'comment' ? [] : { kind, ...slice };
    }).flat();
}

/** Without comments. None for a text that is too long to be a query. */
export function tokensOf(query: Slice): Token[] {
  return query.text.length > MAX_QUERY_LENGTH ? [] : scan(query);
}

export function isKeyword(token: Token | undefined, ...keywords: string[]): boolean {
  return token?.kind === 'word' && keywords.includes(token.text.toUpperCase());
}

export function queryFormIn(tokens: readonly Token[]): Token | undefined {
  return tokens.find((token) => isKeyword(token, 'SELECT', 'ASK', 'CONSTRUCT', 'DESCRIBE'));
}

export function selectsAll(tokens: readonly Token[]): boolean {
  const form = queryFormIn(tokens);
  if (!form || !isKeyword(form, 'SELECT')) return false;
  return tokens.find((token) => token.start > form.start && !isKeyword(token, 'DISTINCT', 'REDUCED'))?.text === '*';
}

/** The parts of `prefix:local`, and of `<prefix:local>`, which KnowWE reads the same way if it knows the prefix. */
export function nameIn({ kind, text }: Token): { prefix: string; local: string } | undefined {
  const name = kind === 'name' ? text.replace(/\\(.)/g, '$1') : kind === 'iri' ? text.slice(1, -1) : '';
  const [, prefix, local] = /^([^:/]*):(?!\/\/)(.*)$/.exec(name) ?? [];
  return prefix === undefined || local === undefined ? undefined : { prefix, local };
}

/** What the query's own PREFIX lines declare. */
export function declaredPrefixes(tokens: readonly Token[]): Map<string, string> {
  return new Map(
    tokens.flatMap((token, index) =>
      token.kind === 'name' && isKeyword(tokens[index - 1], 'PREFIX')
        ? [[token.text.slice(0, -1), tokens[index + 1]?.text.slice(1, -1) ?? '']]
        : [],
    ),
  );
}

/** Without `?`, in the order of their first mention. */
export function variablesIn(tokens: readonly Token[]): string[] {
  return unique(tokens.filter(({ kind }) => kind === 'variable').map(({ text }) => text.slice(1)));
}

/**
 * The same tokens with the blanks that Comunica's parser takes: it knows no non-breaking space, and exactly one blank in
 * NOT EXISTS. Only such an EXISTS changes its offset.
 */
export function plainlySpaced(text: string): string {
  const tokens = tokensOf(sliceAt(0, text));
  const pieces = tokens.map((token, index) => {
    const previous = tokens[index - 1];
    const gap = text.slice(previous?.end ?? 0, token.start);
    return isKeyword(previous, 'NOT') && isKeyword(token, 'EXISTS')
      ? ` ${token.text}`.padEnd(gap.length + token.text.length)
      : gap.replace(/[^\S\r\n]/g, ' ') + token.text;
  });
  return pieces.join('').padEnd(text.length);
}

/** Standard SPARQL that stands alone: with the prefixes that it takes from the ontology. */
export function withPrefixes(written: string, prefixes: ReadonlyMap<string, string>): string {
  const text = plainlySpaced(written);
  const tokens = tokensOf(sliceAt(0, text));
  const known = new Map([...prefixes, ...declaredPrefixes(tokens)]);
  const header = new Set<string>();
  let body = '';
  let copied = 0;
  for (const [index, token] of tokens.entries()) {
    const name = nameIn(token);
    if (!name || isKeyword(tokens[index - 1], 'BASE') || isKeyword(tokens[index - 2], 'PREFIX')) continue;
    const namespace = (token.kind === 'name' ? prefixes : known).get(name.prefix);
    if (namespace === undefined) continue;
    if (token.kind === 'name') header.add(`PREFIX ${name.prefix}: ${iriText(namespace)}\n`);
    else {
      body += text.slice(copied, token.start) + iriText(namespace + name.local);
      copied = token.end;
    }
  }
  return [...header, body, text.slice(copied)].join('');
}

/** A namespace is a user's text, and must not end the brackets around it. */
function iriText(iri: string): string {
  return `<${iri.replace(/[<>"{}|^`\\ \t\r\n]/g, encodeURIComponent)}>`;
}
