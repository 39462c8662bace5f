import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWiki } from '../../server/wiki/diagnostics';
import { StillWiki } from '../../server/wiki/memo/still-wiki';
import { memoryWiki } from '../support/memory-wiki';

const dashboard = (name: string, ...lines: string[]) =>
  `%%CIDashboard\n@name: ${name}\n@trigger: onSave A\n${lines.join('\n')}\n%`;

const PIECES = [
  ...[
    'prose',
    'TODO',
    '! Top',
    '! Other',
    '[A]',
    '[b]',
    '[Cs]',
    '[A#Top]',
    '[B#Other]',
    '[pic.png]',
    '[A/pic.png]',
    '[1]',
    '[#1]',
  ],
  ...[
    "[{SET alias='B'}]",
    '[{SET v=1}]',
    '[{$v}]',
    '[{InsertPage page=C}]',
    '{{{',
    '}}}',
    '%',
    '%%Rule',
    '%%Gadget\n%',
  ],
  ...[
    '%%Package p',
    '%%Rule\n@package: q\n%',
    '%%Rule\n%',
    '%%KnowledgeBase\n@uses: p*\n%',
    '%%KnowledgeBase K',
    '%%Ontology\n@uses: q\n%',
  ],
  ...[
    '%%Question\nQs\n- Q [yn]\n%',
    '%%Solution\nS\n%',
    '%%Rule\nIF Q = Yes THEN S = P7\n%',
    '%%Class Pump\n',
    '%%Include\n[A#Top]\nB\n%',
  ],
  '%%Attachment\n@attachment: more.txt\n@compile: true\n%',
  '%%CIDaemon @name: One',
  dashboard('One', '@test: ArticleHasErrors .*', '@test: ArticleContains [AB] TODO', '@test: Wiki:Links C'),
  dashboard(
    'Two',
    '@template: One',
    '@softTest: ArticleHasWarnings .*\nignore: package',
    '@test: ArticleHasMarkupErrors .*',
  ),
];
const SETTINGS = [
  '{}',
  '{"matchPlurals":false}',
  '{"strict":true}',
  '{"markups":["Gadget"]}',
  '{"exclude":["sub"]}',
  '{"camelCaseLinks":true,',
  '{"severity":{"package/unused":"error"}}',
];
const FILES = [
  'A.txt',
  'B.txt',
  'C.txt',
  'b.txt',
  'sub/C.wiki',
  'A-att/pic.png',
  'A-att/more.txt',
  'B-att/pic.png-dir/1.png',
];

const file = fc.constantFrom(...FILES);
const piece = fc.constantFrom(...PIECES);
const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join('\n'));
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ file, insert: piece, atLine: fc.nat(12), replacing: fc.nat(2) }) },
  fc.record({ file, write: text }),
  fc.record({ file: fc.constant('knowci.json'), write: fc.constantFrom(...SETTINGS) }),
  fc.record({ file: fc.constantFrom(...FILES, 'knowci.json') }),
  fc.record({ file, renameTo: file }),
);

function apply(wiki, { file, insert, atLine, replacing, write, renameTo }) {
  const before = wiki.files.get(file);
  if (insert !== undefined)
    return wiki.write(file, (before ?? '').split('\n').toSpliced(atLine, replacing, insert).join('\n'));
  if (write !== undefined) return wiki.write(file, write);
  wiki.remove(file);
  if (renameTo !== undefined && before !== undefined) wiki.write(renameTo, before);
}

async function verdicts(wiki) {
  const builds = (await wiki.build()).map(({ dashboard, status, tests }) => ({
    dashboard,
    status,
    tests: tests.map((result) => ({
      ...result,
      cached: undefined,
      durationMs: undefined,
      objects: result.objects.total,
    })),
  }));
  return { builds, diagnostics: await wiki.diagnostics() };
}

/** As `knowci check` reads a wiki. */
async function checkedOnce({ disk, database }) {
  const still = new StillWiki(disk, database.registry);
  return (await checkWiki(still).finally(() => still.dispose())).diagnostics;
}

test("after any edits, creations, deletions and renames, diagnostics and builds equal a fresh run's", async () => {
  const rounds = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 10 });
  await fc.assert(
    fc.asyncProperty(fc.dictionary(file, text, { minKeys: 3 }), rounds, async (files, edits) => {
      const wiki = memoryWiki(files);
      await verdicts(wiki);
      for (const round of edits) {
        for (const edit of round) apply(wiki, edit);
        const fresh = wiki.fresh();
        const expected = await verdicts(fresh);
        fresh.database.dispose();
        expect(await verdicts(wiki)).toEqual(expected);
        expect(await checkedOnce(wiki)).toEqual(expected.diagnostics);
        expect(expected.diagnostics.filter(({ code }) => code === 'internal/error')).toEqual([]);
      }
      wiki.database.dispose();
    }),
    { seed: 2, numRuns: 80 },
  );
});
