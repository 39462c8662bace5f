import { describe, expect, test } from 'vitest';
import { mentionsIn, writeMention } from '../../../server/knowledge/terms';
import { blockNodesOf } from '../../../server/wiki/blocks';
import { spanInFile } from '../../../server/wiki/places';
import { termDefinitionsOf, termOccurrencesOf } from '../../../server/wiki/terms';
import { memoryWiki } from '../../support/memory-wiki';
import { action, block, edge, flowchart, knowledgeOf, node, wikiWith } from './sample';

// Each name ends in Z, and no other word does, so a search of the text finds what a rename must.
const PAGE = [
  block('KnowledgeBase', 'Pumps'),
  block(
    'Question',
    ...['FormZ #1', '- StateZ [mc] ~ How?', '-- calmZ', '--- FaultZ (P5)', '--- &REF LevelZ', '--- MoreZ'],
    ...['-- loudZ', '--- LevelZ [num]', '---- < 5', '----- StateZ (calmZ)', 'MoreZ'],
  ),
  block('Solution', 'FaultZ ~ Bad'),
  block(
    'Rule',
    'IF "StateZ" = calmZ AND KNOWN[LevelZ] OR FaultZ = excluded',
    'THEN LevelZ = (LevelZ * 2); INSTANT[MoreZ]',
  ),
  block('RuleTable', '|| If || Then', '| LevelZ [1 2] | StateZ = loudZ'),
  block('AbstractionTable', '|| StateZ || FaultZ', '| !calmZ, loudZ | P1', '| NOT(loudZ) | P2'),
  block('CoveringList', 'FaultZ { StateZ = loudZ [2], LevelZ > 1 }'),
  block('Property', 'StateZ#calmZ.prompt = a', '#loudZ.prompt = b', 'StateZ.init = "calmZ"', 'FlowZ.description = c'),
  block('PropertyTable', '|| Term || abnormality', '| StateZ | calmZ: A0; loudZ: A5'),
  block('Description', 'Mind it.', '@object: StateZ#loudZ', '@severity: note'),
  block('ShowSolutions', '@only_derivations: FaultZ'),
  flowchart(
    'FlowZ',
    node('s', '<start>BeginZ</start>'),
    node('x', '<exit>EndZ</exit>'),
    node('d', '<decision>StateZ</decision>'),
    action('c', 'CALL[FlowZ(BeginZ)]'),
    action('a', 'LevelZ = eval(LevelZ + 1)'),
    edge('c', 'x', '<![CDATA[IS_ACTIVE[FlowZ("EndZ")]]]>'),
    edge('d', 'x', 'LevelZ &lt; 5 &amp; &quot;StateZ&quot; = loudZ'),
    edge('a', 'x', '<![CDATA[eval(StateZ = calmZ)]]>'),
  ),
].join('');
const NAMES = [...new Set(PAGE.match(/\w+Z/g))];

function opened() {
  const wiki = memoryWiki(PAGE);
  const { compiler } = knowledgeOf(wiki);
  const definitions = termDefinitionsOf(wiki.database, compiler);
  const inPage = (find, name: string) => {
    const { key } = definitions.find((one) => (one.localName ?? one.name) === name);
    return [...blockNodesOf(wiki.database, 'Main.txt')]
      .flatMap(([id, { start }]) => find(id).map((one) => ({ ...one, start: start + one.start, end: start + one.end })))
      .filter((one) => one.key === key)
      .sort((a, b) => a.start - b.start);
  };
  return {
    wiki,
    definitions,
    occurrences: (name: string) => inPage((id) => termOccurrencesOf(wiki.database, id), name),
    mentions: (name: string) => inPage((id) => mentionsIn(wiki.database, compiler, id), name),
  };
}

test('each definition has its kind, and the place of its name', () => {
  const { wiki, definitions } = opened();
  expect(definitions.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    ...['questionnaire FormZ', 'question StateZ', 'choice StateZ#calmZ', 'choice StateZ#loudZ', 'question LevelZ'],
    ...['questionnaire MoreZ', 'solution FaultZ', 'solution FaultZ'],
    ...['flowchart FlowZ', 'start node FlowZ#BeginZ', 'exit node FlowZ#EndZ'],
  ]);
  for (const { name, localName = name, place } of definitions) {
    const { start, end } = spanInFile(wiki.database, place);
    expect(PAGE.slice(start, end)).toBe(localName);
  }
});

test.each(NAMES)('the occurrences of %s are exactly where it is written', (name) => {
  const written = [...PAGE.matchAll(new RegExp(name, 'g'))].map(({ index }) => [index, index + name.length]);
  expect(
    opened()
      .occurrences(name)
      .map(({ start, end }) => [start, end]),
  ).toEqual(written);
});

test('one name under two owners is two terms, in whatever letter case', () => {
  const wiki = wikiWith(
    block('Question', 'Odour [oc]', '- smoke') + block('Rule', 'IF odour = SMOKE THEN Signs = smoke'),
  );
  const [tree, rule] = [...blockNodesOf(wiki.database, 'Main.txt').keys()].map((id) =>
    termOccurrencesOf(wiki.database, id),
  );
  expect(rule.map(({ key, role }) => [role, tree.some((one) => one.key === key)])).toEqual([
    ['reference', true],
    ['reference', true],
    ['reference', false],
    ['reference', false],
  ]);
});

describe.each([
  'Plain name',
  'a < b & (c) AND d',
  'say "x"; [1.5] #2',
  'IF-THEN // no',
  'P5',
  '12',
  'unknown',
  'Öl 😀',
])('renaming to %j', (renamed) => {
  test.each(NAMES)('%s leaves the knowledge base whole', (name) => {
    const { wiki, mentions } = opened();
    const before = knowledgeOf(wiki);
    const text = mentions(name).reduceRight(
      (page, mention) => page.slice(0, mention.start) + writeMention(mention, renamed) + page.slice(mention.end),
      PAGE,
    );
    wiki.write('Main.txt', text);
    const after = knowledgeOf(wiki);
    expect(after.errors.map(({ message }) => message)).toEqual([]);
    expect([after.rules.length, after.properties.length]).toEqual([before.rules.length, before.properties.length]);
    const names = termDefinitionsOf(wiki.database, after.compiler).map((one) => one.localName ?? one.name);
    expect(names).toContain(renamed);
    expect(text).not.toContain(name);
  });
});

describe('the tests on terms', () => {
  const found = async (wiki, line: string) => {
    const { status, findings } = await wiki.test(line);
    return [status, ...findings.map((finding) => `${finding.file} ${wiki.textAt(finding)}`)];
  };

  test('SingleTermDefinition finds a second definition, and no use', async () => {
    const wiki = wikiWith(block('Rule', 'IF Runs = Yes THEN Worn bearing = P5'));
    expect(await found(wiki, 'SingleTermDefinition Terms')).toEqual(['success']);
    wiki.write('Main.txt', block('Question', '"runs" [yn]'));
    expect(await found(wiki, 'SingleTermDefinition Terms')).toEqual(['failure', 'Main.txt runs', 'Terms.txt Runs']);
  });

  test('TermnameConvention reads every kind of name, but not Yes and No', async () => {
    const wiki = wikiWith(
      block('Question', 'Form', '- ok [yn]', '- kind [oc]', '-- Big') +
        block('Solution', 'Bad') +
        flowchart('Flow', node('s', '<start>Go</start>')),
    );
    expect(await found(wiki, 'TermnameConvention Main "[a-z]+"')).toEqual([
      'failure',
      ...['Form', 'Big', 'Bad', 'Flow', 'Go'].map((name) => `Main.txt ${name}`),
    ]);
    expect(await found(wiki, 'TermnameConvention Main "[A-Za-z]+"')).toEqual(['success']);
  });

  test('CompilerHasErrors and CompilerHasWarnings follow the squiggles', async () => {
    const wiki = wikiWith(block('CoveringList', 'Seized { Rnus = Yes, Runs = No [0] }'));
    expect(await found(wiki, 'CompilerHasErrors Pumps')).toEqual(['failure', 'Main.txt Rnus']);
    expect(await found(wiki, 'CompilerHasWarnings Pumps')).toEqual(['warning', 'Main.txt [0]']);
    wiki.edit('Main.txt', 'Rnus = Yes, Runs = No [0]', 'Runs = Yes');
    expect(await found(wiki, 'CompilerHasErrors Pumps')).toEqual(['success']);
    expect(await found(wiki, 'CompilerHasWarnings Pumps')).toEqual(['success']);
  });
});
