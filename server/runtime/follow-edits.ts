import { diffLines } from 'diff';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of the old text, and how long it is in the new one. */
interface Edit extends Span {
  readonly length: number;
}

/** Past this many changed lines, the texts count as one edit. */
const MAX_CHANGED_LINES = 500;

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

function editsBetween(before: string, after: string): Edit[] {
  const changes = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!changes) return [narrowed(0, before, after)];
  const edits: Edit[] = [];
  let offset = 0;
  let removed = '';
  let added = '';
  for (const change of [...changes, { value: '', added: false, removed: false }]) {
    if (change.removed) removed += change.value;
    else if (change.added) added += change.value;
    else {
      if (removed !== added) edits.push(narrowed(offset, removed, added));
      offset += removed.length + change.value.length;
      removed = added = '';
    }
  }
  return edits;
}

/** Without what both sides share at their start and their end. */
function narrowed(offset: number, removed: string, added: string): Edit {
  const shorter = Math.min(removed.length, added.length);
  let head = 0;
  while (head < shorter && removed[head] === added[head]) head++;
  let tail = 0;
  while (head + tail < shorter && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  return { start: offset + head, end: offset + removed.length - tail, length: added.length - head - tail };
}
