import * as vscode from 'vscode';
import {
  RUN_TESTS,
  runTests,
  testsBuilt,
  testsChanged,
  watchTests,
  type TestSelection,
  type TestVerdict,
} from '../../../protocol/testing';
import type { Context } from '../../context';
import { withDistinctNames } from '../../wiki-names';
import { messageOf } from '../../wording';
import { saveWiki } from '../build-commands';
import { showVerdict } from './show-verdict';
import { childrenOf, leavesOf, TestItems } from './test-items';

/** Dashboards, their tests and test cases in the Test Explorer and the gutter. */
export function testExplorer(context: Context): void {
  const { server, wikis } = context;
  const controller = vscode.tests.createTestController('knowci', 'KnowCI');
  const items = new TestItems(controller);
  /** What the runs in progress have yet to judge. News of it from elsewhere would be older, or the same. */
  const awaited = new Set<vscode.TestItem>();

  function show(run: vscode.TestRun, root: string, verdicts: readonly TestVerdict[]): void {
    for (const verdict of verdicts) {
      const item = items.find(root, verdict.id);
      if (!item || awaited.has(item)) continue;
      items.setResultRemark(item, verdict.remark);
      showVerdict(run, item, verdict);
    }
  }

  /** The parts lie below one dashboard, or below the test cases of one wiki. */
  async function runParts(run: vscode.TestRun, parts: readonly vscode.TestItem[]): Promise<void> {
    const addresses = parts.flatMap((part) => items.addressOf(part) ?? []);
    const root = addresses[0]?.root;
    if (root === undefined) return;
    const leaves = parts.flatMap(leavesOf);
    let verdicts: readonly TestVerdict[] = [];
    try {
      if (!run.token.isCancellationRequested) {
        for (const leaf of leaves) run.started(leaf);
        await saveWiki(context, root);
        verdicts = await server.send(runTests, { root, ids: addresses.map(({ id }) => id) }, run.token);
      }
    } catch (error) {
      if (!run.token.isCancellationRequested)
        for (const leaf of leaves) run.errored(leaf, new vscode.TestMessage(messageOf(error)));
    }
    for (const item of [...parts, ...leaves]) awaited.delete(item);
    for (const item of [...parts, ...leaves]) items.setResultRemark(item, undefined);
    show(run, root, verdicts);
    const judged = new Set(verdicts.map(({ id }) => items.find(root, id)));
    for (const leaf of leaves) if (!judged.has(leaf)) run.skipped(leaf);
  }

  async function runRequest(request: vscode.TestRunRequest): Promise<void> {
    const run = controller.createTestRun(request);
    const batches = items.tops.map((top) => requestedParts(top, request));
    for (const part of batches.flat()) {
      for (const item of [part, ...leavesOf(part)]) awaited.add(item);
      for (const leaf of leavesOf(part)) run.enqueued(leaf);
    }
    for (const parts of batches) await runParts(run, parts);
    run.end();
  }

  const profile = controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runRequest, true);
  const watch = async (): Promise<void> => {
    await server.send(watchTests, {});
  };
  controller.refreshHandler = watch;

  // The lenses' command answers with a message, for editors that have no better place for results.
  server.middleware.executeCommand = (command, given: unknown[], next): unknown =>
    command === RUN_TESTS ? context.attempt(() => runFromLens(given[0] as TestSelection)) : next(command, given);

  async function runFromLens({ root, ids }: TestSelection): Promise<void> {
    if (ids.some((id) => !items.find(root, id))) await watch();
    const include = ids.flatMap((id) => items.find(root, id) ?? []);
    if (include.length > 0) await runRequest(new vscode.TestRunRequest(include, [], profile, false, true));
  }

  context.keep(
    controller,
    wikis.onDidChangePhase(() => {
      if (wikis.phase === 'ready') void context.attempt(watch);
    }),
    server.on(testsChanged, (changed) => items.update(withDistinctNames(changed.wikis))),
    server.on(testsBuilt, ({ root, id, title, verdicts }) => {
      const dashboard = items.find(root, id);
      if (!dashboard || awaited.has(dashboard)) return;
      const run = controller.createTestRun(
        new vscode.TestRunRequest([dashboard], [], profile, false, true),
        title,
        false,
      );
      items.setResultRemark(dashboard, undefined);
      show(run, root, verdicts);
      run.end();
    }),
  );
}

/** The largest items, from this one down, that are to run whole. */
function requestedParts(item: vscode.TestItem, request: vscode.TestRunRequest): vscode.TestItem[] {
  const { include, exclude = [] } = request;
  if (exclude.some((other) => isWithin(item, other))) return [];
  const isIncluded = include?.some((other) => isWithin(item, other)) ?? true;
  if (isIncluded && !exclude.some((other) => isWithin(other, item))) return [item];
  return childrenOf(item).flatMap((child) => requestedParts(child, request));
}

function isWithin(item: vscode.TestItem | undefined, ancestor: vscode.TestItem): boolean {
  return item !== undefined && (item === ancestor || isWithin(item.parent, ancestor));
}
