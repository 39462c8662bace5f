/** Each `%%KnowledgeBase` and `%%Ontology` block is a compiler: it gathers the blocks of the packages that it uses. */
import { annotationValues } from '../markup/block';
import { ruleHolds } from '../markup/package-rule';
import { unquoted } from '../markup/text';
import { Pattern, PatternTooSlow } from '../runtime/pattern';
import { quoted } from '../runtime/words';
import { blocksNamed, titleOf } from './articles';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, ordinalOfBlock, type BlockId } from './blocks';
import type { CompilerKind } from './markup';
import { query, sameData, summary, type Wiki } from './memo/query';
import { defaultRulesOf, packagedBlocksOf, packageNamesIn, packageNamesOf, ruleOrDefault, rulesOf } from './packages';
import { markupNamed } from './trees';

export const COMPILER_KINDS: readonly CompilerKind[] = ['KnowledgeBase', 'Ontology'];

/** In `@uses`, the blocks of the compiler's own page. */
export const THIS_PAGE = 'this';

export interface Compiler {
  /** Its block, which identifies it. */
  readonly id: BlockId;
  readonly kind: CompilerKind;
  /** The block's content, else the page's name. */
  readonly name: string;
  readonly page: string;
  /** Package names and patterns. */
  readonly uses: readonly string[];
}

export const compilerAt = summary((wiki, id: BlockId): Compiler => {
  const block = blockOf(wiki, id);
  const file = fileOfBlock(id);
  const page = titleOf(wiki, file);
  const isAlone = blockIdsOf(wiki, file).filter((other) => markupOfBlock(other) === block.markup).length === 1;
  const written = annotationValues(block, 'uses').map((value) => unquoted(value).text);
  return {
    id,
    kind: block.markup as CompilerKind,
    name: unquoted(block.content).text || (isAlone ? page : `${page}-${ordinalOfBlock(id)}`),
    page,
    uses: written.length > 0 ? written : defaultRulesOf(wiki, file).flatMap(packageNamesIn),
  };
});

/** All compilers, or those of one kind. */
export function compilersOf(wiki: Wiki, kind?: CompilerKind): Compiler[] {
  return (kind ? [kind] : COMPILER_KINDS).flatMap((markup) =>
    blocksNamed(wiki, markup).map((id) => compilerAt(wiki, id)),
  );
}

/** The regular expression that a `@uses` value with a wildcard stands for. */
export function usesPattern(value: string): string | undefined {
  return value.includes('*') ? value.replace(/\.?\*+/g, '.*') : undefined;
}

/** The packages with blocks that one `@uses` value names, or why its pattern cannot tell. */
export const packageMatchOf = query((wiki, value: string): { packages: readonly string[]; fault?: string } => {
  const source = usesPattern(value);
  const names = packageNamesOf(wiki);
  if (source === undefined) return { packages: names.filter((name) => name === value) };
  const fault = Pattern.problemWith(source);
  if (fault !== undefined) return { packages: [], fault: `${quoted(value)} is not a valid pattern: ${fault}.` };
  try {
    return { packages: new Pattern(source).select(names, (name) => name) };
  } catch (error) {
    if (error instanceof PatternTooSlow) return { packages: [], fault: error.message };
    throw error;
  }
}, sameData);

export function packagesMatching(wiki: Wiki, value: string): readonly string[] {
  return packageMatchOf(wiki, value).packages;
}

/** The blocks that the compiler with this id compiles, by article and then in the order of the text. */
export const compiledBlocksOf = query((wiki, compilerId: BlockId): readonly BlockId[] => {
  const { uses, kind } = compilerAt(wiki, compilerId);
  const used = new Set(uses.flatMap((value) => packagesMatching(wiki, value)));
  const ownFile = uses.includes(THIS_PAGE) ? fileOfBlock(compilerId) : undefined;
  const verdicts = new Map<string, boolean>();
  const holds = (rule: string): boolean => {
    const verdict = verdicts.get(rule) ?? ruleHolds(ruleOrDefault(rule), (name) => used.has(name));
    verdicts.set(rule, verdict);
    return verdict;
  };
  return packagedBlocksOf(wiki).filter(
    (id) =>
      (markupNamed(wiki, markupOfBlock(id))?.compiledBy ?? kind) === kind &&
      (fileOfBlock(id) === ownFile || rulesOf(wiki, id).some(holds)),
  );
}, sameData);

const compiledSetOf = query((wiki, compilerId: BlockId) => new Set(compiledBlocksOf(wiki, compilerId)));

/** The ids of the compilers that compile this block. */
export const compilersOfBlock = query(
  (wiki, id: BlockId): readonly BlockId[] =>
    COMPILER_KINDS.flatMap((kind) => blocksNamed(wiki, kind)).filter((compiler) =>
      compiledSetOf(wiki, compiler).has(id),
    ),
  sameData,
);
