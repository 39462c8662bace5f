/** Reads what stands between `[{` and `}]`: plugins, variables, page attributes and access rules. */
import { quoted } from '../runtime/words';
import { syntaxCodes } from './codes';
import { problem, type Problem } from './problem';
import { sliceAt, split, subSlice, trimmed, type Slice, type Span } from './text';
import type { AccessRule, PageAttribute, Parameter, Plugin, Variable } from './tree';

export function readDirective(inside: Slice, problems: Problem[]): Plugin | Variable | PageAttribute | AccessRule {
  const span = { start: inside.start - 2, end: inside.end + 2 };
  if (inside.text.startsWith('$')) return { kind: 'variable', ...span, name: trimmed(subSlice(inside, 1)) };
  if (/^(?:ALLOW|DENY)\b/.test(inside.text)) return readAccessRule(inside, span);
  if (/^SET\b/.test(inside.text)) return readAttribute(subSlice(inside, 3), span, problems);
  return readPlugin(inside, span, problems);
}

/** The name without its Java package. */
export function pluginName(plugin: Plugin): string {
  return plugin.name.text.slice(plugin.name.text.lastIndexOf('.') + 1);
}

export function parameterValue(plugin: Plugin, name: string): Slice | undefined {
  return plugin.parameters.findLast((parameter) => parameter.name.text === name)?.value;
}

/** The first word, and what follows it. */
function firstWord(slice: Slice, word = /^\S*/): [Slice, Slice] {
  const text = trimmed(slice);
  const length = word.exec(text.text)?.[0].length ?? 0;
  return [subSlice(text, 0, length), subSlice(text, length)];
}

function readAccessRule(inside: Slice, span: Span): AccessRule {
  const [keyword, rest] = firstWord(inside);
  const [action, list] = firstWord(rest);
  const names = split(list, ',').map(trimmed);
  return { kind: 'access', ...span, keyword, action, names: names.filter((name) => name.text !== '') };
}

function readAttribute(assignment: Slice, span: Span, problems: Problem[]): PageAttribute {
  const equals = assignment.text.indexOf('=');
  if (equals < 0) {
    problems.push(problem(syntaxCodes.pluginParameter, span, "SET needs a name and a value: [{SET name='value'}]."));
    return { kind: 'attribute', ...span, name: trimmed(assignment), value: sliceAt(assignment.end, '') };
  }
  const written = trimmed(subSlice(assignment, equals + 1));
  const value = /^(['"]).*\1$/s.test(written.text) ? subSlice(written, 1, -1) : written;
  return { kind: 'attribute', ...span, name: trimmed(subSlice(assignment, 0, equals)), value };
}

function readPlugin(inside: Slice, span: Span, problems: Problem[]): Plugin {
  const bodyGap = /\n[^\S\n]*\n/.exec(inside.text);
  const head = subSlice(inside, 0, bodyGap?.index);
  const body = bodyGap ? subSlice(inside, bodyGap.index + bodyGap[0].length) : undefined;
  const [name, rest] = firstWord(without(head, /^\s*INSERT\s/), /^[^\s,]*/);
  const plugin = { kind: 'plugin', ...span, name, body, children: [] } as const;
  if (name.text !== 'KnowWEPlugin')
    return { ...plugin, parameters: readParameters(without(rest, /^\s*WHERE\s/), problems) };
  const parts = split(rest, ',').map((part) => firstWord(part, /^[^\s=]*/));
  const parameters = parts.map(([key, value]) => ({ name: key, value: trimmed(without(value, /^\s*=/)) }));
  return { ...plugin, handler: parameters[0]?.name, parameters };
}

function without(slice: Slice, prefix: RegExp): Slice {
  return subSlice(slice, prefix.exec(slice.text)?.[0].length ?? 0);
}

/** A server reads words as keys and values by turns, so the `=` may be missing. */
const PARAMETER =
  /([\p{L}\p{N}_.-]+)(?:(?:\s*=\s*|\s+(?![\p{L}\p{N}_.-]+\s*=))(?:(['"])([^\n]*?)(?:(?<!(?<!\\)\\)(\2)|$)|([^\s,]*)))?/dgmu;

function readParameters(list: Slice, problems: Problem[]): Parameter[] {
  const parameters: Parameter[] = [];
  for (const match of list.text.matchAll(PARAMETER)) {
    const { 0: whole, 1: key = '', 2: quote, 3: inQuotes, 4: closingQuote, 5: bare } = match;
    const name = sliceAt(list.start + match.index, key);
    const [from, to] = match.indices?.[3] ?? match.indices?.[5] ?? [0, 0];
    const value = subSlice(list, from, to);
    const written = { start: value.start - (quote ? 1 : 0), end: name.start + whole.length };
    if (inQuotes === undefined && !bare) {
      problems.push(
        problem(
          syntaxCodes.pluginParameter,
          name,
          `${quoted(key)} has no value. Write name='value', with single quotes around several words.`,
        ),
      );
      continue;
    }
    if (quote && !closingQuote) {
      problems.push(
        problem(syntaxCodes.pluginParameter, written, `The value of ${quoted(key)} has no closing quote on its line.`),
      );
    } else if (quote === '"' || (bare && /[^\p{L}\p{N}.-]/u.test(bare))) {
      const mended = `'${value.text.replaceAll("'", "\\'")}'`;
      problems.push(
        problem(
          syntaxCodes.pluginQuoting,
          written,
          `A server reads the value of ${quoted(key)} only in single quotes.`,
          mended,
        ),
      );
    }
    parameters.push({ name, value: quote ? { ...value, text: unescaped(value.text) } : value });
  }
  return parameters;
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/g, (_, character: string) => ({ n: '\n', t: '\t' })[character] ?? character);
}
