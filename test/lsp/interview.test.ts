import { expect, test } from 'vitest';
import { basesToTry, consult, interviewOutdated, proposeTestCase } from '../../protocol/interview';
import { block, flow } from '../knowledge/inference/consult';
import { eventually, startEditor } from '../support/lsp';
import { memoryWiki } from '../support/memory-wiki';

const files = {
  'knowci.json': '{}',
  'Model.txt':
    '%%Package pumps\n\n' +
    block('KnowledgeBase', 'Pumps', '@uses: pumps') +
    block(
      'Question',
      'Intake #1',
      '- Noise [oc] ~ How does it sound?',
      '-- quiet',
      '-- loud',
      'Later',
      '- Oil [num] {ml} (0 900)',
    ) +
    block('Solution', 'Bearing', 'Dry'),
  'Rules.txt':
    '%%Package pumps\n\n' +
    block('Rule', 'IF Noise = loud THEN Bearing = P5') +
    flow('Main', { oil: 'Oil', dry: 'Dry = P7' }, ['start > oil : Noise = loud', 'oil > dry : Oil < 200']),
};

const loud = { question: 'Noise', reply: { kind: 'choices', choices: ['loud'] } };
const oil = (text: string) => ({ question: 'Oil', reply: { kind: 'typed', text } });

async function startInterview() {
  const editor = await startEditor(files);
  const [{ root, base }] = await editor.request(basesToTry, {
    root: editor.wikis()[0].root,
    uri: editor.uri('Rules.txt'),
  });
  const ask = (...answers) => editor.request(consult, { root, base, answers, filter: '' });
  return { editor, address: { root, base }, ask };
}

test('the interview asks, explains, and shows the active path', async () => {
  const { editor, address, ask } = await startInterview();
  const lenses = await editor.request('textDocument/codeLens', { textDocument: { uri: editor.uri('Model.txt') } });
  expect(lenses.map(({ command }) => command)).toContainEqual({
    title: 'Try knowledge base',
    command: 'knowci.tryKnowledgeBase',
    arguments: [address],
  });
  expect(await ask()).toMatchObject({
    name: 'Pumps',
    next: 'Noise',
    questions: [{ prompt: 'How does it sound?' }],
    others: [{ name: 'Oil', unit: 'ml', range: '0 to 900' }],
    solutions: [],
  });
  expect(await ask(loud, oil('little'))).toMatchObject({ next: 'Oil', misfits: [{ index: 1 }] });
  expect((await ask(loud, oil('1000'))).questions[1].remark).toBe('out of range');

  const { solutions, flowchart, next } = await ask(loud, oil('150'));
  expect(next).toBeUndefined();
  expect(solutions).toMatchObject([
    { name: 'Dry', verdict: 'established', explanations: [{ kind: 'node' }, { text: 'Oil < 200' }, { kind: 'edge' }] },
    {
      name: 'Bearing',
      verdict: 'suggested',
      explanations: [
        { inputs: ['"Noise" is "loud"'], location: { uri: editor.uri('Rules.txt'), range: { start: { line: 3 } } } },
      ],
    },
  ]);
  expect(flowchart.path.map(({ label }) => label)).toEqual(['Start', 'Oil', 'Dry = P7']);
  expect(flowchart.svg).toContain('active');
  expect(flowchart.elements[flowchart.front]).toEqual(flowchart.path[2].location);
});

test('it follows unsaved edits, and survives broken, looping and deleted knowledge', async () => {
  const { editor, address, ask } = await startInterview();
  await ask(loud);
  await editor.type('Rules.txt', 'P5', 'P6');
  await eventually(() => expect(editor.latest(interviewOutdated)).toEqual({ root: address.root }));
  expect((await ask(loud)).solutions).toMatchObject([{ name: 'Bearing', verdict: 'established' }]);

  await editor.type('Rules.txt', 'loud THEN', 'loud AND Bearing = unclear THEN');
  expect((await ask(loud)).stopped).toContain('"Bearing" kept changing');
  await editor.type('Model.txt', '-- loud', '-- noisy');
  expect(await ask(loud)).toMatchObject({ errors: { count: 2 }, misfits: [{ index: 0 }], next: 'Noise' });
  await editor.type('Model.txt', '%%KnowledgeBase', '%%Todo');
  expect(await ask(loud)).toBeNull();
});

test('a consultation is not saved into a page whose encoding lacks one of its characters', async () => {
  const editor = await startEditor({ ...files, 'Model.txt': Buffer.from(`Größe\n${files['Model.txt']}`, 'latin1') });
  const [{ root, base }] = await editor.request(basesToTry, { root: editor.wikis()[0].root });
  const save = (name: string) => editor.request(proposeTestCase, { root, base, answers: [loud], name });
  await expect(save('Δp high')).rejects.toThrow('"Model" is stored as Windows-1252, which has no "Δ".');
  expect((await save('Öl für 5 €')).text).toContain('@name: Öl für 5 €');
});

test('the consultation becomes a table that passes', async () => {
  const { editor, address } = await startInterview();
  const { uri, text } = await editor.request(proposeTestCase, {
    ...address,
    answers: [loud, oil('150')],
    name: 'Dry run',
  });
  expect(uri).toBe(editor.uri('Model.txt'));
  expect(text.split('\n')).toEqual([
    '%%TestCaseTable',
    '|| Noise || Oil || Checks',
    '|  loud  |      |  Bearing = suggested',
    '|        |  150 |  Bearing = suggested AND Dry = established',
    '@name: Dry run',
    '@package: pumps',
    '%',
    '',
  ]);
  const saved = memoryWiki({ ...files, 'Model.txt': files['Model.txt'] + text });
  expect((await saved.test('TestCase "Dry run" Model')).status).toBe('success');
});
