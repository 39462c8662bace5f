/** Which packages a block belongs to. */
import { annotationValues } from '../markup/block';
import { namesIn, PackageRuleError, parsePackageRule, type PackageRule } from '../markup/package-rule';
import { sliceAt, split, trimmed, type Slice } from '../markup/text';
import { unique } from '../runtime/collections';
import { allBlocksOf, articleAt } from './articles';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, type BlockId } from './blocks';
import { query, sameData, summary, type Wiki } from './memo/query';
import { markupNamed } from './trees';

export const DEFAULT_PACKAGE = 'default';

/** The rules that a block writes down: a `%%Package` block's lines, or any other's `@package` values. */
export function writtenRules(wiki: Wiki, id: BlockId): Slice[] {
  const block = blockOf(wiki, id);
  const values =
    block.markup === 'Package' ? split(block.content, '\n').map(trimmed) : annotationValues(block, 'package');
  return values.filter((value) => value.text !== '');
}

/** A rule that cannot be read counts as the default package. */
export function ruleOrDefault(text: string): PackageRule {
  try {
    return parsePackageRule(sliceAt(0, text));
  } catch (error) {
    if (error instanceof PackageRuleError) return { kind: 'name', name: sliceAt(0, DEFAULT_PACKAGE) };
    throw error;
  }
}

export function packageNamesIn(rule: string): string[] {
  return namesIn(ruleOrDefault(rule)).map((name) => name.text);
}

/** The rules of the file's `%%Package` blocks. */
export const pageRulesOf = summary((wiki, file: string): readonly string[] =>
  blockIdsOf(wiki, file)
    .filter((id) => markupOfBlock(id) === 'Package')
    .flatMap((id) => writtenRules(wiki, id).map((rule) => rule.text)),
);

/** The rules for a block in this file that has no `@package`. */
export function defaultRulesOf(wiki: Wiki, file: string): readonly string[] {
  const rules = pageRulesOf(wiki, file);
  if (rules.length > 0) return rules;
  const compiledBy = articleAt(wiki, file)?.attached?.by;
  return compiledBy === undefined ? [DEFAULT_PACKAGE] : rulesOf(wiki, compiledBy);
}

/** The block is compiled wherever one of these holds. */
export const rulesOf = summary((wiki, id: BlockId): readonly string[] => {
  const file = fileOfBlock(id);
  const importer = articleAt(wiki, file)?.attached?.by;
  const imposed =
    importer !== undefined && markupOfBlock(importer) === 'InterWikiImport' ? writtenRules(wiki, importer) : [];
  const written = imposed.length > 0 ? imposed : writtenRules(wiki, id);
  return written.length > 0 ? written.map((rule) => rule.text) : defaultRulesOf(wiki, file);
});

export function belongsToPackages(wiki: Wiki, id: BlockId): boolean {
  const markup = markupNamed(wiki, markupOfBlock(id));
  return markup !== undefined && (markup.compiledBy !== undefined || 'package' in markup.annotations);
}

export const packagedBlocksOf = query(
  (wiki): readonly BlockId[] => allBlocksOf(wiki).filter((id) => belongsToPackages(wiki, id)),
  sameData,
);

/** Every package that holds a block. */
export const packageNamesOf = query(
  (wiki): readonly string[] =>
    unique(unique(packagedBlocksOf(wiki).flatMap((id) => rulesOf(wiki, id))).flatMap(packageNamesIn)),
  sameData,
);
