import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkWiki } from '../../server/wiki/diagnostics';
import { StillWiki } from '../../server/wiki/memo/still-wiki';
import { flowchart, knowledgePage } from '../support/flowcharts';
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

const MODEL = {
  'Base.txt': knowledgePage(),
  'Rules.txt': 'Prose\n%%Rule\nIF Level > 5 THEN Leak = P7\n%\n',
  'Flows.txt': flowchart('Main', { s: 'start Start', ask: 'Runs', jam: 'Jam = P7', fine: 'Fine = P7' }, [
    's>ask',
    'ask>jam Runs = No',
    'ask>fine Runs = Yes',
  ]),
  'Cases.txt':
    '%%TestCaseTable\n|| Level || Checks\n| 9 | Leak = established\n@name: High\n%\n' +
    '%%TestCase\nStuck { Runs = No : Jam (established); }\n@prefix: High\n%\n',
  'Zoo.txt':
    '%%Ontology\n@ruleset: RDFS\n%\n%%Class\nPet\n%\n%%ObjectProperty\nlegs\n@functional: true\n%\n' +
    '%%Turtle\n:Cat rdfs:subClassOf :Pet .\n:tom a :Cat ; :legs 4 .\n%\n',
  'Queries.txt':
    '%%Sparql\nSELECT ?x { ?x a lns:Pet }\n@name: pets\n%\n' +
    '%%ExpectedSparqlResult\n| lns:tom\n@name: known\n@sparql: pets\n%\n',
  'A.txt': dashboard(
    'Model',
    ...[
      ...['TestCase .* Base', 'DiaFlux:MissingEdge Base', 'DiaFlux:Abnormality Base Fine'],
      ...['DiaFlux:CombinedFlowRuleSolution Base', 'CompilerHasErrors .*', 'SingleTermDefinition "Base|Zoo"'],
      ...['SparqlResultSize pets = 1', 'SparqlResultTable known', 'FunctionalProperty Zoo'],
    ].map((line) => `@test: ${line}`),
  ),
};

/** Each is made if it can be, and else taken back. */
const MODEL_EDITS = [
  ['Base.txt', '- Runs [yn]', '- Runs [num]'],
  ['Base.txt', 'Rust\n%', 'Rust\nLeak\n%'],
  ['Rules.txt', 'Prose', 'Other\nlines'],
  ['Rules.txt', 'Leak = P7', 'Jam = P3'],
  ['Rules.txt', '%%Rule\n', '%%Rulez\n'],
  ['Rules.txt', 'IF Level', '@package: defaul\nIF  Level'],
  ['Flows.txt', '[Runs = No]', '[KNOWN[Runs]]'],
  ['Flows.txt', 'autostart="true"', 'autostart="false"'],
  ['Cases.txt', '| 9 |', '| 2 |'],
  ['Cases.txt', '@name: High', '@name: Low'],
  ['Zoo.txt', ':legs 4 .', ':legs 4, 3 .'],
  ['Zoo.txt', '@ruleset: RDFS', '@commit: onSave'],
  ['Zoo.txt', ':tom a :Cat', ':kit a :Cat ; :lgs 1 .\n:tom  a :Cat'],
  ['Zoo.txt', '%%Turtle', '%%Turtel'],
  ['Queries.txt', 'a lns:Pet }', 'lns:legs 3 }'],
  ['Queries.txt', '| lns:tom', '| lns:kit'],
];

test('the same holds for ontologies, queries, rules, flowcharts and test cases', { timeout: 120_000 }, async () => {
  const wiki = memoryWiki(MODEL);
  expect(await verdicts(wiki)).toMatchObject({ builds: [{ status: 'success' }], diagnostics: [] });
  // One long walk: each fresh wiki starts a query engine.
  const rounds = fc.sample(fc.array(fc.constantFrom(...MODEL_EDITS), { minLength: 2, maxLength: 5 }), {
    seed: 3,
    numRuns: 8,
  });
  for (const round of rounds) {
    for (const [file, from, to] of round) {
      if (String(wiki.files.get(file)).includes(from)) wiki.edit(file, from, to);
      else wiki.edit(file, to, from);
      await verdicts(wiki);
    }
    const fresh = wiki.fresh();
    expect(await verdicts(wiki)).toEqual(await verdicts(fresh));
    fresh.database.dispose();
  }
  wiki.database.dispose();
});
