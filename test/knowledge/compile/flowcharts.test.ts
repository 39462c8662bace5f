import { expect, test } from 'vitest';
import { action, block, compiled, edge, flowchart, knowledgeOf, node, shown, squigglesOf, wikiWith } from './sample';

const START = node('s', '<start>Start</start>');
const EXIT = node('x', '<exit>Done</exit>');
const SUB = flowchart('Check &amp; fill', START, EXIT, edge('s', 'x'));
const guarded = (guard: string) => flowchart('Main', START, EXIT, edge('s', 'x', guard)) + SUB;

test('every kind of node compiles, among comments, previews and unknown elements', async () => {
  const { flowcharts } = await compiled(
    flowchart(
      'Main',
      '<!-- <node fcid="old"></node> -->',
      node('s', '<position left="10" top="20"/><start>Caf&eacute; &#228;</start><colour>red</colour>'),
      action('a', 'ALWAYS[Runs]'),
      action('b', '"Worn bearing" = P7'),
      action('c', 'call["Check & fill"(Start)]'),
      node('d', '<decision>Wear</decision>'),
      node('e', '<snapshot>Keep</snapshot>'),
      node('f', '<comment>1 &lt; 2</comment>'),
      EXIT,
      edge('s', 'a'),
      edge('a', 'b', '<![CDATA[NOT(KNOWN["Runs"])]]>'),
      edge('c', 'd', '<![CDATA[IS_ACTIVE["Check & fill"(Done)]]]>'),
      edge('c', 'e', 'processed["Check &amp; fill"]'),
      edge('d', 'f', 'Wear &lt;= 5'),
      edge('d', 'x', 'Wear < 2'),
      '<preview mimetype="text/html"><![CDATA[<div><node></div>]]></preview>',
    ) + SUB,
  );
  const { nodes, edges } = flowcharts.get('Main');
  expect(nodes.map(({ kind, label }) => `${kind} ${label}`)).toEqual([
    ...['start Café ä', 'action Runs', 'action Worn bearing = P7', 'call Check & fill (Start)'],
    ...['decision Wear', 'snapshot Keep', 'comment 1 < 2', 'exit Done'],
  ]);
  expect(nodes[0].position).toEqual({ x: 10, y: 20 });
  expect(edges.map(({ guard }) => guard && shown(guard))).toEqual([
    ...[undefined, 'not(known(Runs))', 'exit(Check & fill, Done)', 'processed(Check & fill)'],
    ...['number(Wear, <=, 5)', 'number(Wear, <, 2)'],
  ]);
});

test.each([
  ['<![CDATA[ "Signs" = "laek" ]]>', 'term/undefined: "laek" -> "leak"'],
  ['Wear &lt; 5 &amp; Wear &gt; 1 &amp; Signs = laek', 'term/undefined: laek -> leak'],
  ['&quot;Sings&quot; = leak', 'term/undefined: &quot;Sings&quot; -> "Signs"'],
  ['Wear &#60; l&ouml;w', 'knowledge/wrong-type: l&ouml;w'],
  ['Wear &lt;', 'knowledge/syntax: &lt;'],
  ['PROCESSED["Check &amp; fil"]', 'term/undefined: "Check &amp; fil" -> "Check &amp; fill"'],
  ['<![CDATA[IS_ACTIVE["Check & fill"(Doen)]]]>', 'term/undefined: Doen -> Done'],
  ['<![CDATA[IS_ACTIVE[Main(Start)]]]>', 'term/undefined: Start'],
  ['<![CDATA[PROCESSED[Runs]]]>', 'knowledge/wrong-kind: Runs'],
])('the guard %j is an error, and its edge is left out', async (guard, squiggle) => {
  expect(await squigglesOf(guarded(guard))).toEqual([squiggle]);
  expect(knowledgeOf(wikiWith(guarded(guard))).flowcharts.get('Main').edges).toEqual([]);
});

test.each([
  [action('a', 'Worn baring = P7'), 'term/undefined: Worn baring -> Worn bearing'],
  [action('a', 'CALL[Main(Strat)]'), 'term/undefined: Strat -> Start'],
  [action('a', 'CALL[Main]'), 'knowledge/syntax: CALL[Main]'],
  [action('a', 'CALL[main(Start)]'), 'portability/extension: main -> Main'],
  [node('a', '<decision>Waer</decision>'), 'term/undefined: Waer -> Wear'],
  [node('a', ''), 'knowledge/syntax: a'],
  [node('s', '<comment>again</comment>'), 'flowchart/xml: s'],
  ['<node fcid="a"><comment>open</comment>', 'flowchart/xml: <node'],
  [node('a', '<action><![CDATA[Runs</action>'), 'flowchart/xml: <![CDATA['],
  [edge('s', 'nowhere'), 'flowchart/edge: nowhere'],
  [action('a', 'Runs') + edge('a', 's'), 'flowchart/edge: s'],
  [action('a', 'Runs') + edge('x', 'a'), 'flowchart/edge: x'],
  [action('a', 'CALL[Main(Start)]') + edge('a', 'x'), 'flowchart/edge: a-x'],
])('%j has a squiggle', async (part, squiggle) => {
  expect(await squigglesOf(flowchart('Main', START, EXIT, part))).toEqual([squiggle]);
});

test('a flowchart needs a name of its own, and one must start by itself', async () => {
  expect(await squigglesOf(SUB + SUB)).toEqual(['knowledge/conflict: Check &amp; fill']);
  expect(await squigglesOf(flowchart(''))).toEqual(['flowchart/xml: <flowchart']);
  expect(await squigglesOf(SUB.replace('true', 'false'))).toEqual(['flowchart/no-autostart: Check &amp; fill']);
  expect(await squigglesOf(SUB.replace('true', 'TRUE') + block('DiaFlux'))).toEqual([]);
});

test('only an edge can test a flowchart', async () => {
  expect(await squigglesOf(flowchart('Main') + block('Rule', 'IF PROCESSED[Main] THEN Details'))).toEqual([
    'knowledge/syntax: PROCESSED[Main]',
  ]);
});
