import { expect, test } from 'vitest';
import { memoryWiki } from '../../support/memory-wiki';
import { block, TERMS } from '../inference/consult';

const MODEL =
  block('KnowledgeBase', 'Model') + TERMS + block('Rule', 'IF a = x THEN S = P7; sum = 2; note = "Öl & co"');
const wikiWith = (xml: string | Uint8Array, markup = 'TestCaseSTC') =>
  memoryWiki({ 'Main.txt': MODEL + block(markup, '@file: .*\\.xml'), 'Main-att/cases.xml': xml });

const current = (checks: string) => `<TestCase type="Default" startDate="2026-01-01 10:00:00.000 +0100">
  <TestCaseEntry date="2026-01-01 10:00:05.000 +0100">
    <Findings><Finding type="Default" objectName="a" value="x"/></Findings>
    <Checks>${checks}</Checks>
  </TestCaseEntry>
</TestCase>`;

const legacy = (...expectations: string[]) => {
  const cases = expectations.map(
    (expected, index) => `<STestCase Name="Case ${index + 1}"><RatedTestCase>
      <Findings><Finding Question="a" Answer="x"/></Findings>${expected}</RatedTestCase></STestCase>`,
  );
  return `<SeqTestCaseRepository>${cases.join('')}</SeqTestCaseRepository>`;
};
const rated = (rating: string) => `<Solutions><Solution Name="S" Rating="${rating}"/></Solutions>`;
const expected = (attributes: string) => `<ExpectedFindings><ExpectedFinding ${attributes}/></ExpectedFindings>`;
const condition = (inner: string) => current(`<Check type="Condition">${inner}</Check>`);
const HOLDS = '<Condition type="known" name="a"/>';
const FAILS = '<Condition type="unknown" name="a"/>';

test.each([
  ['each condition of a check', (second) => condition(HOLDS + second), HOLDS, FAILS],
  [
    'a state',
    (value) => current(`<Check type="Default" objectName="S" value="${value}"/>`),
    'ESTABLISHED',
    'SUGGESTED',
  ],
  ['a value', (value) => current(`<Check type="Default" objectName="sum" value="${value}"/>`), '2.0', '3'],
  ['a count', (value) => current(`<Check type="SolutionCount" state="ESTABLISHED" objectName="${value}"/>`), '1', '2'],
  [
    'a condition',
    (value) => condition(`<Condition type="not"><Condition type="numLess" name="sum" value="${value}"/></Condition>`),
    '2',
    '3',
  ],
  ['a score word', (value) => legacy(rated(value)), 'P6', 'P5'],
  ['points', (value) => legacy(rated(value)), '42', '41'],
  ['a text', (value) => legacy(expected(`Question="note" Answer="${value}"`)), '&#214;l &amp; co', 'Öl'],
  ['a pattern', (value) => legacy(expected(`Question="note" Matches="${value}"`)), '.*co', 'co'],
])('%s is checked', async (_, xmlWith, right, wrong) => {
  const passing = wikiWith(xmlWith(right));
  expect(await passing.squiggles()).toEqual([]);
  expect((await passing.test('TestCase Main/cases.xml Main')).status).toBe('success');
  const { findings } = await wikiWith(xmlWith(wrong)).test('TestCase Main/cases.xml Main');
  expect(findings).toMatchObject([
    { status: 'failure', file: 'Main-att/cases.xml', message: expect.stringContaining('Expected') },
  ]);
});

test('every case of a file is run, and a finding sits on its element', async () => {
  const wiki = wikiWith(legacy(rated('established'), rated('excluded')));
  const { findings } = await wiki.test('TestCase Main/cases.xml Main');
  expect(findings.map((one) => [one.object, wiki.textAt(one)])).toEqual([
    ['Main/cases.xml/Case 2', '<Solution Name="S" Rating="excluded"/>'],
  ]);
});

test('UTF-16, Windows-1252 and CRLF give the same', async () => {
  const xml = legacy(expected('Question="note" Answer="Öl &amp; co"')).replaceAll('\n', '\r\n');
  for (const bytes of [Buffer.from(`\ufeff${xml}`, 'utf16le'), Buffer.from(xml, 'latin1')])
    expect((await wikiWith(bytes).test('TestCase .* Main')).status).toBe('success');
});

test.each([
  ['an internal entity', `<!DOCTYPE r [<!ENTITY e "established">]>${legacy(rated('&e;'))}`, 'entity'],
  ['an external entity', `<!DOCTYPE r [<!ENTITY e SYSTEM "Main.txt">]>${legacy('&e;')}`, 'entity'],
  ['an unclosed tag', legacy('<Solutions>'), 'not well-formed'],
  ['endless nesting', '<a>'.repeat(50_000), 'nested more than 250 deep'],
  ['no case', '<Other/>', 'holds no test case'],
  ['an unknown solution', legacy(rated('established').replace('"S"', '"Z"')), 'No solution is called "Z"'],
  [
    'a misspelt step',
    legacy(`</RatedTestCase><RatedCase>${rated('excluded')}</RatedCase><RatedTestCase>`),
    '<RatedCase>',
  ],
  [
    'a misspelt case',
    legacy('', rated('excluded')).replace(/STestCase( Name="Case 2".*)STestCase/s, 'Case$1Case'),
    '<Case>',
  ],
  ['a check outside its group', legacy('<Solution Name="S" Rating="excluded"/>'), '<Solution>'],
])('a file with %s is refused on its @file, and its case fails', async (_, xml, cause) => {
  const wiki = wikiWith(xml);
  const diagnostics = await wiki.diagnostics();
  expect(diagnostics.map((one) => [wiki.textAt(one), one.message])).toEqual([
    ['.*\\.xml', expect.stringContaining(cause)],
  ]);
  expect((await wiki.test('TestCase .* Main')).status).toBe('failure');
});

test.each([
  ['a property check', wikiWith(current('<Check type="Property"/>'))],
  ['an unknown condition', wikiWith(condition('<Condition type="MofN"/>'))],
  ['a foreign operand', wikiWith(condition(`<Condition type="and">${HOLDS}<Other/></Condition>`))],
  ['a negation of two', wikiWith(condition(`<Condition type="not">${FAILS}${HOLDS}</Condition>`))],
  ['a recorded session', wikiWith('<sessions/>', 'TestCaseSessionRecord')],
])('%s, which cannot be run, is an error and never a pass', async (_, wiki) => {
  expect((await wiki.test('TestCase .* Main')).status).toBe('error');
});
