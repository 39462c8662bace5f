import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { problem, type Problem } from '../markup/problem';
import type { Span } from '../markup/text';
import { didYouMean, nearest } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import { codesPoint, wikiCodes } from './codes';
import { textOf } from './inputs';
import { query, sameData, summary, type Wiki } from './memo/query';
import { settingsSchema, type Settings } from './settings-schema';

export const SETTINGS_FILE = 'knowci.json';

type Path = readonly PropertyKey[];

/** A setting that is wrong is reported and left out; the others still hold. */
const readSettings = query((wiki): { settings: Settings; problems: Problem[] } => {
  const text = textOf(wiki, SETTINGS_FILE);
  const errors: ParseError[] = [];
  const root = text.trim() === '' ? undefined : parseJson(text, errors);
  const problems = errors.slice(0, 1).map(syntaxProblem);
  if (!root) return { settings: {}, problems };

  const spanAt = (path: Path, part: 'key' | 'value'): Span => spanIn(root, path, part);
  const reportUnknown = (path: Path, noun: string, known: readonly string[]): void => {
    const key = String(path.at(-1));
    const suggestion = nearest(key, known);
    const message = `There is no ${noun} ${quoted(key)}.${didYouMean(suggestion)}`;
    problems.push(problem(wikiCodes.invalidSettings, spanAt(path, 'key'), message, suggestion && `"${suggestion}"`));
  };

  const data: unknown = getNodeValue(root);
  for (const issue of settingsSchema.safeParse(data).error?.issues.toReversed() ?? []) {
    const paths = issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path];
    for (const path of paths) {
      if (issue.code === 'unrecognized_keys') reportUnknown(path, 'setting', SETTING_NAMES);
      else {
        const subject = path.length === 0 ? SETTINGS_FILE : quoted(path.join('.'));
        problems.push(problem(wikiCodes.invalidSettings, spanAt(path, 'value'), `${subject} ${issue.message}.`));
      }
      remove(data, path);
    }
  }
  const settings = settingsSchema.safeParse(data).data ?? {};
  const codes = wiki.registry.all(codesPoint).map((code) => code.id);
  for (const id of Object.keys(settings.severity ?? {}))
    if (!codes.includes(id)) reportUnknown(['severity', id], 'diagnostic code', codes);
  return { settings, problems };
});

const SETTING_NAMES = [
  ...Object.keys(settingsSchema.shape),
  ...Object.keys(settingsSchema.shape.history.def.innerType.shape),
];

export const settingsOf = summary((wiki): Settings => readSettings(wiki).settings);

export const settingsProblems = query((wiki): readonly Problem[] => readSettings(wiki).problems, sameData);

/** Of the value at a path such as `['plugins', 0]`. */
export function spanOfSetting(wiki: Wiki, path: Path): Span {
  const root = parseJson(textOf(wiki, SETTINGS_FILE), []);
  return root ? spanIn(root, path, 'value') : { start: 0, end: 0 };
}

function spanIn(root: Node, path: Path, part: 'key' | 'value'): Span {
  const value = findNodeAtLocation(root, path as (string | number)[]) ?? root;
  const { offset, length } = (part === 'key' ? value.parent?.children?.[0] : undefined) ?? value;
  return { start: offset, end: offset + length };
}

function parseJson(text: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    // Brackets nested deeper than the stack: the parser never got to see them closed.
    if (!(error instanceof RangeError)) throw error;
    parseTree('[', errors);
    return undefined;
  }
}

function syntaxProblem({ error, offset, length }: ParseError): Problem {
  const cause = printParseErrorCode(error)
    .replace(/(?<=[a-z])[A-Z]/g, ' $&')
    .toLowerCase();
  return problem(
    wikiCodes.invalidSettings,
    { start: offset, end: offset + length },
    `This is not valid JSON: ${cause}.`,
  );
}

function remove(data: unknown, [key, ...rest]: Path): void {
  if (typeof data !== 'object' || data === null || key === undefined) return;
  if (rest.length > 0) remove(Reflect.get(data, key), rest);
  else if (Array.isArray(data)) data.splice(Number(key), 1);
  else Reflect.deleteProperty(data, key);
}
