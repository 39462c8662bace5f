import { query, type Wiki } from '../wiki/memo/query';
import { extensionPoint } from '../wiki/registry';
import { testsPoint, type TestDefinition } from './test';

/** Tests that the wiki's own text defines. A test keeps its verdicts for as long as the same object is handed out. */
export const testSourcesPoint = extensionPoint<(wiki: Wiki) => readonly TestDefinition[]>('test-source');

/** By name, which the first test to have it keeps. */
export const installedTests = query(
  (wiki): ReadonlyMap<string, TestDefinition> => {
    const tests = new Map<string, TestDefinition>();
    const written = wiki.registry.all(testSourcesPoint).flatMap((source) => source(wiki));
    for (const test of [...wiki.registry.all(testsPoint), ...written])
      if (!tests.has(test.name)) tests.set(test.name, test);
    return tests;
  },
  (a, b) => a.size === b.size && [...a].every(([name, test]) => b.get(name) === test),
);
