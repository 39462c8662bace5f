/** Terms as ontologies and knowledge bases have them in common: where each is defined, and where it is written. */
import type { Span } from '../markup/text';
import { groupBy, unique } from '../runtime/collections';
import { markupOfBlock, type BlockId } from './blocks';
import { COMPILER_KINDS, compilersOfBlock } from './compilers';
import type { CompilerKind } from './markup';
import { query, sameData, type Wiki } from './memo/query';
import type { Place } from './places';
import { extensionPoint } from './registry';

export interface TermDefinition {
  /** Equal for all spellings of one term within a compiler. */
  readonly key: string;
  /** As shown to people: `plant:Pump`, `Fuel`. */
  readonly name: string;
  /** Without a prefix or owner, where `name` has one. */
  readonly localName?: string;
  /** A noun in lower case: `class`, `question`. */
  readonly kind: string;
  /** Of the name. */
  readonly place: Place;
  /** It comes from an imported file, so `place` is the import, and the name is not the wiki's to choose. */
  readonly imported?: boolean;
}

/** Its span counts from the block's start and covers what a rename replaces: no quotes, prefix or brackets. */
export interface TermOccurrence extends Span {
  /** Also given for a term that nothing defines. */
  readonly key: string;
  readonly role: 'definition' | 'reference';
  /** What another name must be turned into here. A `bare` one may need quotes added; a `word` cannot take any. */
  readonly spelling: 'bare' | 'quoted' | 'word' | 'url-encoded' | 'xml';
  /** With the prefix, quotes or brackets, where there are any. */
  readonly token?: Span;
}

/** Several may serve one kind of compiler, each for the markups that it knows. */
export interface TermSource {
  readonly compiler: CompilerKind;
  /** One for each place that defines a term. */
  definitions?(wiki: Wiki, compiler: BlockId): readonly TermDefinition[];
  /** Asked for any block of the compiler, its own included; empty for a markup that is not this source's. */
  occurrences?(wiki: Wiki, compiler: BlockId, block: BlockId): readonly TermOccurrence[];
}

export const termSourcesPoint = extensionPoint<TermSource>('term-source');

function sourcesFor(wiki: Wiki, compiler: BlockId): TermSource[] {
  return wiki.registry.all(termSourcesPoint).filter((source) => source.compiler === markupOfBlock(compiler));
}

/** The key is the compiler's id. */
export const termDefinitionsOf = query((wiki, compiler: BlockId): readonly TermDefinition[] =>
  sourcesFor(wiki, compiler).flatMap((source) => source.definitions?.(wiki, compiler) ?? []),
);

/** The same, by the terms' keys. */
export const definitionsByTermOf = query((wiki, compiler: BlockId): ReadonlyMap<string, readonly TermDefinition[]> =>
  groupBy(termDefinitionsOf(wiki, compiler), ({ key }) => key),
);

export interface CompiledOccurrence extends TermOccurrence {
  readonly compiler: BlockId;
}

/** In the order of the text, and once for each compiler that compiles the block. */
export const termOccurrencesOf = query((wiki, block: BlockId): readonly CompiledOccurrence[] => {
  const own = COMPILER_KINDS.some((kind) => kind === markupOfBlock(block)) ? [block] : [];
  return unique([...own, ...compilersOfBlock(wiki, block)])
    .flatMap((compiler) =>
      sourcesFor(wiki, compiler)
        .flatMap((source) => source.occurrences?.(wiki, compiler, block) ?? [])
        .map((occurrence) => ({ ...occurrence, compiler })),
    )
    .sort((a, b) => a.start - b.start);
}, sameData);
