import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openWiki } from '../../../server/host/open-wiki';
import { pictureBlocksOf, pictureOf } from '../../../server/render/picture';
import { whenReady } from '../../../server/wiki/memo/background';

const wiki = openWiki(join(import.meta.dirname, '../../../examples/wiki'));
afterAll(() => wiki.dispose());

const pictures = () => whenReady(() => pictureBlocksOf(wiki, 'Plant+graphs.txt').map((id) => pictureOf(wiki, id)));

test('each graph of the example wiki draws without a note', async () => {
  const drawn = await pictures();
  expect(drawn.map((picture) => picture.advice ?? picture.notes)).toEqual(Array(10).fill([]));
});

test('each filter takes edges out, as the page says', async () => {
  expect((await pictures()).slice(4, 7).map(({ graph }) => graph.edges.length)).toEqual([12, 4, 3]);
});
