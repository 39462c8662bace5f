import { expect, test } from 'vitest';
import { withDistinctNames } from '../../client/wiki-names';

const namesOf = (...paths: string[]) =>
  withDistinctNames(paths.map((path) => ({ root: `file:///${path}`, name: path.split('/').at(-1) }))).map(
    ({ name }) => name,
  );

test('wikis in folders of one name are told apart by their paths', () => {
  expect(namesOf('srv/pumps', 'srv/valves')).toEqual(['pumps', 'valves']);
  expect(namesOf('srv/%C3%96l/pages', 'srv/a/main/pages', 'srv/b/main/pages', 'srv/notes')).toEqual([
    'Öl/pages',
    'a/main/pages',
    'b/main/pages',
    'notes',
  ]);
  expect(namesOf('c%3A/wiki', 'd%3A/wiki')).toEqual(['c:/wiki', 'd:/wiki']);
});
