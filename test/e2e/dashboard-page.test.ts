// The dashboard's page alone, in a browser: states that are slow or hard to bring about through a whole editor.
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { FromDashboard, Overview, ToDashboard } from '../../protocol/dashboard';
import type { BuildDetails } from '../../protocol/results';
import { launchBrowser } from './support/browser';
import { build, finding, lineRange, root, testResult, wiki } from './support/sample-builds';
import { eventually, patience } from './support/workbench';

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

/** Plays the extension's part. */
async function openPage(builds: BuildDetails[], { width = 320, state = {}, ...more }: Options = {}) {
  const page = await browser.newPage({ viewport: { width, height: 700 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(patience);
  const received: FromDashboard[] = [];
  const post = (message: ToDashboard) => page.evaluate((data) => postMessage(data, '*'), message);
  const update = (change: Partial<Overview> = {}) =>
    post({ kind: 'overview', overview: { phase: 'ready', hasFolder: true, wikis: [wiki(builds)], ...change } });
  await page.exposeFunction('toHost', (message: FromDashboard | { kind: 'ready' }) => {
    if (message.kind === 'ready') return update(more);
    received.push(message);
    if (message.kind !== 'load') return;
    const details = builds.find(({ date }) => date === message.identity.date) ?? null;
    return post({ kind: 'build', identity: message.identity, details, excerpts: [] });
  });
  await page.evaluate(`window.state = ${JSON.stringify(state)}; window.acquireVsCodeApi = () =>
    ({ postMessage: toHost, getState: () => state, setState: (next) => (window.state = next) })`);
  await page.addStyleTag({ path: 'dist/webview/dashboard.css' });
  await page.addScriptTag({ path: 'dist/webview/dashboard.js' });
  const hears = (message: object) =>
    eventually(() => expect(received).toContainEqual(expect.objectContaining(message)));
  return { page, update, hears };
}
type Options = Partial<Overview> & { width?: number; state?: unknown };

const passing = (number: number) => build(number, [testResult('Wiki:Links')]);
const failing = (number: number, message: string) =>
  build(number, [testResult('Wiki:Links', { findings: [finding(message)] })]);

test('of 5,000 findings it shows the total and the first 100, new ones first, and more on demand', async () => {
  const findings = Array.from({ length: 5000 }, (_, index) => finding(`Row ${index}`, { isNew: index === 4999 }));
  const { page } = await openPage([build(1, [testResult('SparqlResultSize', { findings })])]);
  await page.getByRole('img', { name: '5,000 findings' }).waitFor();
  expect(await page.locator('.finding').count()).toBe(100);
  expect(await page.locator('.finding').first().textContent()).toBe('Row 4999Oil Pump:7new');
  await page.getByRole('button', { name: 'Show 100 more' }).press('Enter');
  await eventually(async () => expect(await page.locator('.finding').count()).toBe(200));
  await page.keyboard.press('ArrowDown');
  expect(await page.locator(':focus .message').textContent()).toBe('Row 99');
});

test('markup in any text of a wiki stays text', async () => {
  const text = '<img src=x><b>bold</b>';
  const tests = [testResult(text, { arguments: [text], group: text, note: text, findings: [finding(text)] })];
  const changes = [{ file: text, page: text, author: text, kind: 'added' as const, addedLines: 1, removedLines: 0 }];
  const builds = [build(1, tests, { changes, authors: [text], historyProblem: text })];
  const { page } = await openPage(builds, { width: 1100, wikis: [wiki(builds, { name: text })] });
  expect(await page.locator('.finding .message').textContent()).toBe(text);
  expect(await page.locator('.notice.warning').textContent()).toBe(text);
  expect(await page.locator('h1').textContent()).toBe(text);
  expect(await page.locator('img, b').count()).toBe(0);
});

test('the keyboard chooses a build and opens a finding; the choice outlives the page, but not the next build', async () => {
  const builds = Array.from({ length: 12 }, (_, index) => failing(index + 1, `Broken in ${index + 1}`));
  const { page, hears } = await openPage(builds);
  await page.getByText('Broken in 12').waitFor();
  expect(await page.getByRole('option').count()).toBe(10);
  await page.getByRole('listbox').press('ArrowDown');
  await page.getByText('Broken in 11').waitFor();
  for (const key of ['Tab', 'Tab', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await hears({
    kind: 'openPlace',
    build: expect.objectContaining({ root, number: 11 }),
    place: { file: 'Oil+Pump.txt', range: lineRange(6) },
  });

  const again = await openPage(builds, { state: await page.evaluate('state') });
  await again.page.getByText('Broken in 11').waitFor();
  builds.push(failing(13, 'Broken in 13'));
  await again.update();
  await again.page.getByText('Broken in 13').waitFor();
});

test('it shows groups, marks and who broke the build', async () => {
  const tests = [
    testResult('Wiki:Links', { group: 'Pages', findings: [finding('Still there')], fixed: [finding('Gone')] }),
    testResult('ArticleContains', { group: 'Style', mode: 'soft', cached: true }),
    testResult('ArticleHasWarnings', { group: 'Style', mode: 'frozen' }),
  ];
  const brokenSince = { number: 2, date: passing(2).date, authors: ['editor-a', 'editor-b'] };
  const { page, hears } = await openPage([build(4, tests, { brokenSince })]);
  expect(await page.locator('.notice.failure').textContent()).toMatch(/^Broken since #2, .*by editor-a and editor-b$/);
  expect(await page.locator('h3').allTextContents()).toEqual(['Pages0 of 1 passed', 'Style2 of 2 passed']);
  expect(await page.locator('.tag').allTextContents()).toEqual(['fixed', 'soft', 'frozen']);
  expect(await page.getByText('cached').count()).toBe(1);
  await page.getByText('Gone').click();
  await hears({ kind: 'openPlace', build: expect.objectContaining({ number: 3 }) });
});

test('a running build shows its progress and can be cancelled', async () => {
  const builds = [passing(1)];
  const address = { root, dashboard: 'Pump checks' };
  const { page, update, hears } = await openPage(builds);
  await page.getByRole('button', { name: 'Run build' }).click();
  await hears({ kind: 'run', address });
  const running = { dashboard: 'Pump checks', test: 'Wiki:Links .*', done: 1.5, total: 4 };
  await update({ wikis: [wiki(builds, { running })] });
  await page.getByText('2 of 4 · Wiki:Links .*').waitFor();
  expect(await page.getByRole('progressbar').getAttribute('value')).toBe('1.5');
  await page.keyboard.press('Enter');
  await hears({ kind: 'cancel', address });
});

test('it says so when a build is lost or the server has stopped', async () => {
  const { page, update, hears } = await openPage([], { wikis: [wiki([passing(1)])] });
  await page.getByText('The history no longer has this build').waitFor();
  await update({ phase: 'stopped', wikis: [] });
  await page.getByRole('button', { name: 'Restart' }).click();
  await hears({ kind: 'restartServer' });
});
