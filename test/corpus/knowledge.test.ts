import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowciJson } from '../support/cli';
import { tempFolder, writeFiles } from '../support/temp-folder';
import { corpus, corpusWikis } from './corpus';

async function consult(wiki: string, answers: string[]) {
  const words = answers.flatMap((answer) => ['--answer', answer]);
  const { status, stderr, result } = await knowciJson(['run', '--wiki', join(corpus, wiki), ...words]);
  expect([status, stderr]).toEqual([0, '']);
  return result.steps;
}

async function runTests(folder: string, lines: string[]) {
  const words = lines.flatMap((line) => ['--test', line]);
  return (await knowciJson(['build', folder, '--no-history', ...words])).result.builds[0].tests;
}

test("the demo's first case fails at steps 2 and 3, and its second passes", async () => {
  const [first, second] = await runTests(join(corpus, 'knowwe-demo'), [
    'TestCase "Demo - Test Cases/Leaking.*" "Demo - Master"',
    'TestCase "Demo - Test Cases/Clogged.*" "Demo - Master"',
  ]);
  expect(first.status).toBe('failure');
  expect(first.findings.map(({ message }) => message.split(' on ')[0])).toEqual(['Step 2', 'Step 3']);
  expect(second).toMatchObject({ status: 'success', objects: { total: 1 } });
});

test('both attached car cases pass', async () => {
  const folder = tempFolder();
  cpSync(join(corpus, 'knowwe-demo'), folder, { recursive: true });
  writeFiles(folder, {
    'Cars.txt': '%%TestCaseSTC\n@file: cars.xml\n@package: demo\n%\n',
    'Cars-att/cars.xml': readFileSync(join(corpus, 'car-cases/Demo_-_Test_Cases_testcase.xml')),
  });
  const [result] = await runTests(folder, ['TestCase Cars/cars.xml "Demo - Master"']);
  expect(result).toMatchObject({ status: 'success', findings: [], objects: { total: 2 } });
});

test('the body mass model weighs an adult, refers a child and refuses a height of 0', async () => {
  const last = async (...answers: string[]) => (await consult('knowwe-bmi/step7', answers)).at(-1);
  const adult = await last('Age = 21', 'Height = 1.9', 'Weight = 90');
  expect(adult.values.bmi).toBe(24.930747922437675);
  expect(conclusionsOf(adult)).toEqual(expect.arrayContaining(['Adult', 'Normal weight']));
  const child = await last('Age = 14');
  expect(conclusionsOf(child)).toContain('Pediatrics');
  expect(child.values).not.toHaveProperty('bmi');
  expect((await last('Age = 21', 'Height = 0')).solutions['Illegal arguments']).toBe('established');
});

function conclusionsOf({ values, solutions }) {
  return [...Object.values(values), ...Object.keys(solutions).filter((name) => solutions[name] === 'established')];
}

test.each(corpusWikis.filter((wiki) => wiki.startsWith('diaflux/')))('%s follows its trace', async (wiki) => {
  const trace = JSON.parse(readFileSync(join(corpus, wiki, 'trace.json'), 'utf8'));
  const steps = await consult(
    wiki,
    trace.slice(1).map(({ answer }) => answer),
  );
  const sorted = ({ active }) => Object.entries(active).map(([name, ids]) => [name, ids.toSorted()]);
  expect(steps.map(sorted)).toEqual(trace.map(sorted));
  expect(steps).toMatchObject(trace.map(({ values = {} }) => ({ values })));
});
