/** Every place where a markup, a plugin or a test takes a value, as the registry lists them. */
import { testsPoint } from '../../server/ci/test';
import { builtIns } from '../../server/host/built-ins';
import { markupsPoint } from '../../server/wiki/markup';
import { pluginsPoint } from '../../server/wiki/plugins';

/** What gives the slots something to work on. */
export const SURROUNDINGS = {
  'Model.txt': `!Part
%%KnowledgeBase
Model
%
%%Question
Form
- Runs [yn]
%
%%Ontology
Plants
%
%%Namespace e http://e.example/#
%%Individual e:a
%%Sparql
SELECT ?a WHERE { ?a a owl:Thing }
@name: q
%
`,
};

const CONTENTS = {
  Include: '[Model]',
  ConceptVisualization: '@concept: e:a',
  SparqlVisualization: 'SELECT ?x ?y ?z WHERE { BIND (e:a AS ?x) ?x ?y ?z }',
  Sparql: 'SELECT ?a WHERE { ?a a owl:Thing }',
  InlineSparql: 'q',
  TestCaseTable: '|| Runs\n| Yes',
  CITest: 'fail("a");',
};
const dashboard = (lines: string) => `%%CIDashboard\n@name: D\n${lines}\n%\n`;

type Slot = [name: string, page: (value: string) => string];

const markupSlots = builtIns.all(markupsPoint).flatMap(({ name, inline, annotations }): Slot[] => {
  const block = (body: string) => (inline ? `%%${name} ${body} /%\n` : `%%${name}\n${body}\n%\n`);
  return [
    [`%%${name}`, block],
    ...Object.keys(annotations)
      .filter((key) => key !== 'package')
      .map((key): Slot => [`%%${name} @${key}`, (value) => block(`${CONTENTS[name] ?? ''}\n@${key}: ${value}`)]),
  ];
});

const pluginSlots = builtIns.all(pluginsPoint).flatMap(({ name, parameters, required }) =>
  parameters.map((key): Slot => {
    const other = required && required !== key ? `${required}='Model'` : '';
    return [`[{${name} ${key}}]`, (value) => `[{${name} ${other} ${key}='${value}'}]\n`];
  }),
);

const testSlots = builtIns
  .all(testsPoint)
  .map(({ name }): Slot => [
    `@test: ${name}`,
    (value) => dashboard(`@trigger: onDemand\n@test: ${name} .* ${value}\nignore: ${value}`),
  ]);

export const SLOTS: Slot[] = [
  ...markupSlots,
  ...pluginSlots,
  ...testSlots,
  ['onSave', (value) => dashboard(`@trigger: onSave ${value}`)],
  ['onSchedule', (value) => dashboard(`@trigger: onSchedule "${value}"`)],
  ['an include', (value) => `%%Include\n# [Model#${value}]\n* [${value}|Model]\n%\n`],
  ['a link', (value) => `[${value}|Model|title='${value}'] [Model#${value}] [${value}]\n`],
  ['a style', (value) => `%%(${value}) a /%\n%%add-css ${value} /%\n`],
  ['a variable', (value) => `[{SET a='${value}'}] [{$a}] [{ALLOW view ${value}}]\n`],
  [
    'a step',
    (value) =>
      `%%TestCase\nA { Runs = ${value} : ${value}; }\n%\n%%TestCaseTable\n|| Time || Runs\n| ${value} | ${value}\n%\n`,
  ],
];
