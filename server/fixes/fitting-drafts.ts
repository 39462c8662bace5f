/**
 * Works out what an undefined name must be, by compiling the blocks that use it against one definition after another.
 * So the compiler itself decides, for every markup, whether the uses call for a number, a date or which choices.
 */
import { problemsInKnowledgeBase } from '../knowledge/checks';
import type { QuestionType } from '../knowledge/model';
import { writeName } from '../knowledge/syntax/names';
import { mentionsIn, type Mention } from '../knowledge/terms';
import { groupBy } from '../runtime/collections';
import { blockOf, type BlockId } from '../wiki/blocks';
import { compiledBlocksOf, compilersOf } from '../wiki/compilers';
import { whenReady } from '../wiki/memo/background';
import { Database } from '../wiki/memo/database';
import type { Wiki } from '../wiki/memo/query';
import type { Registry } from '../wiki/registry';

/** Keeps the answer quick where a lost definition was used throughout the wiki. */
const MAX_USERS = 20;

export interface Draft {
  readonly kind: 'question' | 'solution' | 'questionnaire';
  readonly type?: QuestionType;
  readonly markup: 'Question' | 'Solution';
  /** As at the top level of a dash tree. */
  readonly lines: readonly string[];
}

/** The definitions that leave the fewest problems, at most one of each kind; none that only trades one for another. */
export async function fittingDrafts(wiki: Wiki, mention: Mention, users: readonly BlockId[]): Promise<Draft[]> {
  const uses = users.slice(0, MAX_USERS).map((id) => blockOf(wiki, id).text);
  const name = writeName(mention.text);
  const question = (type: QuestionType, choices: readonly string[] = []): Draft => ({
    kind: 'question',
    type,
    markup: 'Question',
    lines: [`${name} [${type}]`, ...choices.map((choice) => `- ${writeName(choice, 'value')}`)],
  });
  const { choices } = await compile(wiki.registry, question('mc'), uses);
  const drafts: Draft[] = [
    { kind: 'solution', markup: 'Solution', lines: [name] } as const,
    ...(['yn', 'num', 'date'] as const).map((type) => question(type)),
    question('oc', choices),
    question('mc', choices),
    { kind: 'questionnaire', markup: 'Question', lines: [name] } as const,
  ].filter(({ kind }) => mention.kinds.includes(kind));
  const counts: number[] = [];
  for (const draft of drafts) counts.push((await compile(wiki.registry, draft, uses)).problems);
  const without = await compile(wiki.registry, { markup: 'Solution', lines: [] }, uses);
  const best = drafts.filter((_, index) => counts[index] === Math.min(...counts, without.problems - 1));
  // A score such as P7 would pass for a choice, too.
  if (choices.length > 0) return best.slice(0, 1);
  return best.filter(({ kind }, index) => best.findIndex((other) => other.kind === kind) === index);
}

/** In a wiki of one page. `choices` are the values that the uses give to the draft. */
async function compile(
  registry: Registry,
  { markup, lines }: Pick<Draft, 'markup' | 'lines'>,
  uses: readonly string[],
): Promise<{ problems: number; choices: string[] }> {
  const file = 'Draft.txt';
  const text = ['%%KnowledgeBase\n@uses: this\n%', [`%%${markup}`, ...lines, '%'].join('\n'), ...uses].join('\n\n');
  const files = {
    list: (folder: string) => (folder === '' ? [{ name: file, kind: 'file' } as const] : []),
    read: (wanted: string) => (wanted === file ? text : undefined),
  };
  const wiki = new Database(files, registry);
  try {
    return await whenReady(() => {
      const blocks = compilersOf(wiki).flatMap(({ id }) =>
        compiledBlocksOf(wiki, id).map((block) => [id, block] as const),
      );
      const mentions = blocks.flatMap(([compiler, block]) => mentionsIn(wiki, compiler, block));
      const values = mentions.filter(({ owner, kinds }) => owner === mentions[0]?.text && kinds.includes('choice'));
      return {
        problems: blocks.flatMap(([compiler, block]) => problemsInKnowledgeBase(wiki, compiler, block)).length,
        choices: [...groupBy(values, ({ key }) => key).values()].flatMap(([first]) => first?.text ?? []),
      };
    });
  } finally {
    wiki.dispose();
  }
}
