import { diffArrays } from 'diff';
import type { Excerpt } from '../../../protocol/dashboard';

const maxLines = 8;
const maxLineLength = 300;
/** Bounds the work: a page that was rewritten beyond this is left to the diff editor. */
const maxEditLength = 300;

export function excerpt(file: string, before: string, after: string): Excerpt {
  const lines: Excerpt['lines'][number][] = [];
  const next = { removed: 1, added: 1 };
  for (const part of diffArrays(linesOf(before), linesOf(after), { maxEditLength }) ?? []) {
    if (part.added || part.removed) {
      const kind = part.added ? 'added' : 'removed';
      for (const text of part.value) lines.push({ kind, number: next[kind]++, text: shorten(text) });
    } else {
      next.removed += part.count;
      next.added += part.count;
    }
  }
  return { file, lines: lines.slice(0, maxLines), omitted: Math.max(0, lines.length - maxLines) };
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function shorten(line: string): string {
  return line.length > maxLineLength ? `${line.slice(0, maxLineLength)}…` : line;
}
