import * as vscode from 'vscode';
import type { Status } from '../../protocol/results';
import type { Context } from '../context';
import { languageId } from '../server';
import { summarise } from '../wiki-summary';
import type { Wikis } from '../wikis';
import { inert, problemCounts } from '../wording';

const alarm = new vscode.ThemeColor('statusBarItem.errorBackground');
const backgrounds: Partial<Record<Status, vscode.ThemeColor>> = {
  error: alarm,
  failure: alarm,
  warning: new vscode.ThemeColor('statusBarItem.warningBackground'),
};

export function statusBar(context: Context): void {
  const wikiItem = vscode.window.createStatusBarItem('wiki', vscode.StatusBarAlignment.Left, 2);
  wikiItem.name = 'KnowCI Build';
  const pageItem = vscode.window.createStatusBarItem('page', vscode.StatusBarAlignment.Left, 1);
  pageItem.name = 'KnowCI Page';
  pageItem.command = 'workbench.actions.view.problems';

  const update = () => {
    showWiki(wikiItem, context.wikis);
    showPage(pageItem, context.wikis);
  };
  context.keep(
    wikiItem,
    pageItem,
    context.wikis.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    // A change of language is announced as an opening.
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.languages.onDidChangeDiagnostics(() => showPage(pageItem, context.wikis)),
  );
}

function showWiki(item: vscode.StatusBarItem, wikis: Wikis): void {
  const wiki = wikis.current ?? wikis.all[0];
  if (wikis.phase === 'stopped') {
    item.backgroundColor = backgrounds.warning;
    item.command = 'knowci.restartServer';
    show(item, 'debug-disconnect', 'KnowCI has stopped', 'Restart the language server');
  } else if (wiki) {
    const { icon, label, status, dashboard, details } = summarise(wiki);
    item.backgroundColor = status && backgrounds[status];
    item.command = {
      title: 'Show dashboard',
      command: 'knowci.showDashboard',
      arguments: [{ root: wiki.root, dashboard }],
    };
    show(item, icon, `${wikis.all.length > 1 ? wiki.name : 'CI'}: ${label}`, details.join('\n'));
  } else {
    item.hide();
  }
}

function showPage(item: vscode.StatusBarItem, wikis: Wikis): void {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId !== languageId || !wikis.containing(document.uri)) {
    item.hide();
    return;
  }
  const diagnostics = vscode.languages.getDiagnostics(document.uri);
  const amount = (severity: vscode.DiagnosticSeverity) => diagnostics.filter((one) => one.severity === severity).length;
  const errors = amount(vscode.DiagnosticSeverity.Error);
  const warnings = amount(vscode.DiagnosticSeverity.Warning);
  show(item, 'file', `Page: ${problemCounts(errors, warnings)}`, 'Show the problems');
}

function show(item: vscode.StatusBarItem, icon: string, text: string, tooltip: string): void {
  item.text = `$(${icon}) ${inert(text)}`;
  item.tooltip = tooltip;
  item.accessibilityInformation = { label: text, role: 'button' };
  item.show();
}
