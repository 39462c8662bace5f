/** Where a consultation is saved, and in which package. */
import { CASE_MARKUPS, caseHeadsOf } from '../../knowledge/cases/cases';
import { writeTable, type Answer } from '../../knowledge/cases/write-table';
import type { KnowledgeBase } from '../../knowledge/model';
import { rewriteName } from '../../knowledge/syntax/names';
import { articleAt } from '../../wiki/articles';
import { fileOfBlock, markupOfBlock } from '../../wiki/blocks';
import { compiledBlocksOf, compilerAt, packagesMatching, THIS_PAGE } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { rulesOf } from '../../wiki/packages';

/** After the knowledge base's last test case if it has one, else on its own page. */
export function proposeTable(
  wiki: Wiki,
  base: KnowledgeBase,
  answers: readonly Answer[],
  name: string,
): { file: string; text: string } {
  if (answers.length === 0) throw new Error('Answer a question first.');
  const neighbour = compiledBlocksOf(wiki, base.compiler).findLast(
    (id) => CASE_MARKUPS.includes(markupOfBlock(id)) && !articleAt(wiki, fileOfBlock(id))?.attached,
  );
  const packages = neighbour ? rulesOf(wiki, neighbour) : packageOf(wiki, base);
  const text = writeTable(base, answers, [
    ['name', rewriteName({ quoted: false, context: 'plain' }, unusedName(wiki, name))],
    ...packages.map((rule) => ['package', rule] as const),
  ]);
  return { file: fileOfBlock(neighbour ?? base.compiler), text };
}

function packageOf(wiki: Wiki, { compiler }: KnowledgeBase): string[] {
  const { uses } = compilerAt(wiki, compiler);
  return uses.includes(THIS_PAGE) ? [] : uses.flatMap((value) => packagesMatching(wiki, value)).slice(0, 1);
}

function unusedName(wiki: Wiki, wanted: string): string {
  const taken = new Set(caseHeadsOf(wiki).map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}
