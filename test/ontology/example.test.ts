import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memoryWiki } from '../support/memory-wiki';
import { entailed } from './ontology-wiki';

const read = (file: string) => readFileSync(join(import.meta.dirname, '../..', file), 'utf8');

test('the example ontology is clean, and infers what its prose says', async () => {
  const files = ['Plant+ontology.txt', 'Plant+ontology-att/soils.ttl'];
  const wiki = memoryWiki(Object.fromEntries(files.map((file) => [file, read(`examples/wiki/${file}`)])));
  expect((await wiki.squiggles()).filter((one) => !one.startsWith('link/'))).toEqual([]);
  for (const name of ['FunctionalProperty', 'URIPatternTest', 'SingleTermDefinition'])
    expect((await wiki.test(`${name} .*`)).status).toBe('success');
  expect(await entailed(wiki)).toEqual(
    expect.arrayContaining([
      'plant:honeybee plant:seenIn plant:orchard',
      'plant:lettuce plant:sharesFamilyWith plant:marigold',
      'plant:lettuce plant:neighborOf plant:bean',
      'plant:sunnyBed plant:partOf plant:garden',
    ]),
  );
});

test("the manual's first example gives the result that it names", async () => {
  const wiki = memoryWiki(read('docs/ontologies.md').split('```')[1]);
  expect(await wiki.squiggles()).toEqual([]);
  expect(await entailed(wiki)).toContain('plant:basil rdf:type plant:Plant');
});
