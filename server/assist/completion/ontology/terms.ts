/** An ontology's terms and prefixes, spelt for Turtle or for SPARQL. */
import { prefixesOf } from '../../../ontology/prefixes';
import type { Prefixes } from '../../../ontology/rdf';
import type { TermKind } from '../../../ontology/syntax/reading';
import { terminologyOf, type Term } from '../../../ontology/terminology';
import { STOCK_PREFIXES } from '../../../ontology/vocabulary';
import type { BlockId } from '../../../wiki/blocks';
import { query } from '../../../wiki/memo/query';
import { compilersAt, type BlockSite } from '../../site';
import { NameIndex } from '../name-index';
import { gapAtEnd, gapOf, offer, type Entry, type Gap, type Suggestion } from '../suggestion';

export type Dialect = 'turtle' | 'sparql';

interface KnownTerm extends Term {
  readonly kind: TermKind;
}

/** The wiki's own terms come before the standard vocabulary's. */
const indexesOf = query((wiki, ontology: BlockId) => {
  const isStock = ({ prefix }: Term): boolean => Object.hasOwn(STOCK_PREFIXES, prefix);
  const stockKind = ({ prefix, local }: Term): TermKind =>
    prefix === 'xsd' || /^[A-Z]/.test(local) ? 'class' : 'property';
  const terms = Array.from(terminologyOf(wiki, ontology).terms, (term): KnownTerm => ({
    ...term,
    kind: term.kind ?? (isStock(term) ? stockKind(term) : 'individual'),
  }));
  return [false, true].flatMap((stock) =>
    (['individual', 'class', 'property'] as const).map((kind) => {
      const listed = terms.filter((term) => term.kind === kind && isStock(term) === stock);
      return { kind, index: new NameIndex(listed, ({ prefix, local }) => `${prefix}:${local}`) };
    }),
  );
});

const OPEN_NAME = /<?(?:\p{L}[\p{L}\p{N}_.-]*)?:(?:"[^"]*|(?:[^\s,;()[\]{}"<>|/^\\]|\\.)*)$|\p{L}[\p{L}\p{N}_-]*$|$/u;

export interface ResourceOptions {
  /** What fits best here. */
  readonly kind?: TermKind | undefined;
  readonly expected?: boolean;
  readonly dialect?: Dialect;
  /** Those that the block declares itself. */
  readonly prefixes?: Prefixes;
}

export function completeResource(site: BlockSite, options: ResourceOptions = {}): Suggestion[] {
  const written = OPEN_NAME.exec(site.line)?.[0] ?? '';
  const [, prefix, quote, local = written] = /^<?([^:]*):("?)(.*)$/.exec(written) ?? [];
  const rest = quote ? /^(?:[^"]*"(?![\p{L}\p{N}]))?/u : written.startsWith('<') ? /^[^\s<>]*>?/ : undefined;
  const gap = gapOf(site, written, options.expected, rest);
  const terms = compilersAt(site, 'Ontology').flatMap((ontology) => {
    const own = prefixesOf(site.wiki, ontology);
    const prefixes = new Map([...own, ...(options.prefixes ?? [])]);
    // The terms are listed under the prefix of their definition, which the typed one may be another name for.
    const namespace = prefix === undefined ? undefined : prefixes.get(prefix);
    const listedAs = [...own].flatMap(([one, its]) => (one !== '' && its === namespace ? `${one}:${local}` : []));
    return indexesOf(site.wiki, ontology)
      .toSorted((a, b) => Number(b.kind === options.kind) - Number(a.kind === options.kind))
      .flatMap(({ index }) => (prefix === undefined ? [local] : listedAs).flatMap((typed) => index.find(typed)))
      .map((term): Suggestion => {
        const shownPrefix = prefix ?? term.prefix;
        const label = `${shownPrefix}:${term.local}`;
        const style = written.startsWith('<') ? 'bracketed' : (options.dialect ?? 'turtle');
        return {
          gap,
          label,
          kind: term.kind,
          detail: term.kind,
          insert: spell(term, shownPrefix, prefixes.get(shownPrefix), style, quote === '"'),
          filter: `${written.startsWith('<') ? '<' : ''}${shownPrefix}:${quote ?? ''}${term.local}`,
          about: { kind: 'term', compiler: ontology, key: term.iri, name: term.local },
        };
      });
  });
  if (prefix !== undefined) return terms;
  return written === '' ? [...terms.slice(0, 60), ...prefixesFor(site, gap)] : [...prefixesFor(site, gap), ...terms];
}

const SPARQL_LOCAL = /^[\p{L}\p{N}_%](?:[\p{L}\p{N}_%.-]*[\p{L}\p{N}_-])?$/u;

function spell(
  { iri, local }: Term,
  prefix: string,
  namespace: string | undefined,
  style: Dialect | 'bracketed',
  quoted: boolean,
): string {
  if (namespace === undefined || !iri.startsWith(namespace)) return `<${iri}>`;
  const encoded = iri.slice(namespace.length);
  if (style === 'sparql' && SPARQL_LOCAL.test(encoded)) return `${prefix}:${encoded}`;
  if (style !== 'turtle' || /["\n]/.test(local)) return `<${prefix}:${encoded}>`;
  return !quoted && /^[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*$/u.test(local)
    ? `${prefix}:${local}`
    : `${prefix}:"${local}"`;
}

function prefixesFor(site: BlockSite, gap: Gap, continues = true): Suggestion[] {
  const entries = compilersAt(site, 'Ontology').flatMap((scope) =>
    [...prefixesOf(site.wiki, scope)]
      .filter(([name]) => name !== '')
      .map(([name, detail]): Entry => ({
        label: `${name}:`,
        kind: 'prefix',
        detail,
        continues,
        about: { kind: 'prefix', scope, name },
      })),
  );
  return offer(gap, entries);
}

/** For the start of a name that is being defined. */
export function completePrefix(site: BlockSite, expected = false): Suggestion[] {
  return /^[\s-]*[\p{L}\p{N}]*$/u.test(site.line)
    ? prefixesFor(site, gapAtEnd(site, /[\p{L}\p{N}]*$/u, expected), false)
    : [];
}
