/** Defines a missing question, solution, questionnaire or choice. */
import { parsedBlockOf } from '../knowledge/compile/parsed';
import { isCaseSensitive, keyOf } from '../knowledge/compile/signatures';
import { writeName } from '../knowledge/syntax/names';
import { mentionsIn, type Mention } from '../knowledge/terms';
import { lineEnd } from '../markup/text';
import { quoted } from '../runtime/words';
import { blockOf, fileOfBlock, markupOfBlock, type BlockId } from '../wiki/blocks';
import { compiledBlocksOf, compilersOfBlock } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { definitionsByTermOf } from '../wiki/terms';
import { at, blockAround, editInBlock, type Edit, type Fault, type Fix } from './fix';
import { fittingDrafts, type Draft } from './fitting-drafts';
import { appendTo, bestHome, elsewhere, newBlockFor, type User } from './homes';

export async function defineKnowledgeTerm(wiki: Wiki, fault: Fault): Promise<Fix[]> {
  const around = blockAround(wiki, fault);
  if (!around) return [];
  const { id, span } = around;
  const compilers = (fault.onlyIn ?? compilersOfBlock(wiki, id)).filter(
    (one) => markupOfBlock(one) === 'KnowledgeBase',
  );
  const [compiler] = compilers;
  const mention = compiler && mentionsIn(wiki, compiler, id).find(({ start }) => start === span.start);
  // A name that runs on into the next line is a mistake of syntax.
  if (!mention || mention.text.includes('\n')) return [];
  const user = { id, compilers };
  if (mention.owner !== undefined) return mention.kinds.includes('choice') ? addChoice(wiki, user, mention) : [];

  const users = compiledBlocksOf(wiki, compiler).filter((block) =>
    mentionsIn(wiki, compiler, block).some(({ key }) => key === mention.key),
  );
  const drafts = await fittingDrafts(wiki, mention, [id, ...users.filter((block) => block !== id)]);
  return drafts.map((draft) => {
    const edit = editFor(wiki, user, draft);
    const type = draft.type === undefined ? '' : ` [${draft.type}]`;
    return {
      title: `Define the ${draft.kind} ${quoted(mention.text)}${type}${elsewhere(wiki, edit, fault.file)}`,
      edits: [edit],
    };
  });
}

/** Goes where most of the user's other terms are defined. */
function editFor(wiki: Wiki, user: User, { kind, markup, lines }: Draft): Edit {
  const neighbours = user.compilers.slice(0, 1).flatMap((compiler) => {
    const definitions = definitionsByTermOf(wiki, compiler);
    return mentionsIn(wiki, compiler, user.id).map(({ key }) => definitions.get(key)?.[0]?.place.block);
  });
  const home = bestHome(wiki, user, (block, id) =>
    block.markup === markup ? neighbours.filter((other) => other === id).length : undefined,
  );
  if (home === undefined) return newBlockFor(wiki, user.id, markup, lines);
  const lastRoot = parsedBlockOf(wiki, home).definitions?.findLast(({ parent }) => parent === undefined);
  const isNested = kind === 'question' && lastRoot?.kind === 'questionnaire';
  return appendTo(
    wiki,
    home,
    isNested ? lines.map((line) => (line.startsWith('-') ? `-${line}` : `- ${line}`)) : lines,
  );
}

/** After all that stands below the question. */
function addChoice(wiki: Wiki, { id: user, compilers }: User, { text: choice, owner = '' }: Mention): Fix[] {
  const places = compilers.flatMap(
    (compiler) =>
      definitionsByTermOf(wiki, compiler).get(keyOf(owner, isCaseSensitive(wiki, compiler)))?.[0]?.place ?? [],
  );
  const edits = places
    .filter((place, index) => places.findIndex(({ block }) => block === place.block) === index)
    .flatMap(({ block, start }) => (block === undefined ? [] : (choiceBelow(wiki, block, start, choice) ?? [])));
  const [first] = edits;
  if (!first) return [];
  const title = `Add the choice ${quoted(choice)} to ${quoted(owner)}${elsewhere(wiki, first, fileOfBlock(user))}`;
  return [{ title, edits }];
}

function choiceBelow(wiki: Wiki, id: BlockId, offset: number, choice: string): Edit | undefined {
  const { text, form, content } = blockOf(wiki, id);
  const question = parsedBlockOf(wiki, id).definitions?.find(({ name }) => name.start <= offset && offset < name.end);
  if (form !== 'multi-line' || (question?.type?.name !== 'oc' && question?.type?.name !== 'mc')) return undefined;
  const [, indent = '', dashes = ''] = /^(\s*)(-*)/.exec(text.slice(text.lastIndexOf('\n', offset) + 1)) ?? [];
  let last = lineEnd(text, offset);
  for (let end = last; end < content.end;) {
    const start = end + 1;
    end = lineEnd(text, start);
    const line = text.slice(start, end).trim();
    if (line.startsWith(`${dashes}-`)) last = end;
    else if (line !== '' && !line.startsWith('//')) break;
  }
  return editInBlock(wiki, id, at(last), `\n${indent}${dashes}- ${writeName(choice, 'value')}`);
}
