/** Options and value parsers that several commands have. */
import { InvalidArgumentError } from 'commander';

export const wikiOption = ['--wiki <dir>', 'the wiki folder (default: the current folder)'] as const;
export const outOption = ['--out <file>', 'write the result to a file instead of standard output'] as const;
export const ontologyOption = ['--ontology <name>', 'the ontology, where there are several'] as const;

/** For an option that may be given more than once. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function positiveNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}
