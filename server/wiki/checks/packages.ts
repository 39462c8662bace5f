/** Packages that cannot be read, that nothing compiles, or that hold nothing. */
import { annotationValues, openerSpan } from '../../markup/block';
import { namesIn, PackageRuleError, parsePackageRule } from '../../markup/package-rule';
import { problem, type Problem } from '../../markup/problem';
import { unquoted, type Slice } from '../../markup/text';
import { groupBy } from '../../runtime/collections';
import { didYouMean, nearestAmong } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { blockIdsOf, blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../blocks';
import { wikiCodes } from '../codes';
import {
  COMPILER_KINDS,
  compiledBlocksOf,
  compilerAt,
  compilersOf,
  compilersOfBlock,
  packageMatchOf,
  THIS_PAGE,
  usesPattern,
} from '../compilers';
import type { CompilerKind } from '../markup';
import { query, type Wiki } from '../memo/query';
import { belongsToPackages, packageNamesOf, pageRulesOf, rulesOf, writtenRules } from '../packages';
import { placeInBlock, type PlacedProblem } from '../places';
import { markupNamed } from '../trees';

export function checkPackages(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const markup = markupOfBlock(id);
  if (COMPILER_KINDS.some((kind) => kind === markup)) return [...checkUses(wiki, id), ...checkCompilerName(wiki, id)];
  if (markup !== 'Package' && !belongsToPackages(wiki, id)) return [];
  const rules = writtenRules(wiki, id);
  const unreadable = rules.flatMap(checkSyntax);
  if (unreadable.length > 0) return unreadable;
  return markup === 'Package' ? checkPageDefault(wiki, id, rules) : checkCompiled(wiki, id, rules);
}

function checkSyntax(rule: Slice): Problem[] {
  try {
    parsePackageRule(rule);
    return [];
  } catch (error) {
    if (error instanceof PackageRuleError) return [problem(wikiCodes.invalidPackage, error.span, error.message)];
    throw error;
  }
}

function isLeftOut(wiki: Wiki, id: BlockId): boolean {
  return markupNamed(wiki, markupOfBlock(id))?.compiledBy !== undefined && compilersOfBlock(wiki, id).length === 0;
}

/** Reported once for the page, rather than on each block that relies on it. */
function checkPageDefault(wiki: Wiki, id: BlockId, rules: readonly Slice[]): Problem[] {
  if (rules.length === 0)
    return [problem(wikiCodes.invalidPackage, openerSpan(blockOf(wiki, id)), '%%Package needs a package name.')];
  const leftOut = blockIdsOf(wiki, fileOfBlock(id)).find(
    (other) => isLeftOut(wiki, other) && writtenRules(wiki, other).length === 0,
  );
  return leftOut === undefined ? [] : rules.map((rule) => unusedRule(wiki, rule, kindOf(wiki, leftOut)));
}

function kindOf(wiki: Wiki, id: BlockId): CompilerKind {
  return markupNamed(wiki, markupOfBlock(id))?.compiledBy ?? 'KnowledgeBase';
}

function checkCompiled(wiki: Wiki, id: BlockId, rules: readonly Slice[]): Problem[] {
  if (!isLeftOut(wiki, id)) return [];
  const kind = kindOf(wiki, id);
  if (rules.length > 0) return rules.map((rule) => unusedRule(wiki, rule, kind));
  if (pageRulesOf(wiki, fileOfBlock(id)).length > 0) return [];
  const packages = listed(rulesOf(wiki, id).map(quoted), 'or');
  const advice = compilersOf(wiki, kind).length === 0 ? `Add a %%${kind} block.` : 'Give it a @package that one uses.';
  return [
    problem(
      wikiCodes.unusedPackage,
      openerSpan(blockOf(wiki, id)),
      `This block has no effect: no %%${kind} uses the package ${packages}. ${advice}`,
    ),
  ];
}

const usedSpellings = query((wiki, kind: CompilerKind) =>
  nearestAmong(compilersOf(wiki, kind).flatMap(({ uses }) => uses)),
);

function unusedRule(wiki: Wiki, written: Slice, kind: CompilerKind): Problem {
  const rule = parsePackageRule(written);
  if (rule.kind !== 'name') {
    const names = listed(
      namesIn(rule).map((name) => quoted(name.text)),
      'and',
    );
    return problem(
      wikiCodes.unusedPackage,
      written,
      `No %%${kind} uses ${names} in a way that makes this rule true, so it compiles nothing.`,
    );
  }
  const { name } = rule;
  const suggestion = usedSpellings(wiki, kind)(name.text);
  const advice = name.text.includes(',')
    ? ' Commas do not make a list: give each package a line of its own.'
    : didYouMean(suggestion);
  return problem(
    wikiCodes.unusedPackage,
    name,
    `No %%${kind} uses the package ${quoted(name.text)}, so its blocks have no effect.${advice}`,
    suggestion,
  );
}

function checkUses(wiki: Wiki, id: BlockId): Problem[] {
  const block = blockOf(wiki, id);
  const values = annotationValues(block, 'uses').map(unquoted);
  if (values.length > 0) return values.flatMap((value) => checkUsedPackage(wiki, value));
  // An ontology may consist of its imports alone.
  const imports = block.annotations.some(({ name }) => /import$/i.test(name.text));
  if (imports || compiledBlocksOf(wiki, id).length > 0) return [];
  const packages = listed(compilerAt(wiki, id).uses.map(quoted), 'or');
  return [
    problem(
      wikiCodes.emptyPackage,
      openerSpan(block),
      `There is nothing to compile in the package ${packages}. Name others with @uses.`,
    ),
  ];
}

const packageSpellings = query((wiki) => nearestAmong(packageNamesOf(wiki)));

function checkUsedPackage(wiki: Wiki, value: Slice): Problem[] {
  const pattern = usesPattern(value.text);
  const { packages, fault } = packageMatchOf(wiki, value.text);
  if (fault !== undefined) return [problem(wikiCodes.invalidPackage, value, fault)];
  if (value.text === '' || packages.length > 0) return [];
  if (value.text === THIS_PAGE) {
    return [
      problem(
        wikiCodes.legacy,
        value,
        'Today\'s KnowWE reads "this" as an ordinary package name. Put this page\'s blocks in a package, and use that.',
      ),
    ];
  }
  const suggestion = packageSpellings(wiki)(value.text);
  const advice = value.text.includes(',')
    ? ' Commas do not make a list: give each package its own @uses.'
    : didYouMean(suggestion);
  return [
    problem(
      wikiCodes.emptyPackage,
      value,
      `No block is in a package ${pattern ? 'that matches ' : ''}${quoted(value.text)}.${advice}`,
      suggestion,
    ),
  ];
}

const compilersByName = query((wiki, kind: CompilerKind) => groupBy(compilersOf(wiki, kind), ({ name }) => name));

function checkCompilerName(wiki: Wiki, id: BlockId): PlacedProblem[] {
  const { name, kind } = compilerAt(wiki, id);
  const others = (compilersByName(wiki, kind).get(name) ?? []).filter((other) => other.id !== id);
  if (others.length === 0) return [];
  const block = blockOf(wiki, id);
  const message = `Another %%${kind} is called ${quoted(name)} too, on ${listed(
    others.map((other) => quoted(other.page)),
    'and',
  )}.`;
  const related = others.map((other) => ({
    message: 'The other one',
    place: placeInBlock(other.id, openerSpan(blockOf(wiki, other.id))),
  }));
  return [
    {
      ...problem(wikiCodes.duplicateCompiler, block.content.text === '' ? openerSpan(block) : block.content, message),
      related,
    },
  ];
}
