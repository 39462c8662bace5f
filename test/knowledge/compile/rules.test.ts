import { describe, expect, test } from 'vitest';
import { block, compiled, knowledgeOf, shown, shownRules, squigglesOf, wikiWith } from './sample';

const testing = (condition: string) => block('Rule', `IF ${condition}`, 'THEN Details');
const doing = (action: string) => block('Rule', 'IF Runs = Yes', `THEN ${action}`);
const SMOOTH = 'choice(Pump state, smooth)';
const RUNS = 'choice(Runs, Yes)';
const LEAK = 'choice(Signs, leak)';

describe('conditions', () => {
  test.each([
    ['Pump state = smooth', SMOOTH],
    ['"Pump state"="smooth"', SMOOTH],
    ['PUMP STATE = Smooth // as it should', SMOOTH],
    ['Pump state != smooth', `not(${SMOOTH})`],
    ['Signs = leak', LEAK],
    ['Runs = yes', RUNS],
    ...['<', '<=', '=', '>=', '>'].map((sign) => [`Oil level ${sign} -1.5e1`, `number(Oil level, ${sign}, -15)`]),
    ['Oil level != 5', 'not(number(Oil level, =, 5))'],
    ...['[1 5]', ']1 5]', '[1 5[', ']1 5['].map((range) => [`Oil level ${range}`, `interval(Oil level, ${range})`]),
    ['Note = all is well', 'text(Note, all is well)'],
    ['Note = "a \\"b\\" AND \\c"', 'text(Note, a "b" AND \\c)'],
    ['Note = /(a|b)+ AND c/ AND Runs = Yes', `and(regex(Note, (a|b)+ AND c), ${RUNS})`],
    ...['2024-12-31', '31.12.2024', '31/12/2024', '2024-12-31-00-00-00-000', '2024-12-31 01:00 CET'].map((date) => [
      `Serviced = ${date}`,
      `date(Serviced, ${Date.UTC(2024, 11, 31)})`,
    ]),
    ...['KNOWN[Runs]', 'BEKANNT["Runs"]', 'Runs = Known'].map((text) => [text, 'known(Runs)']),
    ...['UNKNOWN[Runs]', 'UNBEKANNT[Runs]', 'Runs = UNKNOWN'].map((text) => [text, 'unknown(Runs)']),
    ['Worn bearing = ESTABLISHED', 'state(Worn bearing, established)'],
    ['Worn bearing = wahrscheinlich', 'state(Worn bearing, suggested)'],
    ['Worn bearing = unclear', 'state(Worn bearing, unclear)'],
    ['Worn bearing = ausgeschlossen', 'state(Worn bearing, excluded)'],
    ['Worn bearing = confirmed', 'confirmed(Worn bearing)'],
    ['Worn bearing = abgelehnt', 'rejected(Worn bearing)'],
    ['NOT Runs = Yes AND Signs = leak OR Pump state = smooth', `or(and(not(${RUNS}), ${LEAK}), ${SMOOTH})`],
    ['NICHT(Runs = Yes UND (Signs = leak ODER Pump state = smooth))', `not(and(${RUNS}, or(${LEAK}, ${SMOOTH})))`],
    ['! Runs = Yes&Signs = leak|!(Pump state = smooth)', `or(and(not(${RUNS}), ${LEAK}), not(${SMOOTH}))`],
    ['Runs = Yes\n\n  AND Signs = leak', `and(${RUNS}, ${LEAK})`],
    ['eval(Wear * 2 >= 1 & !(Wear = 3))', 'eval((((Wear * 2) >= 1) & unary(!, (Wear = 3))))'],
  ])('%j', async (condition, expected) => {
    expect(shown((await compiled(testing(condition))).rules[0].condition)).toBe(expected);
  });

  test.each([
    ['Pump stat = smooth', 'term/undefined: Pump stat -> Pump state'],
    ['"Pump stat" = smooth', 'term/undefined: "Pump stat" -> "Pump state"'],
    ['Pump state = ratling', 'term/undefined: ratling -> rattling'],
    ['Pump state = smoke', 'term/undefined: smoke'],
    ['Intake = smooth', 'knowledge/wrong-kind: Intake'],
    ['KNOWN[Worn bearing]', 'knowledge/wrong-kind: Worn bearing'],
    ['Oil level = low', 'knowledge/wrong-type: low'],
    ['Oil level > 1,5', 'knowledge/wrong-type: 1,5 -> 1.5'],
    ['Oil level > Wear', 'knowledge/wrong-type: Wear'],
    ['Pump state > 1', 'knowledge/wrong-type: Pump state > 1'],
    ['Runs [1 2]', 'knowledge/wrong-type: Runs [1 2]'],
    ['Serviced = 2024-02-30', 'knowledge/wrong-type: 2024-02-30'],
    ['Worn bearing = establishd', 'knowledge/wrong-type: establishd -> established'],
    ['Oil level [5 1]', 'knowledge/syntax: Oil level [5 1]'],
    ['(Runs = Yes', 'knowledge/syntax: ('],
    ['Runs = Yes)', 'knowledge/syntax: )'],
    ['Runs = Yes AND', 'knowledge/syntax: AND'],
    ['Runs =', 'knowledge/syntax: ='],
    ['Runs', 'knowledge/syntax: Runs'],
    ['known[Runs]', 'knowledge/syntax: known -> KNOWN'],
    ['Note = /a(/', 'knowledge/syntax: a('],
    ['Runs = Yes and Signs = leak', 'term/undefined: Yes and Signs = leak'],
    ['Note = ok and Signs = leak', 'knowledge/syntax: ok and Signs = leak'],
  ])('%j is an error, and its rule is left out', async (condition, squiggle) => {
    expect(await squigglesOf(testing(condition))).toEqual([squiggle]);
    const { rules, errors } = knowledgeOf(wikiWith(testing(condition)));
    expect([rules.length, errors.length]).toEqual([0, 1]);
  });

  test.each([
    ['Oil level == 5', '== -> =', 'number(Oil level, =, 5)'],
    ['!Runs = Yes', '! -> ! ', `not(${RUNS})`],
    ['Note != /a|b/', '!=', 'not(regex(Note, a|b))'],
    ['Worn bearing != excluded', 'Worn bearing != excluded', 'not(state(Worn bearing, excluded))'],
    ['Worn bearing = bestätigt', 'bestätigt -> confirmed', 'confirmed(Worn bearing)'],
    ['Note = 5', '5 -> "5"', 'text(Note, 5)'],
  ])('%j works here only', async (condition, hint, expected) => {
    expect(await squigglesOf(testing(condition))).toEqual([`portability/extension: ${hint}`]);
    expect(shown(knowledgeOf(wikiWith(testing(condition))).rules[0].condition)).toBe(expected);
  });
});

describe('actions', () => {
  test.each([
    ['Worn bearing = P5x', 'score(Worn bearing, P5x, 50)'],
    ['Worn bearing = N7', 'score(Worn bearing, N7, -Infinity)'],
    ['Worn bearing = !', 'score(Worn bearing, !, 999)'],
    ['Worn bearing = suggested', 'score(Worn bearing, suggested, 40)'],
    ['Wear = -4.5', 'set(Wear, -4.5)'],
    ['Pump state = SMOOTH', 'set(Pump state, choices(smooth))'],
    ['Pump state = UNKNOWN', 'set(Pump state, unknown())'],
    ['Note = "a; b"', 'set(Note, text(a; b))'],
    ['Serviced = 1970-01-02', 'set(Serviced, date(86400000))'],
    ['Wear = (1 + Oil level * 2 - 3 / "Wear")', 'compute(Wear, (1 + ((Oil level * 2) - (3 / Wear))))'],
    ['Wear = ((Wear + 1e-3) * (-2))', 'compute(Wear, ((Wear + 0.001) * unary(-, 2)))'],
    ['Wear = eval(Wear / 2)', 'compute(Wear, (Wear / 2))'],
    ['Details; Runs;', 'indicate(Details, normal), indicate(Runs, normal)'],
    ['NOT[Runs]; NICHT[Details]', 'indicate(Runs, contra), indicate(Details, contra)'],
    ['INSTANT[Runs]; SOFORT[Details]', 'indicate(Runs, instant), indicate(Details, instant)'],
    ['ALWAYS[Runs];\n IMMER[Details]', 'indicate(Runs, always), indicate(Details, always)'],
  ])('%j', async (action, expected) => {
    expect(shown((await compiled(doing(action))).rules[0].actions)).toBe(expected);
  });

  test.each([
    ['Worn bearing = p5', 'knowledge/invalid-value: p5 -> P5'],
    ['Worn bearing = ++', 'knowledge/invalid-value: ++'],
    ['Worn baering = P5', 'term/undefined: Worn baering -> Worn bearing'],
    ['Worn bearing', 'knowledge/wrong-kind: Worn bearing'],
    ['Wear = Oil level / 2', 'knowledge/syntax: Oil level / 2 -> (Oil level / 2)'],
    ['Wear += 1', 'knowledge/syntax: +='],
    ['Wear = (Runs + 1)', 'knowledge/wrong-type: Runs'],
    ['Wear = (Oil levl + 1)', 'term/undefined: Oil levl -> Oil level'],
    ['Wear = (max(1))', 'knowledge/syntax: max'],
    ['Wear = (1 + )', 'knowledge/syntax: )'],
    ['Runs = (1)', 'knowledge/wrong-type: Runs = (1)'],
    ['ERFRAGE[Runs]', 'knowledge/syntax: ERFRAGE[Runs] -> Runs'],
    ['CALL[A(B)]', 'knowledge/syntax: CALL'],
    ['Wear = 1\nRuns = No', 'knowledge/syntax: ='],
    ['Wear = (Wear + 1 + 2)', 'portability/extension: +'],
    ['Runs=No', 'portability/extension: = ->  ='],
    ['instant[Runs]', 'portability/extension: instant -> INSTANT'],
    ['Wear = eval(gradient(Wear[-3d, 0s]))', 'knowledge/not-evaluated: gradient'],
  ])('%j has a squiggle', async (action, squiggle) => {
    expect(await squigglesOf(doing(action))).toEqual([squiggle]);
  });
});

describe('%%Rule', () => {
  test.each([
    'IF Runs = Yes\nUNKNOWN Wear = 3\nELSE Wear = 2\nEXCEPT Signs = leak\nTHEN Wear = 1',
    'WENN Runs = Yes DANN Wear = 1 AUSSER Signs = leak ANSONSTEN Wear = 2 UNBEKANNT Wear = 3',
  ])('has its parts in any order and either language: %j', async (text) => {
    const [rule] = (await compiled(block('Rule', '// first', text, '// last'))).rules;
    const parts = [rule.condition, rule.except, rule.actions, rule.elseActions, rule.unknownActions];
    expect(parts.map(shown)).toEqual([RUNS, LEAK, 'set(Wear, 1)', 'set(Wear, 2)', 'set(Wear, 3)']);
  });

  test('skips prose between rules, and a faulty rule alone', async () => {
    const rules = [
      'If it runs, look closer.',
      'IF Runs = Yes THEN Details',
      'Then the oil.',
      'IF Run = No THEN Details',
    ];
    const text = block('Rule', [...rules, 'IF Signs = leak THEN Wear = 1'].join('\n\n'));
    expect(await squigglesOf(text)).toEqual([
      'portability/extension: If it runs, look closer.',
      'portability/extension: Then the oil.',
      'term/undefined: Run -> Runs',
    ]);
    expect(shownRules(knowledgeOf(wikiWith(text)))).toEqual([
      `${RUNS} => indicate(Details, normal)`,
      `${LEAK} => set(Wear, 1)`,
    ]);
  });

  test.each([
    ['if Runs = Yes then Details', 'if -> IF'],
    ['IF Runs = Yes then Details', 'then -> THEN'],
    ['IF Runs = Yes THEN Details\n\nelse Wear = 1', 'else -> ELSE'],
    ['IF Runs = Yes', 'IF'],
    ['IF Runs = Yes THEN', 'THEN'],
    ['Runs = Yes THEN Details', 'THEN'],
    ['IF Runs = Yes THEN Details\n\nWorn bearing = P5', 'Worn bearing = P5'],
    ['IF Runs = Yes THEN Details EXCEPT Wear = 1 AUSSER Wear = 2', 'AUSSER'],
  ])('does not take the mistyped %j for prose', async (text, squiggle) => {
    expect(await squigglesOf(block('Rule', text))).toEqual([`knowledge/syntax: ${squiggle}`]);
  });
});

describe('tables', () => {
  test('%%RuleTable has one rule a row, under a caption', async () => {
    const rows = ['|| If || And || Then', '| Runs = Yes | Signs = leak | Wear = 1', '| | Signs = leak | Details |'];
    expect(shownRules(await compiled(block('RuleTable', ...rows, '| Runs = Yes | Wear = 2')))).toEqual([
      `and(${RUNS}, ${LEAK}) => set(Wear, 1)`,
      `${LEAK} => indicate(Details, normal)`,
      `${RUNS} => set(Wear, 2)`,
    ]);
  });

  test.each([
    ['smooth', '5', `${SMOOTH}, number(Oil level, =, 5)`],
    ['!smooth', '>= 5', `not(${SMOOTH}), number(Oil level, >=, 5)`],
    ['!= smooth', '[1 5)', `not(${SMOOTH}), interval(Oil level, [1 5[)`],
    ['NOT(smooth)', '> 1, < 5', `not(${SMOOTH}), number(Oil level, >, 1), number(Oil level, <, 5)`],
    ['known', 'unknown', 'known(Pump state), unknown(Oil level)'],
  ])('%%AbstractionTable reads the cells %j and %j', async (first, second, expected) => {
    const header = '|| Pump state || Oil level || Oil shortage || Wear || Worn bearing';
    const table = block('AbstractionTable', header, `| ${first} | ${second} | | 3 | P4`, '@actionColumns: 2');
    expect(shownRules(await compiled(table))).toEqual([
      `and(${expected}) => set(Wear, 3), score(Worn bearing, P4, 20)`,
    ]);
  });

  test('half-open intervals in one row stay in their cells', async () => {
    const rows = ['|| Oil level || Wear || Runs', '| [1 5) | (2 3] | Yes', '| [1 5[ | ]2 3] | Yes'];
    const rule = 'and(interval(Oil level, [1 5[), interval(Wear, ]2 3])) => set(Runs, choices(Yes))';
    expect(shownRules(await compiled(block('AbstractionTable', ...rows)))).toEqual([rule, rule]);
  });

  test.each([
    ['RuleTable', '|| a || b || c\n| Runs = Yes | Signs = leak |', 'knowledge/syntax: | Runs = Yes | Signs = leak |'],
    [
      'RuleTable',
      '|| a || b\nRuns = Yes | Details',
      'knowledge/syntax: Runs = Yes | Details -> | Runs = Yes | Details',
    ],
    ['RuleTable', '|| a || b\n| Runs = Yes | Detail', 'term/undefined: Detail -> Details'],
    ['RuleTable', 'IF Runs = Yes\nTHEN Details', 'knowledge/syntax: IF Runs = Yes'],
    ['AbstractionTable', '|| Rnus || Wear\n| Yes | 1\n| No | 2', 'term/undefined: Rnus -> Runs'],
    ['AbstractionTable', '|| Signs || Wear\n| smoke, laek | 1', 'term/undefined: laek -> leak'],
    ['AbstractionTable', '|| Runs || Wear\n| Yes | 1 | 2', 'knowledge/syntax: 2'],
    ['AbstractionTable', '|| Runs || Wear\n| | 1', 'knowledge/syntax: | | 1'],
    ['AbstractionTable', '|| Runs || Wear\n| No | (Wear * 2)', 'knowledge/wrong-type: (Wear * 2)'],
    ['AbstractionTable', '|| Runs || Oil level\n| No | 5', 'portability/extension: 5'],
  ])('%s %j has a squiggle', async (markup, text, squiggle) => {
    expect(await squigglesOf(block(markup, text))).toEqual([squiggle]);
  });

  test('a table that is all comment is empty', async () => {
    expect((await compiled(block('AbstractionTable', '// || Runs || Wear'))).rules).toEqual([]);
  });
});

describe('covering lists', () => {
  test('define their solutions, merge, and take their thresholds from the nearest setting', async () => {
    const { coveringLists, solutions } = await compiled(
      block('CoveringList', 'Seized, Worn bearing {', 'Runs = Yes, Signs = leak [2.5];', 'KNOWN[Wear] [!],', '}') +
        block('CoveringList', 'Seized { Wear [1 5] [++] , Wear > 5 [--] }', '@minSupport: 0.5', '@description: Stuck') +
        block('CoveringListSettings', '@minSupport: 0.2', '@suggestedThreshold: 0.4'),
    );
    expect(solutions.get('Seized')).toMatchObject({ parents: ['P000'], description: 'Stuck' });
    expect(coveringLists.get('Seized').relations.map(shown)).toEqual([
      `normal(1, ${RUNS})`,
      `normal(2.5, ${LEAK})`,
      'necessary(1, known(Wear))',
      'sufficient(1, interval(Wear, [1 5]))',
      'contradicting(1, number(Wear, >, 5))',
    ]);
    const thresholds = { establishedThreshold: 0.8, suggestedThreshold: 0.4 };
    expect(coveringLists.get('Seized')).toMatchObject({ ...thresholds, minSupport: 0.5 });
    expect(coveringLists.get('Worn bearing')).toMatchObject({ ...thresholds, minSupport: 0.2 });
  });

  test.each([
    ['Seized { Runs = Yes', 'knowledge/syntax: {'],
    ['{ Runs = Yes }', 'knowledge/syntax: {'],
    ['Seized', 'knowledge/syntax: Seized'],
    ['Seized { Signs = laek [2] }', 'term/undefined: laek -> leak'],
    ['Seized { Runs = Yes [0] }', 'knowledge/no-effect: [0]'],
    ['Seized {\nNote = ok\nRuns = Yes\n}', 'knowledge/syntax: ok\nRuns = Yes'],
    ['Seized { Runs = Yes }\n@minSupport: half', 'knowledge/invalid-value: half'],
    ['A { Runs = Yes }\nB { Runs = No }', 'portability/extension: B'],
  ])('%j has a squiggle', async (text, squiggle) => {
    expect(await squigglesOf(block('CoveringList', text))).toEqual([squiggle]);
  });
});
