import picocolors from 'picocolors';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { unstoredBuild } from '../../../server/ci/build-summary';
import { formats } from '../../../server/ci/reports/formats';
import { findingOf, outcomeOf, rangeAt, testOf } from '../../support/results';

function write(kind, name, subject, text = 'TODO') {
  const context = {
    version: '1.2.3',
    rootUri: 'file:///wiki/',
    colors: picocolors.createColors(false),
    pageIn: () => ({ name: 'Main', text }),
  };
  return formats[kind].find((format) => format.name === name).write(subject, context);
}

const buildOf = (tests, status = 'failure', more = {}) => ({
  builds: [{ ...unstoredBuild(outcomeOf(status, { tests })), ...more }],
});

function elements(xml: string) {
  const found = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => found.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return found;
}

describe('the source line', () => {
  function lines(text, range) {
    const diagnostics = [
      { file: 'Main.txt', range, severity: 'warning', code: 'link/missing-page', message: 'No page.' },
    ];
    return write('check', 'text', { pages: 1, diagnostics }, text).split('\n');
  }

  test('comes after the place, counted from 1', () => {
    expect(lines('\nSee [X].', rangeAt(1, 4, 7))).toEqual([
      'Main.txt:2:5: warning: No page. [link/missing-page]',
      '    2 │ See [X].',
      '      │     ^^^',
      '',
      '1 warning in 1 page.',
      '',
    ]);
  });

  test.each([
    ['\t', 4],
    ['日本', 4],
    ['😀', 2],
    ['e\u0301', 1],
    ['\x1b', 6],
  ])('is underlined in the right column after %j', (before, columns) => {
    expect(lines(`${before}[語]`, rangeAt(0, before.length, before.length + 3))[2]).toBe(
      `      │ ${' '.repeat(columns)}^^^^`,
    );
  });

  test('is cut around the place if it is long', () => {
    const [, source, underline] = lines(`${'a'.repeat(9000)}[X]${'b'.repeat(9000)}`, rangeAt(0, 9000, 9003));
    expect(source).toMatch(/^ {4}1 │ …a{40,60}\[X\]b{40,60}…$/);
    expect(underline.indexOf('^^^')).toBe(source.indexOf('[X]'));
  });
});

describe('5,000 findings', () => {
  const subject = buildOf([testOf(Array.from({ length: 5000 }, (_, index) => findingOf(`row-${index}`)))]);

  test.each(['text', 'html', 'wiki', 'junit'])('%s shows the total and the first 100', (name) => {
    const report = write('build', name, subject);
    expect(report).toContain('first 100 of 5000 findings');
    expect(report.match(/row-\d+/g)).toHaveLength(100);
  });

  test.each(['json', 'sarif'])('%s has them all', (name) => {
    expect(write('build', name, subject).match(/row-\d+/g)).toHaveLength(5000);
  });
});

describe('users’ text stays text', () => {
  const words = '\x1b[31m\x9b\0\u202e\ud800 </pre><b a="&">]]> [{Plugin}] %%Rule __x__ |\n!!! end';
  const change = { file: words, page: words, kind: 'added', author: words, addedLines: 1, removedLines: 0 };
  const tested = testOf([findingOf(words, 0, { file: words })], { arguments: [words], group: words, note: words });
  const subject = buildOf([tested], 'failure', { dashboard: words, changes: [change] });

  test.each(formats.build.map(({ name }) => name))('%s has no control characters', (name) => {
    expect(write('build', name, subject, words).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
  });

  test('JSON gives it back unchanged', () => {
    expect(JSON.parse(write('build', 'json', subject)).builds[0].dashboard).toBe(words);
  });

  test('JUnit and HTML gain no element', () => {
    const tags = elements(write('build', 'junit', subject)).map(({ tag }) => tag);
    expect(tags).toEqual(['testsuites', 'testsuite', 'testcase', 'failure']);
    expect(write('build', 'html', subject, words)).not.toContain('<b ');
  });

  test('a wiki page gains no markup', () => {
    expect(write('build', 'wiki', subject)).not.toMatch(/\[\{|%%Rule|__x|^!!! end/m);
  });
});

describe('JUnit', () => {
  test('fails for what fails the build, and for nothing else', () => {
    const tests = [
      testOf([findingOf('a')]),
      testOf([findingOf('a')], { mode: 'soft' }),
      testOf([findingOf('a', 0, { status: 'error' })], { mode: 'frozen' }),
      testOf([findingOf('a', 0, { status: 'warning' })]),
      testOf([], { status: 'aborted' }),
      testOf([], { status: 'skipped' }),
    ];
    expect(elements(write('build', 'junit', buildOf(tests)))[1]).toMatchObject({
      tests: '6',
      failures: '1',
      errors: '1',
      skipped: '3',
    });
  });

  test('an aborted build is no pass, even if all tests so far passed', () => {
    expect(elements(write('build', 'junit', buildOf([testOf()], 'aborted')))[0]).toMatchObject({ errors: '1' });
  });
});

test('SARIF counts from 1, encodes file names, and places a finding without a file on its test line', () => {
  const declaredAt = { file: 'CI.txt', range: rangeAt(3) };
  const findings = [findingOf('a', 1, { file: 'a b/%C3%96l.wiki' }), { message: 'b', status: 'error' } as const];
  const { results } = JSON.parse(write('build', 'sarif', buildOf([testOf(findings, { declaredAt })]))).runs[0];
  expect(results.map((result) => result.locations[0].physicalLocation)).toMatchObject([
    { artifactLocation: { uri: 'a%20b/%25C3%2596l.wiki' }, region: { startLine: 2, startColumn: 1, endColumn: 2 } },
    { artifactLocation: { uri: 'CI.txt' }, region: { startLine: 4 } },
  ]);
});
