import { describe, expect, test } from 'vitest';
import { runTestCase } from '../../../server/ci/tests/cases/run-case';
import { testCasesOf } from '../../../server/knowledge/cases/cases';
import { blocksNamed } from '../../../server/wiki/articles';
import { locate } from '../../../server/wiki/places';
import { termOccurrencesOf } from '../../../server/wiki/terms';
import { memoryWiki } from '../../support/memory-wiki';
import { block, flow, TERMS } from '../inference/consult';

const MODEL =
  block('KnowledgeBase', 'Model') +
  TERMS +
  block('Rule', 'IF a = x THEN S = P7', 'IF n > 0 THEN sum = (n / 3)', 'IF sum > 10 THEN T = P3');

const table = (...lines: string[]) => block('TestCaseTable', ...lines);
const wikiWith = (cases: string, more = {}) => memoryWiki({ 'Main.txt': MODEL, 'Cases.txt': cases, ...more });

/** The status, and the text under each finding. */
async function verdict(wiki, line = 'TestCase .* Main') {
  const { status, findings } = await wiki.test(line);
  return [status, ...findings.map((finding) => (finding.file ? wiki.textAt(finding) : finding.message))];
}

describe('a table', () => {
  test.each([
    ['|| a || Checks\n| x | S = established\n| y | S = unclear', []],
    ['|| Name || Time || a || checks\n| one | 1s | X | S = established\n| two | 1min 5s | - | a = x', []],
    ['|| a || Checks\n| x | S = established\n| Undefined | S = unclear\n| -?- | a = unknown', []],
    ['|| n || Checks\n| 1,5 | sum = 0.5\n| 1 | sum = 0.3333333', []],
    ['|| m || m || Checks\n| [x, y] | z | m = x AND m = z\n| y | | NOT m = x', []],
    ['|| d || note || Checks\n| 86400000 | "UNKNOWN" | d = 1970-01-02 AND KNOWN[note]', []],
    ['|| a || Checks\n| x | S = suggested', ['S = suggested']],
    ['|| a || Checks\n| x | NOT b = x', ['NOT b = x']],
    [
      '|| a || Checks\n| y | S = established AND a = y AND T = excluded\n| x | a = z',
      ['S = established', 'T = excluded', 'a = z'],
    ],
  ])('%j fails on %j', async (text, places) => {
    const wiki = wikiWith(table(text));
    expect(await wiki.squiggles()).toEqual([]);
    expect(await verdict(wiki)).toEqual([places.length > 0 ? 'failure' : 'success', ...places]);
  });

  test('with checks must be in a package of the knowledge base', async () => {
    const wiki = wikiWith(table('|| a || Checks', '| x | S = established', '@package: elsewhere'));
    expect(await verdict(wiki)).toEqual(['failure', '%%TestCaseTable']);
  });
});

describe('a sequential case', () => {
  test.each([
    ['a = x, n = 60 : S (established); [5s] a = y : S (Unclear), T (suggested);', []],
    ['n = 1, m = x#####y : sum (0.3333333), m (y) : ;', []],
    ['a = x : S (established); // why not\n a = UNKNOWN : a (UNKNOWN) : S (unclear);', []],
    ['n = 1, m = x : sum (0.33), m (x#####y) : S (suggested);', ['sum (0.33)', 'm (x#####y)', 'S (suggested)']],
  ])('%j fails on %j', async (steps, places) => {
    const wiki = wikiWith(block('TestCase', `One { ${steps} }`));
    expect(await wiki.squiggles()).toEqual([]);
    expect(await verdict(wiki, 'TestCase Cases/One Main')).toEqual([
      places.length > 0 ? 'failure' : 'success',
      ...places,
    ]);
  });

  test('that is broken spoils no other', async () => {
    const wiki = wikiWith(block('TestCase', 'Bad { a x : S (established); }', 'Good { a = x : S (established); }'));
    expect(await verdict(wiki)).toEqual(['failure', 'a x']);
    expect(await verdict(wiki, 'TestCase Cases/Good Main')).toEqual(['success']);
  });

  test('in an old %%TestSuite runs on the knowledge base that it names', async () => {
    const suite = block('TestSuite', 'Old { a = x : S (established); }', '@KnowledgeBase Main');
    const wiki = wikiWith(suite, { 'Other.txt': block('KnowledgeBase', 'Other', '@uses: none') });
    expect(await verdict(wiki, 'TestCase .* .*')).toEqual(['success']);
  });
});

test.each([
  [table('|| aa || Checks', '| x | S = unclear'), 'term/undefined: aa'],
  [table('|| S || Checks', '| x | S = unclear'), 'knowledge/wrong-kind: S'],
  [table('|| a', '| w'), 'term/undefined: w'],
  [table('|| m', '| x, w'), 'term/undefined: w'],
  [table('|| n', '| many'), 'case/value: many'],
  [table('|| a || Checks', '| x | U = established'), 'term/undefined: U'],
  [table('|| Time || a', '| 2s | x', '| 1s | y'), 'case/time: 1s'],
  [table('|| Time || a', '| soon | x'), 'case/time: soon'],
  [table('|| a', '| x | S = excluded'), 'case/syntax: S = excluded'],
  [table('|| a || Checks', '| x', 'y | S = excluded'), 'case/syntax: y | S = excluded'],
  [table('|| a'), 'case/syntax: %%TestCaseTable'],
  [table('|| a', '| x', '@prefix: Nothing'), 'case/unknown-prefix: Nothing'],
  [block('TestCase', 'One { a = x : S (sure); }'), 'case/value: sure'],
  [block('TestCase', 'One { a = x : S established; }'), 'case/syntax: S established'],
  [block('TestCase', 'One { a = x : S (established);'), 'case/syntax: {'],
  [block('TestCase', 'One { }'), 'case/syntax: One'],
  [block('TestCaseSTC', '@file: gone.xml'), 'case/missing-file: gone.xml'],
])('%j has the squiggle %j, and fails there', async (text, squiggle) => {
  const wiki = wikiWith(text);
  expect(await wiki.squiggles()).toEqual([squiggle]);
  expect(await verdict(wiki)).toEqual(['failure', squiggle.slice(squiggle.indexOf(' ') + 1)]);
});

describe('a failure says why', () => {
  async function why(wiki) {
    const [{ message, related = [] }] = (await wiki.test('TestCase .* Main')).findings;
    return [message, ...related.map((link) => wiki.textAt(link))];
  }

  test('with the rules behind the value, down to the answer', async () => {
    expect(await why(wikiWith(table('|| n || Checks', '| 60 | T = established')))).toEqual([
      'Step 1 on "Main": Expected T = established, but "T" is suggested (10 points). Why: the rule "IF sum > 10 THEN T = P3" fired.',
      'IF sum > 10 THEN T = P3',
      'IF n > 0 THEN sum = (n / 3)',
      '60',
    ]);
  });

  test('with the rule that did not fire, and what it read instead', async () => {
    const [message, ...links] = await why(wikiWith(table('|| n || Checks', '| 6 | T = suggested')));
    expect(message).toContain('Why: the rule "IF sum > 10 THEN T = P3" does not fire, since "sum" is 2.');
    expect(links).toEqual(['IF sum > 10 THEN T = P3', 'IF n > 0 THEN sum = (n / 3)', '6']);
  });

  test('with the action of a long rule', async () => {
    const rule = block('Rule', `IF ${Array(20).fill('b = x').join(' OR ')} THEN T = N7`);
    const [message] = await why(wikiWith(rule + table('|| b || Checks', '| x | T = unclear')));
    expect(message).toMatch(/"IF b = x .* \.\.\. .* THEN T = N7" fired/);
  });

  test('with the answer that is missing', async () => {
    const [message] = await why(wikiWith(table('|| b || Checks', '| x | S = established')));
    expect(message).toContain('"IF a = x THEN S = P7" waits for "a".');
  });

  test('with relations, nodes and the edges that led there', async () => {
    const more = block('CoveringList', 'L { b = x, m = x }') + flow('Main', { l: 'L = P7' }, ['start > l : k > 1']);
    const [, ...links] = await why(wikiWith(more + table('|| b || m || k || Checks', '| x | y | 2 | L = unclear')));
    expect(links).toEqual(expect.arrayContaining(['L = P7', 'k > 1', 'b = x']));
  });

  test('with the edge at which the path to a node ends', async () => {
    const chart = flow('Main', { on: 'b', t: 'T = P7' }, ['start > on : k > 1', 'on > t']);
    const [, ...links] = await why(wikiWith(chart + table('|| k || Checks', '| 0 | T = established')));
    expect(links).toEqual(expect.arrayContaining(['T = P7', 'k > 1', '0']));
  });
});

test('a prefix runs first, and its last step merges with the first own one', async () => {
  const first = table('|| Time || a || n', '| 1h | x |', '| 2h | | 3', '@name: First', '@prefix: Second');
  const second = table('|| n || Checks', '| 60 | S = established AND sum = 20', '@name: Second', '@prefix: First');
  expect(await verdict(wikiWith(first + second), 'TestCase Second Main')).toEqual(['success']);
});

test('what fails in a prefix is referred to once, and a step is numbered within the case where it is written', async () => {
  const first = table('|| Time || a || Checks', '| | x |', '| 2h | y | a = z', '@name: First');
  const second = table('|| b || Checks', '| x | b = z', '@name: Second', '@prefix: First');
  const { findings } = await wikiWith(first + second).test('TestCase Second Main');
  expect(findings.map(({ message }) => message.split(':')[0])).toEqual([
    'The prefix "First" fails 1 check on "Main".',
    'Step 1 on "Main"',
  ]);
  expect(findings[0].related[0].message).toMatch(/^Step 2 \(2h\) of the prefix "First" on "Main": Expected a = z/);
});

test("a prefix's check that only the case's own answers break is reported in full", async () => {
  const first = table('|| a || Checks', '| x | a = x', '@name: First');
  const second = table('|| a', '| y', '@name: Second', '@prefix: First');
  expect(await verdict(wikiWith(first + second), 'TestCase Second Main')).toEqual(['failure', 'a = x']);
});

test('skip leaves out a number that is out of range', async () => {
  const wiki = wikiWith(table('|| n || Checks', '| 3 |', '| 300 | sum = 1'));
  expect(await verdict(wiki, 'TestCase .* Main skip')).toEqual(['success']);
  expect(await verdict(wiki, 'TestCase .* Main set')).toEqual(['failure', 'sum = 1']);
  expect(await verdict(wiki)).toEqual(['failure', 'sum = 1']);
});

test('an endless loop fails its step, a missing knowledge base is an error, and left-out knowledge a warning', async () => {
  const cases = table('|| b', '| x');
  expect(await verdict(wikiWith(block('Rule', 'IF b = x AND S = unclear THEN S = P7') + cases))).toEqual([
    'failure',
    '| x',
  ]);
  expect((await wikiWith(cases).test('TestCase .* Mian')).findings).toMatchObject([
    { status: 'error', message: expect.stringContaining('Did you mean "Main"?') },
  ]);
  expect((await verdict(wikiWith(block('Rule', 'IF c = x THEN S = P7') + cases)))[0]).toBe('warning');
});

test.each([
  ['Mian', ['ci/unknown-object: Mian']],
  ['Main skip', []],
  ['M.*', []],
])('a dashboard line for the knowledge base %j has the squiggles %j', async (rest, squiggles) => {
  const dashboard = block('CIDashboard', '@name: Checks', '@trigger: onDemand', `@test: TestCase .* ${rest}`);
  expect(await wikiWith(table('|| b', '| x') + dashboard).squiggles()).toEqual(squiggles);
});

test('a case runs again when it or the knowledge changes, and not for prose or another case', async () => {
  const wiki = wikiWith(`Intro\n${table('|| a || Checks', '| x | S = established')}${table('|| b', '| y')}`);
  const run = () => wiki.test('TestCase .* Main');
  await run();
  wiki.edit('Cases.txt', 'Intro', 'A longer intro');
  wiki.edit('Cases.txt', '| y', '| z');
  expect(await run()).toMatchObject({ status: 'success', objects: { total: 2, rerun: 1 } });
  wiki.edit('Main.txt', 'S = P7', 'S = P5');
  expect(await run()).toMatchObject({ status: 'failure', objects: { rerun: 2 } });
});

test('the cases are listed with their names and places, and each can be run alone', () => {
  const wiki = wikiWith(
    table('|| a', '| x', '@name: Named') +
      table('|| a || Checks', '| y | S = established') +
      block('TestCase', 'One { a = x : S (established); }') +
      block('TestCase', 'Astray { a = x : S (established); }', '@package: elsewhere'),
  );
  const { database } = wiki;
  const outcomes = testCasesOf(database).map(({ key, name, place }) => [
    name,
    wiki.textAt(locate(database, place)),
    runTestCase(database, key).map(({ status = 'failure' }) => status),
  ]);
  expect(outcomes).toEqual([
    ['Cases/One', 'One', []],
    ['Cases/Astray', 'Astray', ['error']],
    ['Named', '%%TestCaseTable', []],
    ['Cases/TestCaseTable2', '%%TestCaseTable', ['failure']],
  ]);
});

test.each([
  ['TestCaseTable', '|| "a" || m || Checks\n| x | y, z | S = established AND b = x', 'a m x y z S b x'],
  ['TestCase', 'One { a = x, m = y#####z : b ("x") : S (established); }', 'a x m y z b x S'],
])('each name in a %s is an occurrence of its term', (markup, text, names) => {
  const page = block(markup, text);
  const { database } = wikiWith(page);
  const [id] = blocksNamed(database, markup);
  const written = termOccurrencesOf(database, id).map(({ start, end }) => page.slice(start, end));
  expect(written.join(' ')).toBe(names);
});
