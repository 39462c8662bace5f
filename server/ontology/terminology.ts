/** Which terms an ontology has, and what a written name means among them. */
import { addTo, groupBy, unique } from '../runtime/collections';
import { nearestAmong } from '../runtime/nearest';
import type { BlockId } from '../wiki/blocks';
import { query, sameData, summary, type Wiki } from '../wiki/memo/query';
import { importsOf } from './imports/imports';
import { blockQuery, contentBlocksOf, termMatchingOf } from './options';
import { declaredPrefixesOf, prefixesOf } from './prefixes';
import { decodeLocalName, encodeLocalName, splitIri, type Prefixes } from './rdf';
import { readingOf } from './syntax/read-block';
import type { Name, TermKind } from './syntax/reading';
import { FURTHER_TERMS, STOCK_PREFIXES, STOCK_TERMS } from './vocabulary';

export interface Term {
  readonly iri: string;
  /** The one that it is defined with. */
  readonly prefix: string;
  /** Not encoded. */
  readonly local: string;
  /** Absent for the standard vocabulary, and for what an import only mentions. */
  readonly kind?: TermKind;
  /** A KnowWE server reports it as undefined. */
  readonly notOnServer?: boolean;
}

/** What a name stands for. An undefined one has an IRI all the same, unless its prefix is unknown. */
export interface Meaning {
  readonly iri?: string;
  readonly fault?: 'unknown-prefix' | 'undefined' | 'ambiguous';
  readonly notOnServer?: boolean;
}

export function localNameOf(name: Name): string {
  return name.spelling === 'url-encoded' ? decodeLocalName(encodedNameOf(name)) : name.local.text;
}

/** SPARQL may put a backslash before punctuation, as in `Fruit\+tree`. */
function encodedNameOf({ local, spelling }: Name): string {
  return spelling === 'url-encoded' ? local.text.replace(/\\(.)/g, '$1') : encodeLocalName(local.text);
}

/** The IRI that a prefixed name spells, whether or not there is such a term. */
export function iriSpeltBy(name: Name, prefixes: Prefixes): string | undefined {
  const namespace = prefixes.get(name.prefix ?? '');
  return namespace && namespace + encodedNameOf(name);
}

export class Terminology {
  private readonly byIri = new Map<string, Term>();
  private readonly searchesByPrefix = new Map<string | undefined, (local: string) => Term | undefined>();
  private byLocalName?: Map<string, Term[]>;

  /** Of terms with one IRI the first counts. */
  constructor(
    sources: readonly (readonly Term[])[],
    private readonly ignoresCase: boolean,
  ) {
    for (const terms of sources) {
      for (const term of terms) {
        const key = this.folded(term.iri);
        if (!this.byIri.has(key)) this.byIri.set(key, term);
      }
    }
  }

  get terms(): Iterable<Term> {
    return this.byIri.values();
  }

  termAt(iri: string): Term | undefined {
    return this.byIri.get(this.folded(iri));
  }

  withLocalName(local: string): readonly Term[] {
    if (!this.byLocalName) {
      const index = new Map<string, Term[]>();
      for (const term of this.terms) addTo(index, this.folded(term.local), term);
      this.byLocalName = index;
    }
    const terms = this.byLocalName.get(this.folded(local)) ?? [];
    return terms.some(isOnServer) ? terms.filter(isOnServer) : terms;
  }

  nearestTo(prefix: string | undefined, local: string): Term | undefined {
    const search = this.searchesByPrefix.get(prefix) ?? this.searchUnder(prefix);
    this.searchesByPrefix.set(prefix, search);
    return search(local);
  }

  meaningOf(name: Name, prefixes: Prefixes, iri = iriSpeltBy(name, prefixes)): Meaning {
    if (name.prefix === undefined) {
      const [term, rival] = this.withLocalName(name.local.text);
      return term && !rival ? term : { iri, fault: rival ? 'ambiguous' : 'undefined' };
    }
    if (iri === undefined) return { fault: 'unknown-prefix' };
    // An imported IRI may hold characters that the markups would encode.
    const term = this.termAt(iri) ?? this.termAt((prefixes.get(name.prefix) ?? '') + name.local.text);
    if (!term) return name.prefix === 'fn' ? { iri, notOnServer: true } : { iri, fault: 'undefined' };
    return (name.prefix || 'lns') === term.prefix ? term : { iri: term.iri, notOnServer: true };
  }

  private searchUnder(prefix: string | undefined): (local: string) => Term | undefined {
    const siblings = [...this.terms].filter((term) => prefix === undefined || term.prefix === prefix);
    const byLocal = groupBy(siblings, (term) => term.local);
    const nearestLocal = nearestAmong([...byLocal.keys()]);
    return (local) => {
      const found = nearestLocal(local);
      return found === undefined ? undefined : byLocal.get(found)?.[0];
    };
  }

  private folded(text: string): string {
    if (!this.ignoresCase) return text;
    return text.replace(/(?:%[89a-f][\da-f])+/gi, decodeLocalName).toLowerCase();
  }
}

function isOnServer(term: Term): boolean {
  return !term.notOnServer;
}

/** The ontology's prefixes, with those of a Turtle block's own `@prefix` lines in front. */
export const prefixesIn = blockQuery((wiki, ontology, block): Prefixes => {
  const own = declaredPrefixesOf(wiki, block);
  return own.size === 0 ? prefixesOf(wiki, ontology) : new Map([...prefixesOf(wiki, ontology), ...own]);
});

/** Without places, so that an edit which defines nothing new does not even have the other blocks looked at. */
const namesDefinedIn = summary((wiki, block: BlockId) =>
  Array.from(readingOf(wiki, block).definitions, ([name, kind]) => ({
    prefix: name.prefix ?? '',
    local: localNameOf(name),
    encoded: encodedNameOf(name),
    kind,
  })),
);

const termsDefinedIn = blockQuery((wiki, ontology, block): readonly Term[] => {
  const prefixes = prefixesIn(wiki, ontology, block);
  return namesDefinedIn(wiki, block).flatMap(({ prefix, local, encoded, kind }) => {
    const namespace = prefixes.get(prefix);
    return namespace === undefined ? [] : { iri: namespace + encoded, prefix: prefix || 'lns', local, kind };
  });
}, sameData);

/** Every IRI of an import that a prefix covers. A server asks only the file's own prefixes and the stock ones. */
const importedTermsOf = query((wiki, ontology: BlockId): readonly Term[] => {
  const prefixes = prefixesOf(wiki, ontology);
  return unique(importsOf(wiki, ontology).flatMap(({ document, silent }) => (silent ? [] : (document ?? [])))).flatMap(
    (document) => {
      const onServer = new Map([...document.prefixes, ...Object.entries(STOCK_PREFIXES)]).set(
        'lns',
        prefixes.get('lns') ?? '',
      );
      return [...document.iris.keys()].flatMap((iri): Term | [] => {
        const own = splitIri(onServer, iri);
        const name = own ?? splitIri(prefixes, iri);
        return name ? { iri, ...name, kind: document.kinds.get(iri), notOnServer: !own } : [];
      });
    },
  );
});

function vocabulary(names: Readonly<Record<string, string>>, notOnServer: boolean): Term[] {
  return Object.entries(names).flatMap(([prefix, locals]) =>
    locals.split(/\s+/).map((local) => ({ iri: (STOCK_PREFIXES[prefix] ?? '') + local, prefix, local, notOnServer })),
  );
}

const stockTerms = vocabulary(STOCK_TERMS, false);
const furtherTerms = vocabulary(FURTHER_TERMS, true);

export const terminologyOf = query(
  (wiki: Wiki, ontology: BlockId) =>
    new Terminology(
      [
        stockTerms,
        ...contentBlocksOf(wiki, ontology).map((block) => termsDefinedIn(wiki, ontology, block)),
        importedTermsOf(wiki, ontology),
        furtherTerms,
      ],
      termMatchingOf(wiki, ontology) === 'case insensitive',
    ),
);
