import { describe, expect, test } from 'vitest';
import { memoryWiki } from '../../support/memory-wiki';
import { block, compiled, knowledgeOf, shown, shownRules, squigglesOf, TERMS, wikiWith } from './sample';

const tree = (...lines: string[]) => block('Question', ...lines);

describe('dash trees', () => {
  test('define a hierarchy with types, prompts, units and ranges', async () => {
    const { questions, questionnaires, solutions, initial } = await compiled(
      tree(
        'First #0 ~ Begin here',
        '// a comment',
        '  - Inner',
        '--Heat [NUM] ~ "How hot (about)?" (-5 90) <abstrakt> {°C} // outside',
        '--- Cold [jn] ~ Is it < 5 degrees?',
        '-- "Size [cm]" [oc]',
        '--- "< 5" ~ small',
        '-- Hello [info]',
      ) + block('Solution', 'Faults', '- Seized ~ It is stuck.'),
    );
    expect(initial.map(({ name }) => name)).toEqual(['First', 'Intake']);
    expect(questionnaires.get('First')).toMatchObject({ prompt: 'Begin here', parents: ['Q000'], children: ['Inner'] });
    expect(questions.get('Heat')).toMatchObject({
      ...{ type: 'num', prompt: 'How hot (about)?', abstract: true, unit: '°C' },
      ...{ range: { min: -5, max: 90 }, parents: ['Inner'], children: ['Cold'] },
    });
    expect(questions.get('Cold')).toMatchObject({
      prompt: 'Is it < 5 degrees?',
      choices: [{ name: 'Yes' }, { name: 'No' }],
    });
    expect(questions.get('Size [cm]').choices).toMatchObject([{ name: '< 5', prompt: 'small' }]);
    expect(questions.get('Hello').type).toBe('info');
    expect(solutions.get('Seized')).toMatchObject({ parents: ['Faults'], description: 'It is stuck.' });
  });

  test('lines below an answer are rules', async () => {
    const knowledge = await compiled(
      tree(
        'Smell [oc]',
        ...['- burnt', '-- Worn bearing (P5)', '-- Wear (2.5)', '-- Signs (smoke)', '-- &REF Note', '-- Details'],
        ...['-- Heat [num]', '--- [2 8]', '---- Oil shortage (N1)', '--- > 8', '---- Oil shortage (P7)'],
      ),
    );
    const burnt = 'choice(Smell, burnt)';
    expect(shownRules(knowledge)).toEqual([
      `${burnt} => score(Worn bearing, P5, 40)`,
      `${burnt} => set(Wear, 2.5)`,
      `${burnt} => set(Signs, choices(smoke))`,
      ...['Note', 'Details', 'Heat'].map((name) => `${burnt} => indicate(${name}, normal)`),
      `and(${burnt}, interval(Heat, [2 8])) => score(Oil shortage, N1, -2)`,
      `and(${burnt}, number(Heat, >, 8)) => score(Oil shortage, P7, 999)`,
    ]);
    expect(knowledge.questions.get('Smell').children).toEqual(['Heat']);
  });

  test('a second definition adds parents and choices', async () => {
    const { questions } = await compiled(tree('More', '- Pump state [oc]', '-- silent', '-- SMOOTH'));
    expect(questions.get('Pump state').parents).toEqual(['More', 'Intake']);
    expect(questions.get('Pump state').choices.map(({ name }) => name)).toEqual(['silent', 'SMOOTH', 'rattling']);
  });

  test.each([
    ['A\n--- B [yn]', 'knowledge/syntax: --- -> -'],
    ['A [nmu]', 'knowledge/syntax: [nmu] -> [num]'],
    ['A [num] <abstact>', 'knowledge/syntax: <abstact> -> <abstract>'],
    ['A #', 'knowledge/syntax: #'],
    ['"A [yn]', 'knowledge/syntax: "A'],
    ['A [oc] {kg}', 'knowledge/wrong-type: {kg}'],
    ['A [date] {kg}', 'knowledge/wrong-type: {kg}'],
    ['A [text] (1 2)', 'knowledge/wrong-type: (1 2)'],
    ['A [num] (2 1)', 'knowledge/invalid-value: (2 1)'],
    ['A [num]\n- low', 'knowledge/wrong-type: low'],
    ['A [yn]\n- Maybe', 'knowledge/wrong-type: Maybe'],
    ['A [oc]\n- < 5', 'knowledge/wrong-type: < 5'],
    ['A [yn]\n- Yes\n-- Worn baring (P5)', 'term/undefined: Worn baring -> Worn bearing'],
    ['A [yn]\n- Yes\n-- Runs', 'knowledge/wrong-kind: Runs'],
    ['A\n- &REF Runs', 'knowledge/syntax: &REF Runs'],
    ['A\n- B\n-- A', 'knowledge/cycle: A'],
    ['A #1\nA #2', 'knowledge/conflict: #2'],
    ['A [oc]\n- a\n- b\nA [oc]\n- b\n- a', 'knowledge/order: b'],
    ['A [oc]\n- a <init>', 'knowledge/no-effect: <init>'],
    ['A [yn]\n- yes', 'portability/extension: yes -> Yes'],
    ['A [oc] <a, b>', 'portability/extension: <a, b>'],
    ['A [num] ~ Mass (in kg) (1 2)', 'portability/extension: Mass (in kg) -> "Mass (in kg)"'],
    ['A [yn]\n- Yes\n-- Signs (Leak)', 'portability/extension: Leak -> leak'],
  ])('%j has a squiggle', async (text, squiggle) => {
    expect(await squigglesOf(tree(text))).toEqual([squiggle]);
  });

  test.each([tree('Runs [num]'), block('Solution', 'Runs')])('a clash is shown at both definitions', async (text) => {
    const found = await wikiWith(text).diagnostics();
    expect(found.map(({ file, code }) => `${file} ${code}`)).toEqual([
      'Main.txt knowledge/conflict',
      'Terms.txt knowledge/conflict',
    ]);
  });
});

describe('properties', () => {
  test('apply to terms, choices and the knowledge base', async () => {
    const { questions, solutions, properties } = await compiled(
      block(
        'Property',
        ...[
          'Runs.PROMPT = Does it run = work?',
          'Runs.prompt.de.DE = "Läuft sie?"',
          'Runs.description =',
          '"""a',
          'b"""',
        ],
        ...['Runs.cost = 2', 'runs.cost = 2.0', 'Runs.forcePropagation = TRUE', 'Runs.init = "unknown"'],
        ...['Pump state#smooth.prompt = Fine', '#leak.prompt = Wet', 'Signs.init = smoke;leak', 'Wear.init = 3'],
        ...['Pump state.abnormality = smooth: A0; rattling: 0.5', 'Wear.abnormalityNum = [0 5]: A0; ]5 9]: A4'],
        ...['Wear.range = [0 10[', 'Worn bearing.apriori = 0.5', 'Pumps.version = 3', 'KNOWLEDGEBASE.status = new'],
      ) +
        block('PropertyTable', '|| Term || prompt || prompt.de', '| Note | Remarks | Notiz', '| Signs#smoke | Fumes |'),
    );
    expect(questions.get('Runs')).toMatchObject({
      ...{ prompt: 'Does it run = work?', description: 'a\nb', cost: 2, forcePropagation: true },
      init: { value: { kind: 'unknown' } },
    });
    expect(questions.get('Pump state').choices[0].prompt).toBe('Fine');
    expect(Object.fromEntries(questions.get('Pump state').abnormality)).toEqual({ smooth: 0, rattling: 0.5 });
    expect(questions.get('Signs').choices.map(({ prompt }) => prompt)).toEqual(['Fumes', 'Wet']);
    const wear = questions.get('Wear');
    expect([questions.get('Signs').init, wear.init, wear.range, wear.abnormalityNum].map(shown)).toEqual([
      'choices(smoke, leak)',
      '3',
      '[0 10[',
      '[0 5], 0, ]5 9], 0.5',
    ]);
    expect(solutions.get('Worn bearing').apriori).toBe(0.5);
    expect(properties.filter(({ locale }) => locale).map(({ term, locale, value }) => [term, locale, value])).toEqual([
      ['Runs', 'de.DE', 'Läuft sie?'],
      ['Note', 'de', 'Notiz'],
    ]);
  });

  test.each([
    ['Rnus.prompt = a', 'term/undefined: Rnus -> Runs'],
    ['Signs#laek.prompt = a', 'term/undefined: laek -> leak'],
    ['#nothing.prompt = a', 'term/undefined: nothing'],
    ['Runs.promt = a', 'knowledge/unknown-property: promt -> prompt'],
    ['Runs.cost.de = 1', 'knowledge/invalid-value: de'],
    ['Runs.cost = high', 'knowledge/invalid-value: high'],
    ['Runs.noBenefit = 1', 'knowledge/invalid-value: 1'],
    ['Runs.prompt =', 'knowledge/syntax: Runs.prompt ='],
    ['Runs = a', 'knowledge/syntax: Runs'],
    ['Runs.prompt = """a', 'knowledge/syntax: """'],
    ['Runs.prompt = """a""" b', 'knowledge/syntax: b'],
    ['Runs.cost = 1\nRuns.cost = 2', 'knowledge/conflict: 2'],
    ['Signs.init = smoke;laek', 'term/undefined: laek -> leak'],
    ['Signs.init = "laek"', 'term/undefined: "laek" -> "leak"'],
    ['Signs.init = Leak', 'portability/extension: Leak -> leak'],
    ['Worn bearing.init = 1', 'knowledge/wrong-kind: init'],
    ['Signs.abnormality = leak: A9', 'knowledge/invalid-value: A9'],
    ['Wear.abnormalityNum = [0 5]: A0; [5 9]: A4', 'knowledge/invalid-value: [5 9]'],
  ])('%j has a squiggle', async (text, squiggle) => {
    expect(await squigglesOf(block('Property', text))).toEqual([squiggle]);
  });

  test('%%Description names a term or choice', async () => {
    const note = (object: string) => block('Description', 'Mind it.', `@object: ${object}`, '@severity: note');
    expect(await squigglesOf(note('Runs') + note('Signs#leak') + note('Signs#laek'))).toEqual([
      'term/undefined: laek -> leak',
    ]);
  });
});

describe('%%KnowledgeBase', () => {
  test('may tell letter case apart, but never that of Yes and No', async () => {
    const rule = block('Rule', 'IF Runs = yes AND signs = leak AND Signs = Leak THEN Details');
    expect(await squigglesOf(rule)).toEqual([]);
    expect(await squigglesOf(rule, '@termMatching: case sensitive')).toEqual([
      'term/undefined: signs -> Signs',
      'term/undefined: Leak -> leak',
    ]);
  });

  test('compiles only its packages, and a problem names the knowledge bases that have it', async () => {
    const wiki = memoryWiki({
      'Terms.txt': `%%Package terms\n\n${TERMS}`,
      'Main.txt':
        block('KnowledgeBase', 'Full', '@uses: terms', '@uses: rules', '@id: full') +
        block('KnowledgeBase', 'Bare', '@uses: rules') +
        block('Rule', 'IF Runs = Yes THEN Runs', '@package: rules'),
    });
    expect(knowledgeOf(wiki)).toMatchObject({ id: 'full', name: 'Full', rules: [{}], errors: [] });
    expect((await wiki.diagnostics()).map(({ message }) => message)).toEqual([
      'In "Bare": No question or solution is called "Runs".',
      'In "Bare": No question or questionnaire is called "Runs".',
    ]);
    expect((await wiki.test('CompilerHasErrors Full')).status).toBe('success');
    expect((await wiki.test('CompilerHasErrors Bare')).status).toBe('failure');
  });

  test('a block that none compiles is checked for syntax alone', async () => {
    expect(await memoryWiki(block('Rule', 'IF (A = b THEN C')).squiggles()).toEqual([
      'package/unused: %%Rule',
      'knowledge/syntax: (',
    ]);
  });
});

describe('as people type', () => {
  const page = (blank: string, end: string) =>
    [
      tree('More_#2', '-_Heat_[num]_{K}_~_Warm?', '--_<_5', '---_Details', '-_Smell_[oc]', '--_burnt'),
      block('Rule', 'IF_Heat_[1_5]_AND_NOT_Smell_=_UNKNOWN_THEN_Wear_=_(Heat_*_2);_Details_//_why'),
      block('Rule', '_IF_Smell_=_burnt', '_THEN_Runs_=_No', '_ELSE_Runs_=_Yes'),
      block('AbstractionTable', '||_Heat_||_Smell', '|_>=_5_|_burnt'),
      block('CoveringList', 'Seized_{', '_Smell_=_burnt_[_2_],_Heat_>_1', '}'),
      block('Property', 'Heat.cost_=_3'),
    ]
      .join('')
      .replaceAll('_', blank)
      .replaceAll('\n', end);
  const meaning = (knowledge) => [
    shownRules(knowledge),
    shown(knowledge.coveringLists.get('Seized').relations),
    { ...knowledge.questions.get('Heat'), place: undefined },
  ];

  test.each([
    ['tabs', page('\t', '\n')],
    ['non-breaking spaces', page('\u00a0', '\u00a0\n')],
    ['several and trailing blanks', page('   ', ' \t\n')],
    ['Windows line ends', page(' ', '\r\n')],
    ['markups in lower case', page(' ', '\n').replace(/%%\w+/g, (opener) => opener.toLowerCase())],
  ])('%s change nothing', async (_, text) => {
    expect(meaning(await compiled(text))).toEqual(meaning(await compiled(page(' ', '\n'))));
  });

  test('a non-breaking space inside a name is pointed out', async () => {
    expect(await wikiWith(block('Rule', 'IF Oil\u00a0level > 1 THEN Details')).diagnostics()).toMatchObject([
      { message: expect.stringContaining('non-breaking space'), replacement: 'Oil level' },
    ]);
  });
});
