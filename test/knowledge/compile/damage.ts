import { action, block, edge, node } from './sample';

const OPENERS = [...'( ) [ ] { } < > " \' \\ / = ! & | - + , ; . # ~ : 1 a'.split(' '), ' ', '\n', '"""', '// ', '= /'];
const WORDS = [
  ...'Runs Wear Signs leak Note Details P5 unknown AND OR NOT KNOWN[ eval( [num] [oc] &REF 😀 [!] .init'.split(' '),
  ...['Worn bearing', ' ', ' ', '\t', '\u00a0', '\n- ', '\n| ', '\nIF ', ' THEN ', '\n\n', '(1 2)', '[1 2)'],
];
const XML = [
  ...['<node fcid="s">', '</node>', '<edge>', '</edge>', '<guard>', '</guard>', '<action>', '<![CDATA[', ']]>'],
  ...['&lt;', '&quot;', '&#128512;', '&no;', '<!--', '<preview>', '<a ', 'b="', '</flowchart>', 'CALL['],
];

/** Sound blocks, with `@@` wherever another parser takes over. */
export const SAMPLES: [markup: string, text: string][] = [
  ['Question', '@@Form #1\n- Heat [num] @@{K} ~ Warm?@@\n-- < 5@@\n--- Signs (leak)\n- Kind [oc]\n-- big@@'],
  ['Solution', 'Faults@@\n- Seized ~ Stuck'],
  ['Rule', '@@\nIF @@Runs = Yes AND (Wear > @@1)\nTHEN @@Wear = (@@Wear + 1); Wear = eval(@@2)'],
  ['RuleTable', '|| If || Then\n| @@Runs = Yes | Details'],
  ['AbstractionTable', '|| Wear@@ || Runs\n| @@[1 2) | No'],
  ['CoveringList', '@@Seized { @@Runs = No [2], Wear > 1 }'],
  ['Property', '@@Runs.prompt = @@"""a"""\nSigns.abnormality = @@leak: A5\nSigns.init = leak@@'],
  ['PropertyTable', '|| Term || prompt@@\n| Runs@@ | a'],
  [
    'DiaFlux',
    `<flowchart name="F" autostart="true" @@>@@${node('s', '<start>Go@@</start>')}${action('a', '@@Runs')}${edge('s', 'a', '@@Wear &lt; 1')}</flowchart>`,
  ],
];

const xmlFor = (markup: string) => (markup === 'DiaFlux' ? XML : []);

export const piecesFor = (markup: string) => [...OPENERS, ...WORDS, ...xmlFor(markup)];

/** For each opener at each `@@`, the block with a run of that opener there. */
export function runsIn(markup: string, sample: string) {
  const parts = sample.split('@@');
  return [...OPENERS, 'NOT ', 'a.prompt="""a"""', ...xmlFor(markup)].flatMap((opener) =>
    parts.slice(1).map((_, at) => ({
      name: `${markup} ${at + 1} ${JSON.stringify(opener)}`,
      text: (length: number) => block(markup, parts.toSpliced(at + 1, 0, opener.repeat(length)).join('')),
    })),
  );
}
