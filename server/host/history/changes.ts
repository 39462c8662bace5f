import { diffArrays, structuredPatch } from 'diff';
import type { Change } from '../../../protocol/results';
import { backgroundPacer } from '../../runtime/pause';
import { differingFiles, type Snapshot } from './snapshots';

/** Beyond this many differing lines an exact diff takes too long, and the lines are counted without their order. */
const maxEditLength = 1000;

export async function changesBetween(
  before: Snapshot,
  after: Snapshot,
  textOf: (id: string) => Promise<string | undefined>,
): Promise<Omit<Change, 'author'>[]> {
  const changes: Omit<Change, 'author'>[] = [];
  const pace = backgroundPacer();
  for (const file of differingFiles(before, after)) {
    const [old, now] = [before.get(file), after.get(file)];
    const oldText = old ? await textOf(old.id) : '';
    const newText = now ? await textOf(now.id) : '';
    const areKnown = oldText !== undefined && newText !== undefined;
    changes.push({
      file,
      page: (now ?? old)?.page ?? file,
      kind: old && now ? 'changed' : now ? 'added' : 'removed',
      ...(areKnown ? countLines(linesOf(oldText), linesOf(newText)) : { addedLines: 0, removedLines: 0 }),
      ...(old && { before: old.id }),
      ...(now && { after: now.id }),
    });
    await pace();
  }
  return changes;
}

export function unifiedDiff(before: string, after: string): string {
  const [old, now] = [linesOf(before), linesOf(after)];
  const hunks = structuredPatch('', '', before, after, '', '', { context: 2, maxEditLength })?.hunks ?? [
    {
      ...{ oldStart: 1, oldLines: old.length, newStart: 1, newLines: now.length },
      lines: [...old.map((line) => `-${line}`), ...now.map((line) => `+${line}`)],
    },
  ];
  const span = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return hunks
    .flatMap((hunk) => [
      `@@ -${span(hunk.oldStart, hunk.oldLines)} +${span(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ])
    .join('\n');
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

function countLines(before: string[], after: string[]): Pick<Change, 'addedLines' | 'removedLines'> {
  const common =
    diffArrays(before, after, { maxEditLength })?.reduce(
      (sum, part) => (part.added || part.removed ? sum : sum + part.count),
      0,
    ) ?? commonInAnyOrder(before, after);
  return { addedLines: after.length - common, removedLines: before.length - common };
}

function commonInAnyOrder(before: readonly string[], after: readonly string[]): number {
  const unused = new Map<string, number>();
  for (const line of before) unused.set(line, (unused.get(line) ?? 0) + 1);
  return after.filter((line) => {
    const left = unused.get(line) ?? 0;
    unused.set(line, left - 1);
    return left > 0;
  }).length;
}
