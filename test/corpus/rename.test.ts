import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { pathAfter, withEdits } from '../../server/symbols/rename/plan';
import { planRename } from '../../server/symbols/rename/rename';
import { tryRename } from '../../server/symbols/rename/trial';
import { textOf } from '../../server/wiki/inputs';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';
import { renameable } from '../symbols/renameable';
import { corpus, corpusWikis } from './corpus';

const SAMPLES = 6;

function filesIn(root: string) {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? join(entry.parentPath, entry.name) : [],
  );
  return Object.fromEntries(paths.map((path) => [relative(root, path).replaceAll('\\', '/'), readFileSync(path)]));
}

async function faultsOf(wiki: MemoryWiki) {
  const faults = (await wiki.diagnostics()).filter(({ severity }) => severity === 'error' || severity === 'warning');
  return faults.map(({ code, range }) => `${code} in line ${range.start.line}`).sort();
}

test.each(corpusWikis)(
  'symbols of each kind in %s can be renamed, and no fault comes or goes',
  async (name) => {
    const files = filesIn(join(corpus, name));
    const wiki = memoryWiki(files);
    const expected = await faultsOf(wiki);
    const symbols = await renameable(wiki);
    expect(symbols).not.toEqual([]);
    for (const kind of new Set(symbols.map((symbol) => symbol.kind))) {
      const ofKind = symbols.filter((symbol) => symbol.kind === kind);
      for (const symbol of ofKind.filter((_, index) => index % Math.ceil(ofKind.length / SAMPLES) === 0)) {
        const newName = kind === 'attachment' ? `Zebra-${symbol.name}` : 'Zebra';
        const plan = await wiki.read((database) => planRename(database, [symbol], newName));
        await tryRename(wiki.database, plan);
        const renamed = Object.entries(files).map(([file, bytes]) => [
          pathAfter(plan.moves, file),
          plan.edits.has(file) ? withEdits(textOf(wiki.database, file), plan.edits.get(file)) : bytes,
        ]);
        const after = memoryWiki(Object.fromEntries(renamed));
        expect(await faultsOf(after), `${kind} ${symbol.name}`).toEqual(expected);
        after.database.dispose();
      }
    }
  },
  600_000,
);
