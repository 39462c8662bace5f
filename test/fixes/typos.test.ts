import { join } from 'node:path';
import { expect, test } from 'vitest';
import { occurrencesOf } from '../../server/symbols/occurrences';
import { blockNodesOf } from '../../server/wiki/blocks';
import { textOf } from '../../server/wiki/inputs';
import { pagesOf } from '../../server/wiki/pages';
import { loadWiki, tryFixes } from './trying';

test('for a typo in any kind of name, in any markup of the example wiki, each fix mends it and adds nothing', async () => {
  const wiki = loadWiki(join(import.meta.dirname, '../../examples/wiki'));
  const seen = new Set<string>();
  const faults: string[] = [];
  let tried = 0;
  for (const { file } of await wiki.read(pagesOf)) {
    const text = textOf(wiki.database, file);
    const blocks = [...blockNodesOf(wiki.database, file).values()];
    for (const { start, end, role, symbol } of await wiki.read((database) => occurrencesOf(database, file))) {
      const markup = blocks.find((node) => node.start <= start && start < node.end)?.block.markup;
      const kind = [markup, symbol.kind, text[start - 1], symbol.name.includes(' ')].join();
      if (role !== 'reference' || seen.has(kind)) continue;
      seen.add(kind);
      wiki.write(file, `${text.slice(0, end)}q${text.slice(end)}`);
      const outcome = await tryFixes(wiki, [file]);
      tried += outcome.tried;
      faults.push(...outcome.faults);
      wiki.write(file, text);
    }
  }
  expect(faults).toEqual([]);
  expect(tried).toBeGreaterThan(100);
});
