import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Fix } from '../../server/fixes/fix';
import { fixesFor } from '../../server/fixes/fixes';
import { unratedProblemsOf } from '../../server/wiki/diagnostics';
import { textOf } from '../../server/wiki/inputs';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';

export function loadWiki(folder: string) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return memoryWiki(
    Object.fromEntries(paths.map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path)])),
  );
}

/** Returns what undoes it. */
function apply(wiki: MemoryWiki, { edits, newPage }: Fix) {
  const before = edits.map(({ file }) => [file, wiki.files.get(file)] as const);
  for (const { file, start, end, text } of edits.toReversed().toSorted((a, b) => b.start - a.start)) {
    const old = textOf(wiki.database, file);
    wiki.write(file, old.slice(0, start) + text + old.slice(end));
  }
  if (newPage) wiki.write(newPage.file, newPage.text);
  return () => {
    for (const [file, content] of before) wiki.write(file, content);
    if (newPage) wiki.remove(newPage.file);
  };
}

/** Tries each fix of the problems in these files. Tells of those that leave their problem, or add another. */
export async function tryFixes(wiki: MemoryWiki, files: readonly string[]) {
  const problems = async () =>
    (await wiki.diagnostics()).map(({ file, code, message }) => ({ kind: `${file} ${code}`, message }));
  const before = await problems();
  const countIn = (list: typeof before, kind: string) => list.filter((one) => one.kind === kind).length;
  const faults: string[] = [];
  let tried = 0;
  for (const file of files) {
    for (const problem of await wiki.read((database) => unratedProblemsOf(database, file))) {
      const { start, end, message, replacement: text } = problem;
      const own = `${file} ${problem.code.id}`;
      const fixes = await wiki.read((database) => fixesFor(database, { ...problem, file }));
      if (text !== undefined) fixes.push({ title: text, edits: [{ file, start, end, text }] });
      else if (message.includes('Did you mean') && !fixes.some(({ isPreferred }) => isPreferred))
        faults.push(`${own} has no replacement: ${message}`);
      for (const fix of fixes) {
        const undo = apply(wiki, fix);
        const after = await problems();
        undo();
        tried++;
        const added = after.filter(({ kind }) => countIn(after, kind) > countIn(before, kind));
        if (added.length > 0 || countIn(after, own) >= countIn(before, own))
          faults.push(`${own}, ${fix.title}: ${added.map((one) => one.message).join(' ')}`);
      }
    }
  }
  return { tried, faults };
}
