/** When each page was last changed, for the lists of recent changes. */
import type { PageChange } from '../render/document/renderers';
import { Pending } from '../wiki/memo/background';
import type { Wiki } from '../wiki/memo/query';
import { pagesOf } from '../wiki/pages';
import { statInside } from './read-inside';
import { pageVersions } from './versions';

/** Each may cost a call of git, so only the files that were written last are asked about. */
const MAX_PAGES = 300;
const AT_ONCE = 8;

/** Reads nothing until it is first called, and then throws Pending until it knows. */
export function pageChanges(wiki: Wiki, root: string): () => readonly PageChange[] {
  let known: readonly PageChange[] | Error | undefined;
  let reading: Promise<void> | undefined;
  return () => {
    if (known instanceof Error) throw known;
    if (known) return known;
    reading ??= readChanges(
      root,
      pagesOf(wiki).map(({ file }) => file),
    ).then(
      (changes) => void (known = changes),
      (cause: unknown) => void (known = new Error("the pages' versions cannot be read.", { cause })),
    );
    throw new Pending(reading);
  };
}

async function readChanges(root: string, files: readonly string[]): Promise<PageChange[]> {
  const written = await Promise.all(
    files.map(async (file) => ({ file, date: (await statInside(root, file))?.mtime ?? new Date(0) })),
  );
  const newestFirst = (a: PageChange, b: PageChange): number => b.date.getTime() - a.date.getTime();
  const waiting = written.sort(newestFirst).slice(0, MAX_PAGES);
  const changes: PageChange[] = [];
  while (waiting.length > 0) {
    const batch = waiting.splice(0, AT_ONCE).map(async ({ file, date }) => {
      const [newest] = await pageVersions(root, file);
      return { file, date: new Date(newest?.date ?? date), author: newest?.author, note: newest?.changeNote };
    });
    changes.push(...(await Promise.all(batch)));
  }
  return changes.sort(newestFirst);
}
