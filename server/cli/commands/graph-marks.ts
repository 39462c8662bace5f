/** The marks that the editor would show in a picture after a build. */
import { dashboardsOf } from '../../ci/dashboards/dashboards';
import { installedTests } from '../../ci/installed-tests';
import { articleKind } from '../../ci/objects';
import { Runner } from '../../ci/runner';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import type { Drawing } from '../../render/picture';
import { markedDrawing, remarksIn, type TestRemark } from '../../render/picture-marks';
import { titleOf } from '../../wiki/articles';
import { fileOfBlock, type BlockId } from '../../wiki/blocks';
import { compilersOfBlock } from '../../wiki/compilers';
import { whenReady } from '../../wiki/memo/background';
import type { Database } from '../../wiki/memo/database';

export async function withMarks(wiki: Database, block: BlockId, drawing: Drawing): Promise<Drawing> {
  const findings = await findingsAbout(wiki, block);
  return whenReady(() => markedDrawing(wiki, block, drawing, (file) => remarksIn(wiki, file, findings)));
}

/** Runs the dashboards' tests on the block's page and knowledge bases alone. */
async function findingsAbout(wiki: Database, block: BlockId): Promise<TestRemark[]> {
  const { dashboards, tests, objects } = await whenReady(() => {
    const bases = knowledgeBaseKind
      .list(wiki)
      .filter(({ key }) => compilersOfBlock(wiki, block).includes(key as BlockId));
    return {
      dashboards: dashboardsOf(wiki),
      tests: installedTests(wiki),
      objects: new Map([
        [articleKind.name, new Set([titleOf(wiki, fileOfBlock(block))])],
        [knowledgeBaseKind.name, new Set(bases.map(({ name }) => name))],
      ]),
    };
  });
  const objectNames = ({ name }: { name: string }): Set<string> | undefined =>
    objects.get(tests.get(name)?.object.name ?? '');
  const runner = new Runner(wiki);
  const found: TestRemark[][] = [];
  for (const dashboard of dashboards) {
    const narrowed = { ...dashboard, faults: [], tests: dashboard.tests.filter(objectNames) };
    const outcome = await runner.run(narrowed, { cause: 'demand', signal: new AbortController().signal, objectNames });
    found.push(outcome.tests.flatMap(({ findings, mode }) => findings.map((finding) => ({ ...finding, mode }))));
  }
  runner.dispose();
  return found.flat();
}
