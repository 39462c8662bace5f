import { didYouMean, nearest } from '../runtime/nearest';
import { Pattern } from '../runtime/pattern';
import { listed, quoted } from '../runtime/words';

export interface Parameter {
  readonly name: string;
  readonly description: string;
  /** A list is an enumeration, matched in any letter case. */
  readonly type: 'text' | 'regex' | 'number' | 'percentage' | readonly string[];
  readonly optional?: boolean;
  /** Only for the last parameter. */
  readonly repeats?: boolean;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Why the text is no value for the parameter, if it is not. */
export function faultIn(text: string, { name, type }: Parameter): string | undefined {
  if (type === 'text') return text.trim() === '' ? `The ${name} is empty.` : undefined;
  if (type === 'number') return NUMBER.test(text) ? undefined : `The ${name} must be a number, not ${quoted(text)}.`;
  if (type === 'percentage') {
    return NUMBER.test(text.replace(/%$/, ''))
      ? undefined
      : `The ${name} must be a percentage such as 25% or 0.25, not ${quoted(text)}.`;
  }
  if (type === 'regex') {
    const fault = Pattern.problemWith(text);
    return fault && `${quoted(text)} is not a regular expression: ${fault}.`;
  }
  if (type.some((value) => value.toLowerCase() === text.toLowerCase())) return undefined;
  return `The ${name} must be ${listed(type, 'or')}, not ${quoted(text)}.${didYouMean(nearest(text, type))}`;
}

/** The values of a test or `ignore` line, by the names of their parameters. Each is undefined where it was left out. */
export class Arguments {
  private readonly patterns = new Map<string, Pattern | undefined>();

  constructor(
    private readonly parameters: readonly Parameter[],
    /** One for each parameter, and any further ones for the last. */
    readonly values: readonly (string | undefined)[],
  ) {}

  /** An enumeration's value comes in its declared spelling. */
  text(name: string): string | undefined {
    const index = this.parameters.findIndex((parameter) => parameter.name === name);
    const type = this.parameters[index]?.type;
    if (type === undefined) throw new Error(`The test has no parameter "${name}".`);
    const value = this.values[index];
    return typeof type === 'string' ? value : type.find((allowed) => allowed.toLowerCase() === value?.toLowerCase());
  }

  /** A percentage comes as a fraction. */
  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseFloat(text) / (text.endsWith('%') ? 100 : 1);
  }

  /** Also undefined for a text parameter whose value is not a regular expression. */
  pattern(name: string, options: { readonly ignoreCase?: boolean } = {}): Pattern | undefined {
    const key = `${name} ${String(options.ignoreCase)}`;
    if (!this.patterns.has(key)) {
      const text = this.text(name);
      const isValid = text !== undefined && Pattern.problemWith(text) === undefined;
      this.patterns.set(key, isValid ? new Pattern(text, options) : undefined);
    }
    return this.patterns.get(key);
  }
}

/** Lines the values up with the parameters. An optional parameter that a value does not fit yields to a later one. */
export function alignValues<T extends { readonly text: string }>(
  values: readonly T[],
  parameters: readonly Parameter[],
): (T | undefined)[] {
  const aligned: (T | undefined)[] = [];
  for (const [position, value] of values.entries()) {
    const room = parameters.length - (values.length - position);
    const fitting = parameters.findIndex(
      (parameter, index) => index >= aligned.length && index <= room && faultIn(value.text, parameter) === undefined,
    );
    while (aligned.length < fitting && parameters[aligned.length]?.optional) aligned.push(undefined);
    aligned.push(value);
  }
  return aligned;
}
