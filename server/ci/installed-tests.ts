import { query, sameData } from '../wiki/memo/query';
import { testsPoint, type TestDefinition } from './test';

/** By name. */
export const installedTests = query(
  (wiki): ReadonlyMap<string, TestDefinition> =>
    new Map(wiki.registry.all(testsPoint).map((test) => [test.name, test])),
  sameData,
);
