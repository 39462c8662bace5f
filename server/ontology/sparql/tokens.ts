/** SPARQL text cut into tokens. It works on a broken query too, and needs no parser to be loaded. */
import { sliceAt, type Slice } from '../../markup/text';
import { unique } from '../../runtime/collections';

export interface Token extends Slice {
  readonly kind: 'string' | 'iri' | 'variable' | 'blank' | 'name' | 'word' | 'other';
}

const NAME_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_\-·]`;
const LOCAL_CHARACTER = String.raw`(?:${NAME_CHARACTER}|:|%[\dA-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?#@%])`;

const PATTERNS: readonly (readonly [Token['kind'] | 'comment', string])[] = [
  ['comment', '#.*'],
  ['string', String.raw`"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`],
  ['iri', '<[^<>"{}|^`\\x00-\\x20]*>'],
  ['variable', String.raw`[?$][\p{L}\p{N}\p{M}_·]+`],
  ['blank', String.raw`_:${NAME_CHARACTER}+`],
  ['name', String.raw`(?:\p{L}(?:\.*${NAME_CHARACTER})*)?:(?:${LOCAL_CHARACTER}(?:\.*${LOCAL_CHARACTER})*)?`],
  ['word', String.raw`\p{L}[\p{L}\p{N}_]*`],
  ['other', String.raw`@[A-Za-z][\w-]*|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|\S`],
];
const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join('|'), 'gu');

/** Without comments. */
export function tokensOf(query: Slice): Token[] {
  return [...query.text.matchAll(TOKEN)].flatMap((match) => {
    const kind = PATTERNS.find((_, index) => match[index + 1] !== undefined)?.[0] ?? 'other';
    return kind === 'comment' ? [] : { kind, ...sliceAt(query.start + match.index, match[0]) };
  });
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

/** Standard SPARQL that stands alone: with the prefixes that it takes from the ontology. */
export function withPrefixes(text: string, prefixes: ReadonlyMap<string, string>): string {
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
