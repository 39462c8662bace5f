/** How dashboards refer to each other. */
import { blocksNamed } from '../../wiki/articles';
import type { BlockId } from '../../wiki/blocks';
import type { Wiki } from '../../wiki/memo/query';
import { placeInBlock } from '../../wiki/places';
import { declarationOf } from './declaration';
import { LEGACY_TESTS } from './legacy-tests';
import type { PlannedTest } from './planned-test';

export function dashboardBlocks(wiki: Wiki): readonly BlockId[] {
  return blocksNamed(wiki, 'CIDashboard');
}

export function blocksDeclaring(wiki: Wiki, name: string): BlockId[] {
  return dashboardBlocks(wiki).filter((id) => declarationOf(wiki, id).name.text === name);
}

/** The dashboard and its templates, nearest first; `repeated` is the one at which a cycle closes. */
export function templateChain(wiki: Wiki, start: BlockId): { chain: BlockId[]; repeated?: BlockId } {
  const chain: BlockId[] = [];
  for (let id: BlockId | undefined = start; id !== undefined;) {
    if (chain.includes(id)) return { chain, repeated: id };
    chain.push(id);
    const { template }: { template?: { text: string } } = declarationOf(wiki, id);
    id = template && blocksDeclaring(wiki, template.text)[0];
  }
  return { chain };
}

/** The dashboard's own tests, then its templates'. Where both have a test on one object, the own line gains the ignores. */
export function testsWithTemplates(wiki: Wiki, start: BlockId): PlannedTest[] {
  return templateChain(wiki, start).chain.reduceRight<PlannedTest[]>((inherited, id) => {
    const { tests, skipped } = declarationOf(wiki, id);
    const isTwin = (a: PlannedTest, b: PlannedTest): boolean => a.name === b.name && a.selector === b.selector;
    const own = tests.map(({ test, span }) => ({
      ...test,
      declaredAt: placeInBlock(id, span),
      ignores: [
        ...test.ignores,
        ...inherited
          .filter((other) => isTwin(test, other) && other.faults.length === 0)
          .flatMap((other) => other.ignores),
      ],
    }));
    const skippedNames = skipped.flatMap(({ text }) => [text, LEGACY_TESTS.get(text)?.name]);
    return [...own, ...inherited.filter((other) => !own.some((test) => isTwin(test, other)))].filter(
      (test) => !skippedNames.includes(test.name),
    );
  }, []);
}
