/** Replaces `@uses: this` with a package for the page's blocks. */
import { annotationValues } from '../markup/block';
import { quoted } from '../runtime/words';
import { titleOf } from '../wiki/articles';
import { blockIdsOf, blockOf, type BlockId } from '../wiki/blocks';
import { compilersOf, compilersOfBlock, THIS_PAGE } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { wikify } from '../wiki/names';
import { belongsToPackages, DEFAULT_PACKAGE, packageNamesOf, pageRulesOf, writtenRules } from '../wiki/packages';
import { at, blockAround, editInBlock, type Fault, type Fix } from './fix';
import { aboveBlock } from './homes';

/** Each block also stays in the packages that it was in. */
export function replaceUsesThis(wiki: Wiki, fault: Fault): Fix[] {
  const around = blockAround(wiki, fault);
  if (!around) return [];
  const { id: compiler, node, span } = around;
  if (node.block.text.slice(span.start, span.end) !== THIS_PAGE) return [];
  const { file } = fault;
  const name = freePackageName(wiki, file);
  const blocks = blockIdsOf(wiki, file).filter((id) => belongsToPackages(wiki, id));
  const ownRules = blocks
    .filter((id) => compilersOfBlock(wiki, id).includes(compiler))
    .flatMap((id) => {
      const last = annotationValues(blockOf(wiki, id), 'package').at(-1);
      const gap = blockOf(wiki, id).form === 'multi-line' ? '\n' : ' ';
      return last ? editInBlock(wiki, id, at(last.end), `${gap}@package: ${name}`) : [];
    });
  const isSharedByDefault = (id: BlockId): boolean =>
    writtenRules(wiki, id).length === 0 && compilersOfBlock(wiki, id).some((other) => other !== compiler);
  const keepsDefault = pageRulesOf(wiki, file).length === 0 && blocks.some(isSharedByDefault);
  const rules = [name, ...(keepsDefault ? [DEFAULT_PACKAGE] : [])].map((rule) => `%%Package ${rule}`);
  const edits = [aboveBlock(wiki, compiler, rules.join('\n')), editInBlock(wiki, compiler, span, name), ...ownRules];
  return [{ title: `Put this page's blocks in the package ${quoted(name)}, and use that`, edits, isPreferred: true }];
}

function freePackageName(wiki: Wiki, file: string): string {
  const stem = wikify(titleOf(wiki, file)).replace(/[^\p{L}\p{N}_]/gu, '') || 'Page';
  const taken = new Set([
    ...packageNamesOf(wiki),
    ...compilersOf(wiki).flatMap(({ uses }) => uses),
    'AND',
    'OR',
    'NOT',
  ]);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  return name;
}
