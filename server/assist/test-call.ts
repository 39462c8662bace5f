/** Which word of a `@test` line, or of one of its `ignore` lines, the cursor is in. */
import { LEGACY_TESTS } from '../ci/dashboards/legacy-tests';
import { isComment, readTestLine, wordsOf } from '../ci/dashboards/test-line';
import { installedTests } from '../ci/installed-tests';
import { faultIn, type Parameter } from '../ci/parameters';
import type { TestDefinition } from '../ci/test';
import { sliceAt } from '../markup/text';
import type { BlockSite } from './site';

export interface TestCall {
  /** Absent on the name itself, and for a name that no test has. */
  readonly test?: TestDefinition;
  readonly selector?: string;
  readonly part: 'name' | 'object' | 'argument' | 'ignore';
  /** Those that the word may be for: an optional one yields to the next. */
  readonly parameters: readonly Parameter[];
  /** The word up to the cursor, with its opening quote. */
  readonly word: string;
}

const FIRST_WORDS = ['name', 'object'] as const;

export function testCallAt({ wiki, block, annotation, before, line }: BlockSite): TestCall | undefined {
  if (block.markup !== 'CIDashboard' || !/^(?:test|softTest|frozen)$/i.test(annotation?.name.text ?? ''))
    return undefined;
  const word = /^(?:\s*ignore\s*:|"[^"]*"|[^\s"]|\s)*?("[^"]*"?|[^\s"]*)$/i.exec(line)?.[1] ?? '';
  const written = /^\s*ignore\s*:/i.test(line) ? word.replace(/^ignore:/i, '') : word;
  const { lines, ignores } = readTestLine(sliceAt(0, before.slice(0, before.length - written.length)));
  const [name, selector, ...given] = lines.flat().map(({ text }) => text);
  if (name !== undefined && wordsOf(sliceAt(0, line)).some(isComment)) return undefined;

  const tests = installedTests(wiki);
  const test = name === undefined ? name : (tests.get(name) ?? tests.get(LEGACY_TESTS.get(name)?.name ?? ''));
  const ignored = ignores.at(-1)?.words.map(({ text }) => text);
  const part = ignored ? 'ignore' : (FIRST_WORDS[lines.flat().length] ?? 'argument');
  const all = (part === 'ignore' ? test?.ignore : part === 'argument' ? test?.parameters : []) ?? [];
  return { test, selector, part, parameters: parametersAfter(ignored ?? given, all), word: written };
}

function parametersAfter(values: readonly string[], parameters: readonly Parameter[]): readonly Parameter[] {
  const open = (from: number): readonly Parameter[] => {
    const rest = parameters.slice(parameters.at(-1)?.repeats ? Math.min(from, parameters.length - 1) : from);
    return rest.slice(0, rest.findIndex(({ optional }) => !optional) + 1 || undefined);
  };
  let next = 0;
  for (const value of values) {
    const fitting = open(next).findIndex((parameter) => faultIn(value, parameter) === undefined);
    next += Math.max(0, fitting) + 1;
  }
  return open(next);
}
