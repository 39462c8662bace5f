/** What one `%%CIDashboard` block says, in today's form or that of 2010. */
import { annotationValue, annotationValues, openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { matches, sliceAt, split, trimmed, unquoted, type Slice } from '../../markup/text';
import { titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { wikiCodes } from '../../wiki/codes';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { installedTests } from '../installed-tests';
import { planTest, planTestOnPage, type PlannedTest, type ReadTest } from './planned-test';
import { readTrigger, type Trigger } from './trigger';

export const DEFAULT_PRIORITY = 10;

/** With offsets into the block's text. */
export interface Declaration {
  /** Where the name is not written down, its span is the opener. */
  readonly name: Slice;
  readonly trigger: Trigger;
  readonly priority: number;
  readonly tests: readonly ReadTest[];
  readonly template?: Slice;
  readonly skipped: readonly Slice[];
  /** Apart from those of the tests. */
  readonly problems: readonly Problem[];
}

const MODES: Readonly<Record<string, PlannedTest['mode']>> = { test: 'normal', softtest: 'soft', frozen: 'frozen' };

export function isFormOf2010(block: Block): boolean {
  const has = (name: string): boolean => annotationValue(block, name) !== undefined;
  return has('monitoredArticle') || (has('tests') && !has('name'));
}

export const declarationOf = query((wiki, id: BlockId): Declaration => {
  const block = blockOf(wiki, id);
  const valueOf = (name: string): Slice | undefined => {
    const value = annotationValue(block, name);
    return value?.text ? unquoted(value) : undefined;
  };
  const page = titleOf(wiki, fileOfBlock(id));
  const isOld = isFormOf2010(block);
  const monitored = isOld ? (valueOf('monitoredArticle') ?? sliceAt(0, '')) : undefined;
  const problems: Problem[] = [];
  if (isOld) {
    const message = "This is a dashboard of 2010. Today's KnowWE needs @name, @trigger and one @test for each test.";
    problems.push(problem(wikiCodes.legacy, openerSpan(block), message));
  }
  const priority = Number(valueOf('priority')?.text);
  return {
    name: valueOf(isOld ? 'id' : 'name') ?? {
      ...openerSpan(block),
      text: monitored ? `${page}-${monitored.text}` : page,
    },
    trigger: readTrigger(annotationValue(block, 'trigger'), monitored?.text ? monitored : undefined, problems),
    priority: priority >= 0 ? priority : DEFAULT_PRIORITY,
    tests: monitored ? testsOf2010(wiki, block, monitored) : testsOf(wiki, block),
    template: valueOf('template'),
    skipped: annotationValues(block, 'skipTests').flatMap((value) =>
      split(value, ',')
        .map(trimmed)
        .filter(({ text }) => text !== ''),
    ),
    problems,
  };
}, sameData);

function testsOf(wiki: Wiki, block: Block): ReadTest[] {
  let group: string | undefined;
  return block.annotations.flatMap(({ name, value }) => {
    const kind = name.text.toLowerCase();
    if (kind === 'group') group = unquoted(value).text || undefined;
    const mode = Object.hasOwn(MODES, kind) ? MODES[kind] : undefined;
    if (!mode) return [];
    const read = planTest(wiki, value, mode);
    return { ...read, test: { ...read.test, group } };
  });
}

/** Colons divide the list, but also stand inside names such as `Wiki:Links`. */
function testsOf2010(wiki: Wiki, block: Block, monitored: Slice): ReadTest[] {
  const names: Slice[] = [];
  for (const part of annotationValues(block, 'tests').flatMap((value) => matches(value, /[^\s:]+/g))) {
    const before = names.at(-1);
    const joined = before && sliceAt(before.start, block.text.slice(before.start, part.end));
    if (joined && installedTests(wiki).has(joined.text)) names[names.length - 1] = joined;
    else names.push(part);
  }
  return names.map((name) => planTestOnPage(wiki, name, monitored));
}
