/** Writes the `ignore` lines that leave out one finding. */
import { writeWord } from './dashboards/test-line';
import { gistOf } from './gist';

/** A regular expression for this very text. A test line has no way to write a quote or a line break, but this has. */
export function exactly(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replaceAll('"', '\\x22')
    .replaceAll('\n', '\\n');
}

/** For a test whose `ignore` lines are searched for in its messages. A dot reads better than an escaped quote. */
export function ignoringMessage(message: string): string[] {
  return [gistOf(message).replace(/\.$/, '').split('"').map(exactly).join('.')];
}

/** What stands after `ignore:`; undefined if a value cannot be written there. */
export function writeIgnoreLine(values: readonly string[]): string | undefined {
  if (values.some((value) => /["\n]/.test(value))) return undefined;
  return values.map(writeWord).join(' ');
}
