import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { block, TERMS } from '../knowledge/inference/consult';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const example = join(import.meta.dirname, '../../examples/wiki');
const answering = (...answers: string[]) => answers.flatMap((answer) => ['--answer', answer]);
const model = (...rules: string[]) => block('KnowledgeBase', 'Model') + TERMS + block('Rule', ...rules);

test('JSON has a step before any answer and one after each', async () => {
  const words = [
    'run',
    '--wiki',
    example,
    '--kb',
    'Pump diagnosis',
    ...answering('motor runs=yes', 'Bucket time = 20'),
  ];
  const { status, stderr, result } = await knowciJson(words);
  expect([status, stderr, result.steps.length]).toEqual([0, '', 3]);
  expect(result.steps[0]).toEqual({
    values: {},
    solutions: {},
    active: { 'Find the fault': ['#node_1', '#node_2'], 'Check the intake': [] },
    ask: 'Noise',
  });
  expect(result.steps[2].values).toEqual({ 'Motor runs': 'Yes', 'Bucket time': 20, 'Flow rate': 30, Delivery: 'good' });
  expect(result.steps[2].solutions).toEqual({ 'Water supply is fine': 'established' });
});

test('text tells what each answer changed, and where the reason stands', async () => {
  const cwd = tempFolder({
    'Main.txt': block('KnowledgeBase', 'Model') + TERMS,
    'Rules.txt': block('Rule', 'IF a = x THEN S = P5; b'),
  });
  expect((await knowci(['run', ...answering('a = x', 'a = UNDEFINED')], { cwd })).stdout.split('\n')).toEqual([
    'Start of Model',
    '  No further question.',
    '',
    '1. a = x',
    '  "S" is suggested (40 points)',
    '    Rules.txt:2:1: rule "IF a = x THEN S = P5; b" fired',
    '  Next question: b (x | y | z)',
    '',
    '2. a = UNDEFINED',
    '  "S" is unclear',
    '  No further question.',
    '',
  ]);
});

test.each([
  [{ 'Main.txt': 'Prose' }, [], 'The wiki has no %%KnowledgeBase.'],
  [{ 'Main.txt': model() }, ['--kb', 'Mian'], 'Did you mean "Main"?'],
  [{ 'Main.txt': model(), 'Two.txt': block('KnowledgeBase', 'Two') }, [], 'with --kb: "Main" or "Two"'],
  [{ 'Main.txt': model() }, answering('a'), 'has the form "Question = value"'],
  [{ 'Main.txt': model() }, answering('nite = x'), 'Did you mean "note"?'],
  [{ 'Main.txt': model() }, answering('n = many'), '"n" takes a number, not "many"'],
])('a wrong call gives status 2 and no result: %#', async (files, words, message) => {
  const ended = await knowci(['run', ...words], { cwd: tempFolder(files) });
  expect(ended).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('knowledge that is left out is named, and an endless loop gives status 1', async () => {
  const cwd = tempFolder({ 'Main.txt': model('IF c = x THEN T = P7', 'IF a = x AND S = unclear THEN S = P7') });
  expect(await knowci(['run'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/has 1 error.*\nknowci: Main\.txt:\d+:4: .*"c"/),
  });
  expect(await knowci(['run', ...answering('a = x')], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"S" kept changing'),
  });
});

test("the example wiki's test cases pass", async () => {
  const { result } = await knowciJson(['build', example, '--no-history', '--test', 'TestCase .* "Pump diagnosis"']);
  expect(result.builds[0].tests).toMatchObject([{ status: 'success', objects: { total: 4 } }]);
});

test('--out takes the steps', async () => {
  const out = join(tempFolder(), 'steps.txt');
  expect(await knowci(['run', '--wiki', example, '--out', out])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(out, 'utf8')).toContain('Next question: Noise');
});
