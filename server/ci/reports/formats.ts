import { extensionPoint } from '../../wiki/registry';
import { buildText } from './build-text';
import { checkText } from './check-text';
import { historyText } from './history-text';
import { html } from './html';
import { json } from './json';
import { junit } from './junit';
import type { Format, Subjects } from './report';
import { buildSarif, checkSarif } from './sarif';
import { testsText } from './tests-text';
import { wikiPage } from './wiki-page';

const text = { name: 'text', description: 'for a terminal' };
const asJson = { name: 'json', description: 'everything, for scripts', write: json };
const sarif = { name: 'sarif', description: 'SARIF 2.1.0, for code review tools' };

/** Where plugins add their formats. */
export const formatsPoints = {
  check: extensionPoint<Format<Subjects['check']>>('check-format'),
  build: extensionPoint<Format<Subjects['build']>>('build-format'),
};

/** The built-in report formats, by what they report. */
export const formats: { readonly [Kind in keyof Subjects]: readonly Format<Subjects[Kind]>[] } = {
  check: [{ ...text, write: checkText }, asJson, { ...sarif, write: checkSarif }],
  build: [
    { ...text, write: buildText },
    asJson,
    { name: 'junit', description: 'JUnit XML, for CI servers', write: junit },
    { ...sarif, write: buildSarif },
    { name: 'html', description: 'one self-contained web page', write: html },
    { name: 'wiki', description: 'a JSPWiki page', write: wikiPage },
  ],
  history: [{ ...text, write: historyText }, asJson],
  pastBuild: [{ ...text, write: buildText }, asJson],
  tests: [{ ...text, write: testsText }, asJson],
};
