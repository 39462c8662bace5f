import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkedFilesOf } from '../../server/wiki/diagnostics';
import { loadWiki, tryFixes } from '../fixes/trying';
import { corpus, corpusWikis } from './corpus';

test.each(corpusWikis)('each fix in %s takes its problem away, and adds none', async (name) => {
  const wiki = loadWiki(join(corpus, name));
  expect((await tryFixes(wiki, await wiki.read(checkedFilesOf))).faults).toEqual([]);
});
