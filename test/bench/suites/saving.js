import { Editor } from '../support/editor.js';
import { folderWith } from '../support/folders.js';
import { ensure, median, timeKnowci } from '../support/measure.js';
import { forInformation, row, underPercent } from '../support/rows.js';
import { dashboard, KNOWLEDGE_TESTS, knowledgeBase, ontology, ONTOLOGY_TESTS, PAGE_TESTS } from '../wikis/knowledge.js';
import { browsable, faultsIn, pageName } from '../wikis/prose.js';

const SAVES = 7;
const TARGET = underPercent(5);

const knowledgeWiki = (rulesPerBlock) => ({
  ...ontology(100_000),
  ...knowledgeBase({ rules: 5000, rulesPerBlock, flowcharts: 200 }),
  'Checks.txt': dashboard('onSave ".*"', [...PAGE_TESTS, ...ONTOLOGY_TESTS, ...KNOWLEDGE_TESTS]),
});

const addProse = (text) => `More words.\n${text}`;
const changeRule = (text, round) => text.replace(/> \d+/, `> ${round + 1}`);

const CASES = [
  {
    wiki: '100,000 triples, 5,000 rules and 200 flowcharts',
    files: () => knowledgeWiki(50),
    edits: [
      ['prose', 'Animals500.txt', addProse, TARGET],
      [
        'a triple',
        'Animals500.txt',
        (text, round) => text.replace(/ex:parent \S+/, `ex:parent ex:a${100 + round}`),
        TARGET,
      ],
      ['a rule', 'Rules0.txt', changeRule, TARGET],
      ['a flowchart', 'Flow7.txt', (text, round) => text.replace(/<exit>[^<]*/, `<exit>End ${round}`), TARGET],
      [
        'a new RDF term',
        'Animals500.txt',
        (text, round) => text.replace(/%\n$/, `ex:new${round} a ex:Class9 .\n%\n`),
        TARGET,
      ],
      ['a new question', 'Model.txt', (text, round) => text.replace('- Kind 0', `- New ${round} [yn]\n$&`), TARGET],
    ],
  },
  {
    wiki: 'the same with all rules in one block',
    files: () => knowledgeWiki(5000),
    edits: [['a rule', 'Rules0.txt', changeRule, forInformation(TARGET)]],
  },
  {
    wiki: '"Wiki health" on 10,000 pages',
    files: () => browsable({ pages: 10_000 }),
    problems: faultsIn(10_000),
    edits: [
      ['prose', `${pageName(7)}.txt`, addProse, forInformation(TARGET)],
      ['a link', `${pageName(7)}.txt`, (text, round) => `${text}\n[${pageName(round)}]`, forInformation(TARGET)],
    ],
  },
];

/** From the save until the editor hears of the stored build. */
async function saveMs(editor, file, previous) {
  const started = await editor.now();
  const built = editor.untilState(({ dashboards }) => dashboards[0].builds[0]?.number > previous.number);
  await editor.save(file);
  const [build] = (await built).dashboards[0].builds;
  const ms = (await editor.now()) - started;
  ensure(build.cause === 'save' && build.changeCount === 1, `The build after saving ${file} is not that of the save.`);
  ensure(build.findingCount === previous.findingCount, `The build after saving ${file} has other findings.`);
  return { ms, build };
}

export async function* measure() {
  for (const { wiki, files, problems = 0, edits } of CASES) {
    const folder = folderWith(files());
    const cold = timeKnowci(['build', folder], problems > 0 ? 1 : 0);
    yield* await Editor.on(folder, problems, async (editor) => {
      let [latest] = await editor.request('knowci/runBuild', { root: editor.uri() });
      for (const file of new Set(edits.map(([, edited]) => edited))) await editor.open(file);
      const rows = [];
      for (const [what, file, edit, target] of edits) {
        const times = [];
        for (let round = 0; round < SAVES; round++) {
          await editor.change(file, (text) => edit(text, round));
          const { ms, build } = await saveMs(editor, file, latest);
          times.push(ms);
          latest = build;
        }
        const where = rows.length === 0 ? `, against the cold build of ${wiki}` : '';
        rows.push(row(`Save to finished build, ${what}${where}`, median(times), cold.ms, target));
      }
      return rows;
    });
  }
}
