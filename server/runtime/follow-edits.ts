import { diffLines, diffWordsWithSpace, type ChangeObject } from 'diff';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of the old text, and how long it is in the new one. */
interface Edit extends Span {
  readonly length: number;
}

interface Stretch {
  readonly offset: number;
  readonly removed: string;
  readonly added: string;
}

/** Past this many changed lines or words, a stretch counts as one edit. */
const MAX_DIFFERENCES = 300;

/** Says where a span of `before` is in `after`. One that was itself edited is not `intact`. */
export function followEdits(before: string, after: string): (span: Span) => Span & { intact: boolean } {
  const edits = before === after ? [] : editsBetween(before, after);
  return ({ start, end }) => {
    const moved = (offset: number, side: 'start' | 'end'): number => {
      let shift = 0;
      for (const edit of edits) {
        if (offset < edit.start || (offset === edit.start && (side === 'end' || edit.end > edit.start))) break;
        if (offset < edit.end) return edit.start + shift + (side === 'end' ? edit.length : 0);
        shift += edit.length - (edit.end - edit.start);
      }
      return offset + shift;
    };
    const newStart = moved(start, 'start');
    return {
      start: newStart,
      end: Math.max(newStart, moved(end, 'end')),
      intact: !edits.some((edit) => edit.start < end && edit.end > start),
    };
  };
}

/** By lines, and then by words inside each changed stretch of lines. */
function editsBetween(before: string, after: string): Edit[] {
  const options = { maxEditLength: MAX_DIFFERENCES };
  return stretches(diffLines(before, after, options), { offset: 0, removed: before, added: after })
    .flatMap((lines) => stretches(diffWordsWithSpace(lines.removed, lines.added, options), lines))
    .map(narrowed);
}

/** The runs of removed and added text in a diff of `whole`; `whole` itself where the diff gave up. */
function stretches(changes: readonly ChangeObject<string>[] | undefined, whole: Stretch): Stretch[] {
  if (!changes) return [whole];
  const found: Stretch[] = [];
  let { offset } = whole;
  let removed = '';
  let added = '';
  for (const change of [...changes, { value: '', added: false, removed: false }]) {
    if (change.removed) removed += change.value;
    else if (change.added) added += change.value;
    else {
      if (removed !== added) found.push({ offset, removed, added });
      offset += removed.length + change.value.length;
      removed = added = '';
    }
  }
  return found;
}

/** Without what both sides share at their start and their end. */
function narrowed({ offset, removed, added }: Stretch): Edit {
  const shorter = Math.min(removed.length, added.length);
  let head = 0;
  while (head < shorter && removed[head] === added[head]) head++;
  let tail = 0;
  while (head + tail < shorter && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  return { start: offset + head, end: offset + removed.length - tail, length: added.length - head - tail };
}
