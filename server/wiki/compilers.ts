/** Each `%%KnowledgeBase` and `%%Ontology` block is a compiler: it gathers the blocks of the packages that it uses. */
import { annotationValues } from '../markup/block';
import { ruleHolds } from '../markup/package-rule';
import { unquoted } from '../markup/text';
import { addTo, groupBy, unique } from '../runtime/collections';
import { finderBy } from '../runtime/finder';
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

const blocksByMarkupIn = query((wiki, file: string) => groupBy(blockIdsOf(wiki, file), markupOfBlock));

export const compilerAt = summary((wiki, id: BlockId): Compiler => {
  const block = blockOf(wiki, id);
  const file = fileOfBlock(id);
  const page = titleOf(wiki, file);
  const isAlone = blocksByMarkupIn(wiki, file).get(block.markup)?.length === 1;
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
export function compilersOf(wiki: Wiki, kind?: CompilerKind): readonly Compiler[] {
  return kind ? compilersOfKind(wiki, kind) : COMPILER_KINDS.flatMap((one) => compilersOfKind(wiki, one));
}

const compilersOfKind = query(
  (wiki, kind: CompilerKind): readonly Compiler[] => blocksNamed(wiki, kind).map((id) => compilerAt(wiki, id)),
  sameData,
);

/** The regular expression that a `@uses` value with a wildcard stands for. */
export function usesPattern(value: string): string | undefined {
  return value.includes('*') ? value.replace(/\.?\*+/g, '.*') : undefined;
}

const packageSetOf = query((wiki) => new Set(packageNamesOf(wiki)));

/** The packages with blocks that one `@uses` value names, or why its pattern cannot tell. */
export const packageMatchOf = query((wiki, value: string): { packages: readonly string[]; fault?: string } => {
  const source = usesPattern(value);
  if (source === undefined) return { packages: packageSetOf(wiki).has(value) ? [value] : [] };
  const fault = Pattern.problemWith(source);
  if (fault !== undefined) return { packages: [], fault: `${quoted(value)} is not a valid pattern: ${fault}.` };
  try {
    return { packages: new Pattern(source).select(packageNamesOf(wiki), (name) => name) };
  } catch (error) {
    if (error instanceof PatternTooSlow) return { packages: [], fault: error.message };
    throw error;
  }
}, sameData);

export function packagesMatching(wiki: Wiki, value: string): readonly string[] {
  return packageMatchOf(wiki, value).packages;
}

/** Saves each compiler a walk through all blocks. A block is given by its position in `packagedBlocksOf`. */
const ruleIndexOf = query((wiki) => {
  const positionsByRule = new Map<string, number[]>();
  for (const [position, id] of packagedBlocksOf(wiki).entries())
    for (const rule of rulesOf(wiki, id)) addTo(positionsByRule, rule, position);
  const rulesByPackage = new Map<string, string[]>();
  for (const rule of positionsByRule.keys()) for (const name of packageNamesIn(rule)) addTo(rulesByPackage, name, rule);
  const negatedRules = [...positionsByRule.keys()].filter((rule) => ruleHolds(ruleOrDefault(rule), () => false));
  return { positionsByRule, rulesByPackage, negatedRules };
});

/** The blocks that the compiler with this id compiles, by article and then in the order of the text. */
export const compiledBlocksOf = query((wiki, compilerId: BlockId): readonly BlockId[] => {
  const { uses, kind } = compilerAt(wiki, compilerId);
  const used = new Set(uses.flatMap((value) => packagesMatching(wiki, value)));
  const blocks = packagedBlocksOf(wiki);
  const { positionsByRule, rulesByPackage, negatedRules } = ruleIndexOf(wiki);
  const byRule = unique([...negatedRules, ...[...used].flatMap((name) => rulesByPackage.get(name) ?? [])])
    .filter((rule) => ruleHolds(ruleOrDefault(rule), (name) => used.has(name)))
    .flatMap((rule) => positionsByRule.get(rule) ?? []);
  const own = uses.includes(THIS_PAGE) ? blockIdsOf(wiki, fileOfBlock(compilerId)) : [];
  return unique([...byRule, ...own.map((id) => positionOf(blocks, id))])
    .sort((a, b) => a - b)
    .flatMap((position) => blocks[position] ?? [])
    .filter((id) => (markupNamed(wiki, markupOfBlock(id))?.compiledBy ?? kind) === kind);
}, sameData);

const positionOf = finderBy<BlockId>((id) => id);

const compilersByBlock = query((wiki) => {
  const compilers = new Map<BlockId, BlockId[]>();
  for (const compiler of COMPILER_KINDS.flatMap((kind) => blocksNamed(wiki, kind)))
    for (const id of compiledBlocksOf(wiki, compiler)) addTo(compilers, id, compiler);
  return compilers;
});

/** The ids of the compilers that compile this block. */
export const compilersOfBlock = query(
  (wiki, id: BlockId): readonly BlockId[] => compilersByBlock(wiki).get(id) ?? [],
  sameData,
);

export function ontologiesOfBlock(wiki: Wiki, block: BlockId): BlockId[] {
  return compilersOfBlock(wiki, block).filter((compiler) => markupOfBlock(compiler) === 'Ontology');
}
