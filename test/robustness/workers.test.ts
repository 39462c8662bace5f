import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pictureBlocksOf, pictureOf, type Drawing } from '../../server/render/picture';
import { pngOf } from '../../server/render/picture-files';
import { memoryWiki, type MemoryWiki } from '../support/memory-wiki';
import { SURROUNDINGS } from './slots';

const PAGE = '%%ConceptVisualization\n@concept: e:a\n%\n%%CITest\nfail("Ran");\n@name: Script\n%\n';

const draw = (wiki: MemoryWiki) => wiki.read((db) => pictureOf(db, pictureBlocksOf(db, 'Main.txt')[0]) as Drawing);
const findings = async (wiki: MemoryWiki, line: string) =>
  (await wiki.test(line)).findings.map(({ message }) => message);

// The query worker keeps state, and has its test in test/ontology/sparql.
test.each<[string, (request: object) => boolean, (wiki: MemoryWiki) => Promise<unknown>, unknown]>([
  ['layout', (request) => 'dot' in request, async (wiki) => (await draw(wiki)).kind, 'drawing'],
  [
    'PNG',
    (request) => 'zoom' in request,
    async (wiki) => String(Buffer.from(await pngOf(wiki.database, await draw(wiki))).subarray(1, 4)),
    'PNG',
  ],
  ['script', (request) => 'source' in request, (wiki) => findings(wiki, 'Script Main'), ['Ran']],
])('a crash of the %s worker in the middle of its work changes no result', async (_, isMeant, result, expected) => {
  const wiki = memoryWiki({ ...SURROUNDINGS, 'Main.txt': PAGE });
  const { postMessage } = Worker.prototype;
  let hasCrashed = false;
  const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (request) {
    if (hasCrashed || !isMeant(Object(request))) return postMessage.call(this, request);
    hasCrashed = true;
    void this.terminate();
  });
  onTestFinished(() => {
    spy.mockRestore();
    wiki.database.dispose();
  });
  expect(await result(wiki)).toEqual(expected);
  expect(hasCrashed).toBe(true);
});
