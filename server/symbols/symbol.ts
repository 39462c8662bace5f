/** All that has a name in a wiki, and the places where such a name is written. */
import type { Span } from '../markup/text';
import type { BlockId } from '../wiki/blocks';

/** These go by their name alone, throughout the wiki. A `compiler` is a knowledge base or an ontology. */
export type NamedKind =
  'query' | 'expected-result' | 'dashboard' | 'test' | 'test-case' | 'config' | 'design' | 'compiler';

export type WikiSymbol = { readonly name: string } & (
  | { readonly kind: NamedKind | 'package' }
  | { readonly kind: 'page'; readonly file: string }
  | { readonly kind: 'attachment'; readonly file: string; readonly page: string }
  | { readonly kind: 'heading'; readonly file: string; readonly anchor: string }
  /** The scope is an ontology, or the one block that gives the prefix another meaning. */
  | { readonly kind: 'prefix'; readonly scope: BlockId }
  /** Also a choice, a flowchart or one of its nodes. `name` is as written; see `definitionsByTermOf` for the key. */
  | { readonly kind: 'term'; readonly compiler: BlockId; readonly key: string }
);

export type SymbolOf<Kind extends WikiSymbol['kind']> = WikiSymbol & { readonly kind: Kind };

/** Equal for all occurrences of one symbol. */
export function idOf(symbol: WikiSymbol): string {
  switch (symbol.kind) {
    case 'page':
    case 'attachment':
      return `${symbol.kind}\0${symbol.file}`;
    case 'heading':
      return `heading\0${symbol.file}\0${symbol.anchor}`;
    case 'prefix':
      return `prefix\0${symbol.scope}\0${symbol.name}`;
    case 'term':
      return `term\0${symbol.compiler}\0${symbol.key}`;
    default:
      return `${symbol.kind}\0${symbol.name}`;
  }
}

/** Its span is the name alone. */
export interface Occurrence extends Span {
  readonly symbol: WikiSymbol;
  readonly role: 'definition' | 'reference';
  /** With the quotes, prefix or address around the name. */
  readonly token: Span;
  /** What takes the token's place to give the symbol another name; undefined if the markup cannot spell that. */
  readonly write: (name: string) => string | undefined;
}

export function shifted(occurrence: Occurrence, by: number): Occurrence {
  const { start, end, token } = occurrence;
  return { ...occurrence, start: start + by, end: end + by, token: { start: token.start + by, end: token.end + by } };
}
