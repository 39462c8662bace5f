/** A test line checked against the test that it names. */
import type { TestResult } from '../../../protocol/results';
import { problem, type Problem } from '../../markup/problem';
import type { Slice, Span } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { counted, quoted } from '../../runtime/words';
import { wikiCodes } from '../../wiki/codes';
import type { Wiki } from '../../wiki/memo/query';
import type { Place } from '../../wiki/places';
import { ciCodes } from '../codes';
import { installedTests } from '../installed-tests';
import { alignValues, faultIn, type Parameter } from '../parameters';
import { placeholderOf, synopsisOf, type TestDefinition } from '../test';
import { LEGACY_TESTS } from './legacy-tests';
import { isComment, readTestLine, type IgnoreLine, type TestLine, type Word } from './test-line';

export interface PlannedTest {
  /** Today's name. */
  readonly name: string;
  /** What selects the objects. */
  readonly selector: string;
  /** The selector is a name, even if it looks like a regular expression. */
  readonly literal: boolean;
  /** One for each parameter; undefined where an optional one was left out. */
  readonly values: readonly (string | undefined)[];
  readonly ignores: readonly (readonly (string | undefined)[])[];
  readonly mode: TestResult['mode'];
  readonly group?: string;
  readonly declaredAt?: Place;
  /** Why the line cannot be run. */
  readonly faults: readonly string[];
}

/** With offsets that count from wherever those of the line do. */
export interface ReadTest {
  readonly test: PlannedTest;
  readonly span: Span;
  readonly selectorSpan: Span;
  /** Those of `test.values`. */
  readonly valueSpans: readonly (Span | undefined)[];
  readonly problems: readonly Problem[];
}

/** The object and the arguments, as a result lists them. */
export function argumentsOf({ selector, values }: PlannedTest): string[] {
  return [selector, ...values].filter((value): value is string => value !== undefined && value !== '');
}

export function lineOf(test: PlannedTest): string {
  return [test.name, ...argumentsOf(test).map((value) => (/\s/.test(value) ? `"${value}"` : value))].join(' ');
}

export function planTest(wiki: Wiki, value: Slice, mode: PlannedTest['mode']): ReadTest {
  return planLine(wiki, readTestLine(value), value, mode, false);
}

/** A dashboard of 2010 names only tests, and runs each on its monitored page. */
export function planTestOnPage(wiki: Wiki, name: Slice, page: Slice): ReadTest {
  const words = [
    { ...name, quoted: false },
    { ...page, quoted: true },
  ];
  return { ...planLine(wiki, { lines: [words], ignores: [] }, name, 'normal', true), span: name };
}

function planLine(
  wiki: Wiki,
  line: TestLine,
  whole: Span,
  writtenMode: PlannedTest['mode'],
  literal: boolean,
): ReadTest {
  const problems: Problem[] = [];
  const [name = { ...whole, text: '', quoted: false }] = line.lines.flat();
  const tests = installedTests(wiki);
  const legacy = tests.has(name.text) ? undefined : LEGACY_TESTS.get(name.text);
  const definition = tests.get(legacy?.name ?? name.text);

  const written = withoutComments(line, definition, problems).slice(1);
  const isSoft = written.at(-1)?.text === 'softTest' && written.at(-1)?.quoted === false;
  if (isSoft) written.pop();
  const anchor = written[0] ?? name;
  const [selector, ...given] =
    legacy?.rewrite?.(written[0]?.text ?? '').map((text) => ({ ...anchor, text, quoted: true })) ?? written;
  const span = {
    start: name.start,
    end: Math.max(name.end, ...written.slice(-1).map((word) => word.end + Number(word.quoted))),
  };
  const values = alignValues(given, definition?.parameters ?? []);
  const ignores = line.ignores.map(({ words }) => alignValues(words, definition?.ignore ?? []));

  if (!definition) problems.push(unknownTest(name, [...tests.keys()], legacy?.name));
  else {
    if (legacy)
      problems.push(
        problem(
          wikiCodes.legacy,
          name,
          `Today's KnowWE calls this test ${legacy.name}.`,
          legacy.rewrite ? undefined : legacy.name,
        ),
      );
    const usage = `Write: ${synopsisOf(definition)}`;
    if (selector?.text) problems.push(...checkValues(values, definition.parameters ?? [], name, name.text, usage));
    else
      problems.push(
        problem(ciCodes.invalidArgument, name, `${name.text} needs a ${definition.object.noun} to test. ${usage}`),
      );
    const further = [
      ...line.ignores.flatMap((ignore, index) => checkIgnore(ignore, ignores[index] ?? [], definition)),
      ...[...written, ...line.ignores.flatMap(({ words }) => words)].flatMap(checkQuoting),
    ];
    for (const found of further) problems.push(found);
  }

  const textsOf = (words: readonly (Word | undefined)[]): (string | undefined)[] => words.map((word) => word?.text);
  const test: PlannedTest = {
    name: definition?.name ?? name.text,
    selector: selector?.text ?? '',
    literal: literal && !legacy?.rewrite,
    values: textsOf(values),
    ignores: ignores.map(textsOf),
    mode: isSoft && writtenMode === 'normal' ? 'soft' : writtenMode,
    faults: problems.filter(({ code }) => code.severity === 'error').map(({ message }) => message),
  };
  return { test, span, selectorSpan: anchor, valueSpans: values, problems };
}

/** `//` is an argument where the test still needs one, and starts a comment after that. */
function withoutComments({ lines }: TestLine, definition: TestDefinition | undefined, problems: Problem[]): Word[] {
  const needed = 2 + (definition?.parameters ?? []).filter((parameter) => !parameter.optional).length;
  const words: Word[] = [];
  for (const line of lines) {
    for (const word of line) {
      if (isComment(word) && words.length >= needed) {
        problems.push(
          problem(ciCodes.testLine, word, 'A KnowWE server reads a comment on a test line as further arguments.'),
        );
        break;
      }
      words.push(word);
    }
  }
  return words;
}

function unknownTest(name: Slice, known: readonly string[], successor: string | undefined): Problem {
  if (name.text === '') return problem(ciCodes.unknownTest, name, 'The test line is empty.');
  if (successor !== undefined)
    return problem(
      ciCodes.unknownTest,
      name,
      `${name.text} is now called ${successor}, and that test is not installed.`,
    );
  const suggestion =
    nearest(name.text, known) ?? known.find((one) => one.endsWith(`:${name.text}`) || `${one}Test` === name.text);
  const advice = suggestion === undefined ? ' "knowci tests" lists the installed ones.' : didYouMean(suggestion);
  return problem(ciCodes.unknownTest, name, `There is no test ${quoted(name.text)}.${advice}`, suggestion);
}

function checkValues(
  values: readonly (Word | undefined)[],
  parameters: readonly Parameter[],
  anchor: Span,
  subject: string,
  usage: string,
): Problem[] {
  const last = parameters.at(-1);
  const surplus = last?.repeats ? undefined : values[parameters.length];
  if (surplus) {
    const span = { start: surplus.start, end: values.at(-1)?.end ?? surplus.end };
    const message = `${subject} has ${counted(values.length - parameters.length, 'argument')} too many. Quote text that has blanks. ${usage}`;
    return [problem(ciCodes.invalidArgument, span, message)];
  }
  const missing = parameters.find((parameter, index) => !parameter.optional && !values[index]);
  if (missing) return [problem(ciCodes.invalidArgument, anchor, `${subject} lacks its ${missing.name}. ${usage}`)];
  return values.flatMap((value, index) => {
    const parameter = parameters[index] ?? last;
    const fault = value && parameter && faultIn(value.text, parameter);
    if (!value || !fault) return [];
    const meant = typeof parameter.type === 'string' ? undefined : nearest(value.text, parameter.type);
    return problem(ciCodes.invalidArgument, value, fault, meant);
  });
}

function checkIgnore(
  { keyword }: IgnoreLine,
  values: readonly (Word | undefined)[],
  { name, ignore }: TestDefinition,
): Problem[] {
  if (!ignore) return [problem(ciCodes.invalidArgument, keyword, `${name} takes no ignore lines.`)];
  return checkValues(
    values,
    ignore,
    keyword,
    'The ignore line',
    `Write: ignore: ${ignore.map(placeholderOf).join(' ')}`,
  );
}

function checkQuoting(word: Word): Problem[] {
  if (word.quoted) return [];
  if (word.text.startsWith('"'))
    return [problem(ciCodes.invalidArgument, word, 'This quote is not closed on its line.')];
  if (!/[()|]/.test(word.text)) return [];
  return [
    problem(
      ciCodes.testLine,
      word,
      'A KnowWE server cuts an unquoted argument at ( ) and |. Put it in quotes.',
      `"${word.text}"`,
    ),
  ];
}
