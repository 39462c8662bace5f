import * as vscode from 'vscode';
import { freezeFindings, type FreezeOrder } from '../../protocol/baseline';
import type { Context } from '../context';
import { count, inert } from '../wording';
import { saveWiki } from './build-commands';

export function freezeCommands(context: Context): void {
  const inChosenWiki = (order: FreezeOrder) => async () => {
    const wiki = await context.wikis.choose('The wiki whose baseline is to change');
    if (wiki) await freeze(context, wiki.root, order);
  };
  context.command('freeze', inChosenWiki({}));
  context.command('pruneBaseline', inChosenWiki({ prune: true }));
}

export async function freeze(context: Context, root: string, order: FreezeOrder): Promise<void> {
  if (!order.prune && !(await isConfirmed(order))) return;
  await saveWiki(context, root);
  const result = await context.server.send(freezeFindings, { root, ...order });
  if (!result) throw new Error('The tests were aborted, so the baseline is as it was.');
  const { file, total, added, dropped, stillFailing } = result;
  const holds = total === 0 ? 'Nothing is frozen' : `${file} holds ${count(total, 'finding')}`;
  const summary = `${holds}: ${added} added, ${dropped} dropped.`;
  const buttons = total === 0 ? [] : ['Open Baseline'];
  const shown =
    stillFailing.length === 0
      ? vscode.window.showInformationMessage(summary, ...buttons)
      : vscode.window.showWarningMessage(
          inert(`${summary} Not all can be frozen, and these still fail: ${stillFailing.join(', ')}.`),
          ...buttons,
        );
  void shown.then(async (choice) => {
    if (choice) await vscode.window.showTextDocument(vscode.Uri.joinPath(vscode.Uri.parse(root), file));
  });
}

/** One stray click must not turn a failing build green. */
async function isConfirmed({ dashboard }: FreezeOrder): Promise<boolean> {
  const question = `Freeze the findings of ${dashboard === undefined ? 'all dashboards' : `"${dashboard}"`}?`;
  const detail = 'They stay visible, but only new findings will fail a build.';
  return (await vscode.window.showInformationMessage(inert(question), { modal: true, detail }, 'Freeze')) !== undefined;
}
