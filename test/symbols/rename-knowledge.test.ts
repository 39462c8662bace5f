/** What a rename does to knowledge that is not plainly written on a page: it follows, or it says what is left. */
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { occurrencesAt } from '../../server/symbols/occurrences';
import { withEdits } from '../../server/symbols/rename/plan';
import { planRename } from '../../server/symbols/rename/rename';
import { tryRename } from '../../server/symbols/rename/trial';
import { memoryWiki } from '../support/memory-wiki';

const MODEL = `%%KnowledgeBase
%
%%Question
Fuel [oc]
- diesel
- gas
Spare [oc]
- diesel
- wood
Signs [mc]
- smoke
- oil & dirt
- noise
%
%%Solution
Jam
%
`;

const xmlCase = (question: string, value: string) =>
  `<TestCase><TestCaseEntry><Findings><Finding objectName="${question}" value="${value}"/></Findings></TestCaseEntry></TestCase>`;
const dashboard = '%%CIDashboard\n@name: Checks\n@trigger: onDemand\n@test: TestCase .* Main\n%\n';

/** Renames the first such name of the model. */
async function renamed(page: string, former: string, name: string, attachments = {}) {
  const wiki = memoryWiki({ 'Main.txt': MODEL, 'More.txt': page, ...attachments });
  const plan = await wiki.read((database) => {
    const symbols = occurrencesAt(database, 'Main.txt', MODEL.indexOf(former)).map(({ symbol }) => symbol);
    return planRename(database, symbols, name);
  });
  const notes = await tryRename(wiki.database, plan);
  const textOf = (file: string) => withEdits(String(wiki.files.get(file)), plan.edits.get(file) ?? []);
  return { notes, textOf };
}

test.each([
  ['smoke', 'fog', 'fog#####oil &amp; dirt##### noise'],
  ['oil & dirt', '<oil>', 'smoke#####&lt;oil&gt;##### noise'],
  ['noise', 'a "hum"', 'smoke#####oil &amp; dirt##### a &quot;hum&quot;'],
])('%s is renamed among the choices of one XML value, and the others stay', async (former, name, value) => {
  const { notes, textOf } = await renamed('%%TestCaseSTC\n@file: a.xml\n%', former, name, {
    'More-att/a.xml': xmlCase('Signs', 'smoke#####oil &amp; dirt##### noise'),
  });
  expect([textOf('More-att/a.xml'), notes]).toEqual([xmlCase('Signs', value), []]);
});

test('a case in another package follows the knowledge base that a dashboard runs it on', async () => {
  const page = (name: string) =>
    `%%Package cases\n\n${dashboard}%%TestCase\nCold { ${name} = gas : Jam (unclear); }\n%\n%%TestCaseSTC\n@file: a.xml\n%`;
  const { notes, textOf } = await renamed(page('Fuel'), 'Fuel', 'Drive', { 'More-att/a.xml': xmlCase('Fuel', 'gas') });
  expect([textOf('More.txt'), textOf('More-att/a.xml'), notes]).toEqual([page('Drive'), xmlCase('Drive', 'gas'), []]);
});

test.each([
  ['a shared property that it loses', '%%Property\n#diesel.prompt = Heavy\n%', 'diesel', 'oil', 'loses', 2],
  ['a shared property that it gets', '%%Property\n#diesel.prompt = Heavy\n%', 'smoke', 'Diesel', 'gets', 2],
  ['a regular expression in a rule', '%%Rule\nIF Fuel = /die.*/ THEN Jam = P7\n%', 'diesel', 'oil', 'no longer', 2],
  ['a regular expression in a check', '%%TestCaseTable\n|| Checks\n| Fuel = /o.*/\n%', 'diesel', 'oil', 'now', 3],
  ['a rule that cannot be read', '%%Rule\nIF (fuel = gas THEN Jam = P7\n%', 'Fuel', 'Drive', 'may be left', 2],
  ['a draft', '%%Rule\nIF Fuel = gas THEN Jam = P7\n@package: draft\n%', 'Fuel', 'Drive', 'may be left', 2],
  ['a script', '%%CITest\nconst wanted = "Fuel";\n@name: Own\n%', 'Fuel', 'Drive', 'may be left', 2],
])('%s is reported', async (_, page, former, name, words, line) => {
  const { notes, textOf } = await renamed(page, former, name);
  expect(textOf('More.txt')).toBe(page);
  expect(notes).toEqual([expect.stringContaining(words)]);
  expect(notes[0]).toContain(`"More", line ${line}`);
});

test.each([
  ['a recorded session', '%%TestCaseSessionRecord\n@file: a.xml\n%', 'a.xml', '<entry objectName="Fuel"/>'],
  [
    'a zip file',
    `%%Package cases\n\n${dashboard}%%TestCaseSTC\n@file: a.zip/a.xml\n%`,
    'a.zip',
    zipSync({ 'a.xml': strToU8(xmlCase('Fuel', 'gas')) }),
  ],
])('the old name in %s is reported', async (_, page, file, content) => {
  const { notes } = await renamed(page, 'Fuel', 'Drive', { [`More-att/${file}`]: content });
  expect(notes).toEqual([expect.stringContaining(`"More/${file}`)]);
});

test.each([
  '%%Property\nFuel#diesel.prompt = Heavy\nSpare#diesel.prompt = Heavy diesel\n#gas.prompt = Light\n%',
  '%%Rule\n// Only diesel jams.\nIF Spare = /die.*/ AND Fuel = /.*l/ THEN Jam = P7\n%',
  '%%Rule\nIF Spare = diesel THEN Jam = P7\nIF (\n%',
])('nothing is reported of %j, which keeps its meaning', async (page) => {
  expect((await renamed(page, 'diesel', 'oil')).notes).toEqual([]);
});
