import { join } from 'node:path';
import { expect, test } from 'vitest';
import { complete } from '../../server/assist/completion/complete';
import { hoverAt } from '../../server/assist/hover';
import { openWiki } from '../../server/host/open-wiki';
import { occurrencesOf } from '../../server/symbols/occurrences';
import { textOf } from '../../server/wiki/inputs';
import { whenReady } from '../../server/wiki/memo/background';
import { pagesOf } from '../../server/wiki/pages';

test('each reference in the example wiki is offered before its last letter, and has a hover', async () => {
  const wiki = openWiki(join(import.meta.dirname, '../../examples/wiki'));
  const misses = new Set<string>();
  let count = 0;
  for (const { file } of pagesOf(wiki)) {
    const text = textOf(wiki, file);
    for (const { role, start, end, symbol } of await whenReady(() => occurrencesOf(wiki, file))) {
      if (role !== 'reference' || symbol.kind === 'prefix') continue;
      count++;
      const place = `${file}: ${text.slice(text.lastIndexOf('\n', start) + 1, end).trim()}`;
      const labels = (await whenReady(() => complete(wiki, file, end - 1, false))).map(({ label }) =>
        label.toLowerCase(),
      );
      if (!labels.some((label) => label.endsWith(symbol.name.toLowerCase()))) misses.add(`not offered in ${place}`);
      if (!(await whenReady(() => hoverAt(wiki, file, end - 1)))) misses.add(`no hover in ${place}`);
    }
  }
  wiki.dispose();
  expect(count).toBeGreaterThan(300);
  expect([...misses]).toEqual([]);
}, 120_000);
