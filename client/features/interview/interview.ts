import * as vscode from 'vscode';
import { basesToTry, type BaseAddress } from '../../../protocol/interview';
import type { Context, Feature } from '../../context';
import { inert } from '../../wording';
import { fillInterviewPanel } from './interview-page';

const panelType = 'knowci.interview';

/** "Try knowledge base": one panel for each knowledge base. */
export const interview: Feature = (context) => {
  const panels = new Map<string, vscode.WebviewPanel>();
  const keyOf = ({ root, base }: BaseAddress): string => `${root} ${base}`;

  function fill(panel: vscode.WebviewPanel, address: BaseAddress): void {
    panels.set(keyOf(address), panel);
    panel.onDidDispose(() => panels.delete(keyOf(address)));
    fillInterviewPanel(context, panel, address);
  }

  context.keep(
    vscode.window.registerWebviewPanelSerializer(panelType, {
      deserializeWebviewPanel(panel, state: { address?: BaseAddress } | undefined) {
        if (state?.address) fill(panel, state.address);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );

  context.command('tryKnowledgeBase', async (given: BaseAddress | vscode.Uri | undefined) => {
    const address = given && 'base' in given ? given : await chooseBase(context);
    if (!address) return;
    const open = panels.get(keyOf(address));
    if (open) open.reveal();
    else fill(vscode.window.createWebviewPanel(panelType, 'Try knowledge base', vscode.ViewColumn.Beside), address);
  });
};

async function chooseBase({ wikis, server }: Context): Promise<BaseAddress | undefined> {
  const wiki = await wikis.choose('The wiki of the knowledge base');
  if (!wiki) return undefined;
  const uri = vscode.window.activeTextEditor?.document.uri.toString();
  const bases = await server.send(basesToTry, { root: wiki.root, uri });
  if (bases.length === 0) throw new Error('This wiki has no knowledge base. Add a %%KnowledgeBase block to a page.');
  const items = bases.map(({ root, base, name, page }) => ({
    address: { root, base },
    label: inert(name),
    description: inert(page),
  }));
  const chosen =
    items.length === 1
      ? items[0]
      : await vscode.window.showQuickPick(items, { placeHolder: 'The knowledge base to try' });
  return chosen?.address;
}
