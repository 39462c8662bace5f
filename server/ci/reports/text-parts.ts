/** Pieces of the reports for a terminal. Each gives lines, and makes users' text harmless on the way. */
import type { Colors } from 'picocolors/types';
import type { Change, Related, Severity, Status } from '../../../protocol/results';
import { aligned, widthOf } from './columns';
import type { Excerpt } from './excerpt';
import { harmless, oneLine } from './harmless';
import { omitted, placeOf, shownLimit } from './wording';

export type Paint = (text: string) => string;

export function paintFor(level: Status | Severity, colors: Colors): Paint {
  if (level === 'success') return colors.green;
  if (level === 'error' || level === 'failure') return colors.red;
  if (level === 'warning' || level === 'aborted') return colors.yellow;
  return colors.cyan;
}

export function indented(lines: readonly string[], depth: number): string[] {
  return lines.map((line) => line && ' '.repeat(depth) + line);
}

export function joined(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

/** Later lines of the message are indented, so that none can pass for a line of the report. */
export function messageLines(head: string, message: string, tail = ''): string[] {
  const [first = '', ...rest] = harmless(message.trimEnd()).split('\n');
  return [head + first + tail, ...indented(rest, 4)];
}

export function excerptLines(excerpt: Excerpt | undefined, paint: Paint, colors: Colors): string[] {
  if (!excerpt) return [];
  const { line, before, marked, after } = excerpt;
  const number = String(line).padStart(5);
  const underline = ' '.repeat(widthOf(before)) + paint('^'.repeat(Math.max(1, widthOf(marked))));
  return [
    `${colors.dim(`${number} │`)} ${before}${marked}${after}`,
    `${colors.dim(`${' '.repeat(number.length)} │`)} ${underline}`,
  ];
}

export function relatedLines(related: readonly Related[] | undefined, colors: Colors): string[] {
  const places = (related ?? []).map((other) => `see ${placeOf(other) ?? ''}: ${other.message}`);
  return indented(
    places.slice(0, 10).map((line) => colors.dim(oneLine(line))),
    6,
  );
}

export function changeLines(changes: readonly (Change & { readonly diff?: string })[], colors: Colors): string[] {
  const shown = changes.slice(0, shownLimit);
  const rows = aligned(
    shown.map(({ kind, page, addedLines, removedLines, author }) =>
      [kind, page, `+${addedLines}`, `-${removedLines}`, author].map(oneLine),
    ),
  );
  const lines = rows.flatMap(([kind, page, added, removed, author], index) => [
    [colors.dim(kind), page, `${colors.green(added)} ${colors.red(removed)}`, author].join('  '),
    ...indented(diffLines(shown[index]?.diff, colors), 2),
  ]);
  const rest = omitted(changes.length, 'change');
  return rest ? [...lines, colors.dim(rest)] : lines;
}

function diffLines(diff: string | undefined, colors: Colors): string[] {
  const paints: Record<string, Paint> = { '+': colors.green, '-': colors.red, '@': colors.cyan };
  return diff
    ? harmless(diff)
        .split('\n')
        .map((line) => paints[line.charAt(0)]?.(line) ?? line)
    : [];
}
