import { expect, test } from 'vitest';
import { summarise } from '../../client/wiki-summary';
import { build, finding, testResult, wiki } from '../e2e/support/sample-builds';

const green = build(1, [testResult('Wiki:Links')]);
const red = build(2, [testResult('Wiki:Links', { findings: [finding('Broken')] })]);

test('the worst newest build speaks for the wiki', () => {
  const dashboards = [wiki([red, green], { name: 'Mended' }), wiki([green, red], { name: 'Broken' })].flatMap(
    (one) => one.dashboards,
  );
  expect(summarise({ ...wiki([]), warnings: 1, dashboards })).toMatchObject({
    label: 'Failed',
    dashboard: 'Broken',
    details: ['wiki: 12 pages, 1 warning', 'Mended: Passed, 0 findings', 'Broken: Failed, 1 finding'],
  });
});

test('a wiki that was never built is not green', () => {
  expect(summarise(wiki([])).label).toBe('No build yet');
});

test('a running build hides the old verdict', () => {
  const running = { dashboard: 'Pump checks', test: 'Wiki:Links .*', done: 1, total: 4 };
  const { label, status } = summarise(wiki([green], { running }));
  expect([label, status]).toEqual(['Building 25%', undefined]);
});
