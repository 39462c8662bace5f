import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeTable } from '../../../server/knowledge/cases/write-table';
import { writeName } from '../../../server/knowledge/syntax/names';
import { memoryWiki } from '../../support/memory-wiki';
import { block, compile, TERMS } from '../inference/consult';

const soup = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }).map((chosen) => chosen.join(''));

const WIKI_PIECES = [
  ...'{ } ; : , ( ) [ ] = | || " \\ ~ // - ##### a m n d S x 1 5s Time Checks established UNKNOWN AND 😀'.split(' '),
  ...[' ', '\n', '\n|', 'One { ', 'a = x', 'S (established)', '\n|| a || Checks\n', '\n@prefix: Main/One\n'],
];
const XML_PIECES = [
  ...[
    '<Finding Question="a" Answer="x"/>',
    '<Finding Question="m" Answer="x#####&amp;"/>',
    '<Finding/>',
    '&',
    '<',
    '"',
  ],
  ...[
    '<Solution Name="S" Rating="P9"/>',
    '<ExpectedFinding Question="note" Matches="("/>',
    '<Check type="Condition"/>',
  ],
  ...['<Check type="Condition"><Condition type="and"/></Check>', '<Check objectName="d" value="99999999999999999"/>'],
];

const attached = soup(XML_PIECES).map((items) => ({
  'Main.txt': block('TestCaseSTC', '@file: c.xml'),
  'Main-att/c.xml': `<TestCase><TestCaseEntry><Checks>${items}</Checks></TestCaseEntry></TestCase>`,
}));
const written = fc
  .tuple(fc.constantFrom('TestCase', 'TestCaseTable'), soup(WIKI_PIECES))
  .map(([markup, text]) => ({ 'Main.txt': block(markup, text) }));

test('any text is read without a crash, and a case with an error never passes', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(written, written, attached), async (files) => {
      const wiki = memoryWiki({ ...files, 'Model.txt': block('KnowledgeBase', 'Model') + TERMS });
      const diagnostics = await wiki.diagnostics();
      expect(diagnostics.filter(({ code }) => code === 'internal/error')).toEqual([]);
      const { status, findings, objects } = await wiki.test('TestCase .* Model');
      expect(findings.filter(({ message }) => message.includes('could not finish'))).toEqual([]);
      if (
        objects.total > 0 &&
        diagnostics.some(({ code, severity }) => severity === 'error' && /^(?:case|term|knowledge)\//.test(code))
      )
        expect(['failure', 'error']).toContain(status);
    }),
    { seed: 4, numRuns: 500 },
  );
});

const AWKWARD = ['Name', 'time', 'Checks', '-', 'UNKNOWN', 'Undefined', 'MaU', '-?-', '5', 'P7', 'established', 'a, b'];
const awkward = fc.oneof(
  fc.constantFrom(...AWKWARD),
  soup(['a', 'Ö', ' b', '|', '"', '\\', '[', ']', '~', ',', '=', '#####', ' AND c', '//', '%', '@']).map((text) =>
    `w${text.slice(0, 8)}`.trim(),
  ),
);

test('a saved consultation has no squiggle and passes, whatever its names are', async () => {
  const names = fc.uniqueArray(awkward, { minLength: 6, maxLength: 6, selector: (name) => name.toLowerCase() });
  await fc.assert(
    fc.asyncProperty(names, async ([many, text, derived, solution, one, other]) => {
      const [first, second] = [one, other].map((name) => writeName(name, 'value'));
      const choices = [`-- ${first}`, `-- ${second}`];
      const { wiki, base } = compile(
        block('Question', 'Form', `- ${writeName(many)} [mc]`, ...choices, `- ${writeName(text)} [text]`) +
          block('Question', 'Form', `- ${writeName(derived)} [oc]`, ...choices) +
          block('Solution', writeName(solution)) +
          block(
            'Rule',
            `IF ${writeName(many)} = ${first}`,
            `THEN ${writeName(solution)} = P7; ${writeName(derived)} = ${second}`,
          ),
      );
      const answers = [
        { question: many, value: { kind: 'choices', choices: [one] } },
        { question: many, value: undefined },
        { question: text, value: { kind: 'text', text: other } },
        { question: many, value: { kind: 'choices', choices: [other, one] } },
      ];
      wiki.write('Saved.txt', writeTable(base, answers, [['name', 'Saved']]));
      expect(await wiki.squiggles()).toEqual([]);
      expect((await wiki.test('TestCase Saved Main')).findings).toEqual([]);
      wiki.edit('Main.txt', ' = P7;', ' = P3;');
      expect((await wiki.test('TestCase Saved Main')).findings).toHaveLength(2);
    }),
    { seed: 4, numRuns: 150 },
  );
});
