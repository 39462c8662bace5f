import { expect, test } from 'vitest';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { compilersOf } from '../../../server/wiki/compilers';
import { flowchart, knowledgePage, TERMS } from '../../support/flowcharts';
import { memoryWiki } from '../../support/memory-wiki';

test('an option in quotes counts as it does without them', async () => {
  const wiki = memoryWiki(
    '%%KnowledgeBase\n@termMatching: "case sensitive"\n@diaflux-PotentialSolutions: "suggest"\n%\n' +
      '%%AbstractionTable\n|| Fuel || Wear || Jam\n| gas | 1 | P7\n@actionColumns: "2"\n%\n' +
      `%%CoveringList\nLeak { Runs = No }\n@minSupport: "0.5"\n%\n${TERMS}`,
  );
  expect(await wiki.squiggles()).toEqual([]);
  const base = knowledgeBaseOf(wiki.database, compilersOf(wiki.database)[0].id);
  expect(base).toMatchObject({ caseSensitive: true, potentialSolutions: 'suggest' });
  expect(base.rules[0].actions).toHaveLength(2);
  expect(base.coveringLists.get('Leak').minSupport).toBe(0.5);
});

test('a non-breaking space or a tab may stand inside a date', async () => {
  const rule = '%%Question\nDay [date]\n%\n%%Rule\nIF Day = 2024-01-01\u00a010:00\tUTC THEN Jam = P7\n%';
  expect(await memoryWiki(knowledgePage(rule)).squiggles()).toEqual([]);
});

test('a second guard or action is not dropped unseen', async () => {
  const chart = flowchart('Main', { s: 'start Start', e: 'exit End' }, ['s>e Runs = Yes'])
    .replace('</start>', '$&<action>Jam = P7</action>')
    .replace('</guard>', '$&<guard>Quiet = No</guard>');
  expect(await memoryWiki(knowledgePage(chart)).squiggles()).toEqual([
    'knowledge/no-effect: <action',
    'knowledge/no-effect: <guard',
  ]);
});

// Each is long enough to overflow the stack of a regular expression that repeats a group.
const LONG = 'a'.repeat(12_000_000);

test.each([
  ['a text in a rule', `%%Rule\nIF Remark = "${LONG}" THEN Jam = P7 // Long.\n%`, []],
  ['a property', `%%Property\nFuel.prompt = "${LONG}"\n%`, []],
  ['what starts like a regular expression', `%%Rule\nIF Remark = /${LONG}\nTHEN Jam = P7\n%`, []],
  ['a time', `%%TestCaseTable\n|| Time || Load\n| ${'1s'.repeat(3_000_000)} | 1\n%`, ['case/time']],
])('%s of several megabytes is read', async (_, block, codes) => {
  expect((await memoryWiki(knowledgePage(block)).diagnostics()).map(({ code }) => code)).toEqual(codes);
});
