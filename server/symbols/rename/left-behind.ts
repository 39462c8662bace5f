/** Where a term's old name stands in text that is not read as names, so that the rename cannot tell what it means. */
import { CASE_MARKUPS, casesInBlock } from '../../knowledge/cases/cases';
import { writeName } from '../../knowledge/syntax/names';
import { matches } from '../../markup/text';
import { firstIndexWhere, unique } from '../../runtime/collections';
import { quoted } from '../../runtime/words';
import { blocksNamed, homePageOf } from '../../wiki/articles';
import { attachmentBytes, findAttachment } from '../../wiki/attachments';
import { blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { compiledBlocksOf } from '../../wiki/compilers';
import { blockProblemsOf } from '../../wiki/diagnostics';
import { decode } from '../../wiki/encoding';
import { UnreadableFile } from '../../wiki/files';
import type { Wiki } from '../../wiki/memo/query';
import { uncompiledBlocksOf } from '../../wiki/omissions';
import { placeInBlock } from '../../wiki/places';
import { markupNamed } from '../../wiki/trees';
import { knowledgeBasesOf } from '../sources/case-bases';
import { wordPattern } from '../sources/patterns';
import { termOccurrences } from '../sources/terms';
import { describePlace, type RenamePlan } from './plan';

const MAX_NAMED = 5;

export function namesLeftBehind(before: Wiki, after: Wiki, { symbols, name }: RenamePlan): string[] {
  const places = unique(
    symbols.flatMap((symbol) => {
      if (symbol.kind !== 'term' || symbol.name.toLowerCase() === name.toLowerCase()) return [];
      return [...inBlocks(before, symbol.compiler, symbol.name), ...inAttachments(after, symbol.compiler, symbol.name)];
    }),
  );
  if (places.length === 0) return [];
  const more = places.length > MAX_NAMED ? `; and ${places.length - MAX_NAMED} more` : '';
  return [`The old name may be left where it is not read as a term: ${places.slice(0, MAX_NAMED).join('; ')}${more}.`];
}

/** Scripts, blocks that nothing compiles, and blocks of which a part cannot be read. */
function inBlocks(wiki: Wiki, compiler: BlockId, former: string): string[] {
  const kind = markupOfBlock(compiler);
  const word = wordPattern(former, kind === 'KnowledgeBase' ? 'gi' : 'g');
  const hasWord = (id: BlockId): boolean => blockOf(wiki, id).content.text.search(word) >= 0;
  const isBroken = (id: BlockId): boolean =>
    blockProblemsOf(wiki, id).some(({ code }) => /\/(?:syntax|xml)$/.test(code.id));
  const isDraft = (id: BlockId): boolean =>
    markupNamed(wiki, markupOfBlock(id))?.compiledBy === kind && knowledgeBasesOf(wiki, id).length === 0;
  return [
    ...blocksNamed(wiki, 'CITest'),
    ...uncompiledBlocksOf(wiki).filter(isDraft),
    ...compiledBlocksOf(wiki, compiler).filter((id) => hasWord(id) && isBroken(id)),
  ].flatMap((id) => {
    const names = termOccurrences(wiki, id)
      .map(({ token }) => token)
      .sort((a, b) => a.start - b.start);
    const unread = matches(blockOf(wiki, id).content, word).find((hit) => {
      const name = names[firstIndexWhere(names, ({ start }) => start > hit.start) - 1];
      return !name || name.end < hit.end;
    });
    return unread ? describePlace(wiki, placeInBlock(id, unread)) : [];
  });
}

/** Test cases in zip files, recorded sessions, and files of which a part cannot be read. */
function inAttachments(wiki: Wiki, compiler: BlockId, former: string): string[] {
  const word = wordPattern(writeName(former, 'xml'), 'i');
  return CASE_MARKUPS.flatMap((markup) => blocksNamed(wiki, markup))
    .filter((id) => knowledgeBasesOf(wiki, id).includes(compiler))
    .flatMap((id) => {
      const unread = casesInBlock(wiki, id).filter(
        ({ form, place, problems }) => form === 'xml' && (place.block !== undefined || problems.length > 0),
      );
      const page = homePageOf(wiki, fileOfBlock(id));
      return unique(unread.map(({ name, alias = name }) => alias)).filter((path) =>
        word.test(textAt(wiki, page, path)),
      );
    })
    .map(quoted);
}

/** Empty for what is missing or cannot be read, which has its own error. */
function textAt(wiki: Wiki, page: string, path: string): string {
  const attachment = findAttachment(wiki, page, path);
  try {
    return attachment ? decode(attachmentBytes(wiki, attachment)).text : '';
  } catch (error) {
    if (error instanceof UnreadableFile) return '';
    throw error;
  }
}
