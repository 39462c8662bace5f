import { expect, test } from 'vitest';
import { looseDashboard } from '../../server/ci/dashboards/dashboards';
import { installedTests } from '../../server/ci/installed-tests';
import { Runner } from '../../server/ci/runner';
import { flowchart, knowledgePage } from '../support/flowcharts';
import { memoryWiki } from '../support/memory-wiki';

const s = 'start Start';
const flows = (nodes, edges) => knowledgePage(flowchart('Main', { s, ...nodes }, edges));
const ontology = (text: string) => `%%Ontology\n@uses: default\n%\n%%Class\n${text}\n%\n`;
const faulty = '%%KnowledgeBase\nPumps\n%\n%%Rule\nIF "Größe (a|b)" = x THEN Leak = P7\n%\n%%Questionnaire\nMore\n%\n';

/** By test line: a wiki in which it finds something. */
const wikis: Record<string, string | Record<string, string>> = {
  'ArticleHasErrors .*': faulty,
  'ArticleHasWarnings .*': faulty,
  'CompilerHasErrors .*': faulty,
  'CompilerHasWarnings .*': faulty,
  'ArticleHasMarkupErrors .*': { 'Oil+%28old%29.txt': '%%Table\n|a' },
  'SingleTermDefinition Main': ontology('lns:"A+b"\nlns:"A+b"'),
  'URIPatternTest Main': ontology('lns:"Pump v2 (new)"'),
  'EmptyQuestionnaire Main': knowledgePage('%%Question\n"Say \\"a\\" (1)"\n%\n'),
  'SingleAlternative Main': knowledgePage('%%Question\nMore\n- Only one [oc]\n-- this\n%\n'),
  'DiaFlux:UnusedFlow Main': knowledgePage(flowchart('Spare (2)', { s })),
  'DiaFlux:CyclicFlow Main': flows({ a: 'Fuel', b: 'Runs' }, ['s>a', 'a>b', 'b>a']),
  'DiaFlux:MissingEdge Main': flows({ q: 'Runs', a: 'Leak = P7' }, ['s>q', 'q>a Runs = Yes']),
  'DiaFlux:AmbiguousEdge Main': flows({ q: 'Runs', a: 'Leak = P7', b: 'Jam = P7' }, [
    's>q',
    'q>a Runs = Yes',
    'q>b Runs = Yes',
  ]),
  'DiaFlux:ConflictingAssignment Main': flows({ d: 'decision Wear', set: 'Wear = 0' }, ['s>d', 'd>set Wear > 3']),
  'DiaFlux:InformationGain Main 0 10%': flows({ q: 'Runs', r: 'Quiet', a: 'Leak = P7', b: 'Jam = P7' }, [
    's>q',
    'q>r Runs = Yes',
    'q>r Runs = No',
    'r>a Quiet = Yes',
    'r>b Quiet = No',
  ]),
  'Wiki:Links .*': '[Oil (new)] [Other]',
  'Own .*': "%%CITest\nfail('Always');\n@name: Own\n%\n",
};

test.each(Object.entries(wikis))('%s says which ignore line leaves a finding out', async (line, files) => {
  const wiki = memoryWiki(files);
  const dashboard = await wiki.read((database) => looseDashboard(database, line, [line]));
  const options = { cause: 'demand', signal: new AbortController().signal } as const;
  const [{ findings }] = (await new Runner(wiki.database, { ignoreLines: true }).run(dashboard, options)).tests;
  const [{ message, ignore }] = findings;
  expect(ignore).toBeDefined();
  const left = (await wiki.test(`${line}\nignore: ${ignore}`)).findings.map((finding) => finding.message);
  expect(left).toEqual(findings.map((finding) => finding.message).filter((other) => other !== message));
});

test('that covers each test that takes ignore lines', async () => {
  const tests = await memoryWiki('').read(installedTests);
  const covered = Object.keys(wikis).map((line) => line.split(' ')[0]);
  // The `Wiki:` tests share one implementation.
  const others = [...tests.values()].filter(
    ({ name, ignore }) => ignore && !covered.includes(name) && !name.startsWith('Wiki:'),
  );
  expect(others.map(({ name }) => name)).toEqual([]);
});
