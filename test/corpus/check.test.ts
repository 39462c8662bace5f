import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowciJson } from '../support/cli';
import { corpus, corpusWikis } from './corpus';

const check = async (wiki: string) => (await knowciJson(['check', join(corpus, wiki)])).result.diagnostics;

test.each(corpusWikis)('%s is checked and built to the end', async (wiki) => {
  const diagnostics = await check(wiki);
  expect(diagnostics.filter(({ code }) => code === 'internal/error')).toEqual([]);
  if (wiki !== 'knowwe-demo') expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

  const { builds } = (await knowciJson(['build', join(corpus, wiki), '--no-history'])).result;
  const erring = builds.flatMap(({ tests }) => tests).filter(({ status }) => status === 'error');
  expect(erring.map(({ name }) => name)).toEqual(wiki === 'knowwe-demo' ? ['CITest1', 'CITest2', 'CITest3'] : []);
});

test("JSPWiki's English pages have exactly these broken links, and its markup guide is clean", async () => {
  const warnings = (await check('jspwiki/en')).filter(({ severity }) => severity === 'warning');
  expect(warnings.map(({ file, range, code }) => `${file}:${range.start.line + 1} ${code}`)).toEqual([
    'CSSThemeCleanBlue.txt:51 link/missing-attachment',
    ...[
      'LeftMenu.txt:3',
      'OneMinuteWiki.txt:7',
      'PageAlias.txt:3',
      'PageAlias.txt:9',
      'SystemInfo.txt:16',
      'WikiEtiquette.txt:14',
      'WikiEtiquette.txt:15',
      'WikiName.txt:3',
    ].map((place) => `${place} link/missing-page`),
  ]);
});

test("KnowWE's demo has its stale markups found, and its images too", async () => {
  const found = (await check('knowwe-demo')).map(({ file, code }) => `${file} ${code}`);
  expect(found).toEqual(
    expect.arrayContaining([
      'Continuous Integration.txt ci/unknown-test',
      'Demo+-+Master.txt markup/unknown',
      'Demo+-+Test+Cases.txt portability/legacy',
    ]),
  );
  expect(found.filter((one) => one.endsWith('link/missing-attachment'))).toEqual([]);
});
