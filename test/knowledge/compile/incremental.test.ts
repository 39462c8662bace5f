import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiledBlockOf } from '../../../server/knowledge/compile/block';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { blockIdsOf } from '../../../server/wiki/blocks';
import { compilersOf } from '../../../server/wiki/compilers';
import { termDefinitionsOf, termOccurrencesOf } from '../../../server/wiki/terms';
import { memoryWiki } from '../../support/memory-wiki';
import { action, block, edge, flowchart, knowledgeOf, node, wikiWith } from './sample';

const PAGE = `Prose.\n${block('Rule', 'IF Runs = Yes THEN Wear = 1')}${block('Rule', 'IF Signs = leak THEN Wear = 2')}${flowchart('Flow', action('a', 'Runs'))}`;

test('an edit of prose compiles nothing', () => {
  const wiki = wikiWith(PAGE);
  const before = knowledgeOf(wiki);
  wiki.edit('Main.txt', 'Prose.', 'Longer\n\nprose.');
  wiki.edit('Terms.txt', '%%Question', '! Heading\n%%Question');
  expect(knowledgeOf(wiki)).toBe(before);
});

test.each([
  ['a rule', 'Main.txt', 'Wear = 1', 'Wear = 10', ['Rule 1 Main.txt']],
  ['a choice', 'Terms.txt', '-- leak', '-- leak\n-- rust', ['Rule 2 Main.txt']],
  ['a term that the page does not use', 'Terms.txt', 'Intake #1', 'Other\nIntake #1', []],
])('an edit of %s compiles only the blocks that it reaches', (_, file, from, to, expected) => {
  const wiki = wikiWith(PAGE);
  const { compiler } = knowledgeOf(wiki);
  const ids = blockIdsOf(wiki.database, 'Main.txt');
  const before = ids.map((id) => compiledBlockOf(wiki.database, compiler, id));
  wiki.edit(file, from, to);
  expect(ids.filter((id, index) => compiledBlockOf(wiki.database, compiler, id) !== before[index])).toEqual(expected);
});

const PIECES = [
  'prose\n',
  '%%Package p\n',
  block('KnowledgeBase', 'One'),
  block('KnowledgeBase', 'Two', '@uses: p', '@uses: default', '@termMatching: case sensitive'),
  block('Question', 'Form #1', '- Kind [oc]', '-- big', '--- Fault (P5)', '-- small', '- Size [num]'),
  block('Question', 'Form', '- Size [num] (0 9)', '- kind [oc]', '-- small', '-- big', '-- tiny'),
  block('Question', 'Size [yn]'),
  block('Question', 'Inner', '- Form', '-- Inner', '@package: p'),
  block('Solution', 'Fault', '- Faults'),
  block('Solution', 'Kind'),
  block('Rule', 'IF Kind = tiny THEN Fault = P3', 'IF Size > 1 THEN Size = (Size + 1); Form'),
  block('Rule', 'IF Kinds = big THEN Faults = P1'),
  block('AbstractionTable', '|| Kind || Size', '| big | 5'),
  block('CoveringList', 'Fault { Kind = big [2] }'),
  block('CoveringListSettings', '@minSupport: 0.3'),
  block('Property', 'Kind.init = big', '#tiny.prompt = a', 'One.version = 1'),
  block('PropertyTable', '|| Term || init', '| Kind | small'),
  flowchart('Top', action('c', 'CALL[Sub(Go)]'), action('a', 'Kind'), edge('c', 'a', 'IS_ACTIVE[Sub(End)]')),
  flowchart('Sub', node('s', '<start>Go</start>'), node('x', '<exit>End</exit>')).replace('true', 'false'),
  flowchart('Sub', node('s', '<start>Off</start>')),
];
const FILES = ['A.txt', 'B.txt', 'C.txt'];

async function everything(wiki) {
  const { database } = wiki;
  const result = {
    diagnostics: await wiki.diagnostics(),
    compiled: compilersOf(database).map(({ id }) => [knowledgeBaseOf(database, id), termDefinitionsOf(database, id)]),
    occurrences: FILES.flatMap((file) => blockIdsOf(database, file)).map((id) => termOccurrencesOf(database, id)),
  };
  database.collect();
  return result;
}

test("after any edits, knowledge bases, terms and squiggles equal a fresh compile's", async () => {
  const pieces = (maxLength: number) => fc.array(fc.constantFrom(...PIECES), { maxLength });
  const step = fc.tuple(fc.nat(2), fc.nat(5), fc.nat(2), pieces(2));
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(pieces(5), pieces(5), pieces(5)),
      fc.array(step, { minLength: 6 }),
      async (start, steps) => {
        const pages = start.map((page, index) => (index === 0 ? [PIECES[2], ...page] : [...page]));
        const wiki = memoryWiki(Object.fromEntries(FILES.map((file, index) => [file, pages[index].join('')])));
        await everything(wiki);
        for (const [page, at, removed, inserted] of steps) {
          pages[page].splice(at, removed, ...inserted);
          wiki.write(FILES[page], pages[page].join(''));
          const expected = await everything(wiki.fresh());
          expect(await everything(wiki)).toEqual(expected);
          expect(expected.diagnostics.filter(({ code }) => code === 'internal/error')).toEqual([]);
        }
      },
    ),
    { seed: 4, numRuns: 40 },
  );
});
