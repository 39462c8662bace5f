/** The source line of a finding, cut down to what fits a screen. */
import type { FileRange } from '../../../protocol/results';
import { harmless } from './harmless';
import type { ReportContext } from './report';

/** The parts are harmless text, with blanks for tabs. */
export interface Excerpt {
  /** Counted from 1. */
  readonly line: number;
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

export type ExcerptReader = (place: Partial<FileRange>) => Excerpt | undefined;

const maxLength = 110;
const maxMarked = 70;

export function excerptReader({ pageIn }: ReportContext): ExcerptReader {
  const files = new Map<string, readonly string[] | undefined>();
  return ({ file, range }) => {
    if (file === undefined || !range) return undefined;
    if (!files.has(file)) files.set(file, pageIn(file)?.text.split('\n'));
    const text = files.get(file)?.[range.start.line];
    if (!text?.trim()) return undefined;
    const start = Math.min(range.start.character, text.length);
    const fullEnd = range.end.line > range.start.line ? text.length : range.end.character;
    const end = boundary(text, Math.max(start, Math.min(fullEnd, text.length, start + maxMarked)));
    const room = maxLength - (end - start);
    const from = boundary(text, Math.max(0, start - Math.max(room >> 1, room - (text.length - end))));
    const to = boundary(text, Math.min(text.length, from + maxLength));
    return {
      line: range.start.line + 1,
      before: (from > 0 ? '…' : '') + shown(text.slice(from, start)),
      marked: shown(text.slice(start, end)),
      after: shown(text.slice(end, to)) + (to < text.length ? '…' : ''),
    };
  };
}

const shown = (text: string): string => harmless(text).replaceAll('\t', '    ');

/** Never between the halves of a surrogate pair. */
const boundary = (text: string, index: number): number =>
  (text.codePointAt(index - 1) ?? 0) > 0xffff ? index + 1 : index;
