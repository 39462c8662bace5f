import * as vscode from 'vscode';
import {
  closeQueryTable,
  findQuery,
  queryTable as queryTableRequest,
  queryTableChanged,
  renewAnswers,
  type FromQueryTable,
  type QueryAddress,
  type QueryTable,
  type TableView,
  type ToQueryTable,
} from '../../../protocol/queries';
import type { Context } from '../../context';
import { WebviewPage } from '../../webview-page';
import { messageOf } from '../../wording';

const tabType = 'knowci.queryTable';

/** One tab beside the editor, which shows the query that was last run and follows edits. */
export function queryTable(context: Context): void {
  let tab: QueryTab | undefined;

  function fill(panel: vscode.WebviewPanel, address: QueryAddress): void {
    tab = new QueryTab(context, panel, address);
    panel.onDidDispose(() => (tab = undefined));
  }

  context.command('runQuery', async (given: QueryAddress | vscode.Uri | undefined) => {
    const address = given && 'index' in given ? given : await queryAtCursor(context);
    await context.server.send(renewAnswers, { uri: address.uri });
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (tab) await tab.show(address);
    else fill(vscode.window.createWebviewPanel(tabType, 'Query result', beside), address);
  });

  context.keep(
    vscode.window.registerWebviewPanelSerializer(tabType, {
      deserializeWebviewPanel(panel, state: { address?: QueryAddress } | undefined) {
        if (state?.address && !tab) fill(panel, state.address);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );
}

async function queryAtCursor({ server }: Context): Promise<QueryAddress> {
  const editor = vscode.window.activeTextEditor;
  const { line = 0, character = 0 } = editor?.selection.active ?? {};
  const found =
    editor && (await server.send(findQuery, { uri: editor.document.uri.toString(), position: { line, character } }));
  if (!found) throw new Error('This page has no %%Sparql block to run.');
  return found;
}

class QueryTab {
  private readonly page: WebviewPage<ToQueryTable, FromQueryTable>;
  private view: TableView = { page: 0 };
  private run = 0;
  /** Answers may overtake each other, and only the one to the latest question counts. */
  private questions = 0;

  constructor(
    private readonly context: Context,
    private readonly panel: vscode.WebviewPanel,
    private address: QueryAddress,
  ) {
    const { server, wikis } = context;
    this.panel.iconPath = context.asset('media/icon.png');
    this.page = new WebviewPage<ToQueryTable, FromQueryTable>(context, this.panel, {
      name: 'query-table',
      onReady: () => this.load(),
      handlers: {
        view: ({ view }) => {
          this.view = view;
          return this.load();
        },
      },
    });
    this.page.keep(
      server.on(queryTableChanged, () => void this.load()),
      wikis.onDidChangePhase(() => void this.load()),
    );
    this.panel.onDidDispose(() => {
      this.questions++;
      // A server that has stopped watches nothing.
      server.send(closeQueryTable, {}).catch(() => undefined);
    });
  }

  show(address: QueryAddress): Promise<void> {
    this.address = address;
    this.view = { page: 0 };
    this.run++;
    this.panel.reveal(undefined, true);
    return this.load();
  }

  private async load(): Promise<void> {
    if (!this.panel.visible || this.context.wikis.phase === 'starting') return;
    const question = ++this.questions;
    const { address, view, run } = this;
    this.page.post({ kind: 'running' });
    const table = await this.context.server.send(queryTableRequest, { address, view }).catch(failedTable);
    if (question !== this.questions) return;
    this.panel.title = `Result: ${table.title}`;
    this.page.post({ kind: 'table', table, address, view, run });
  }
}

function failedTable(error: unknown): QueryTable {
  return { title: 'Query', ontologies: [], content: { kind: 'problem', message: messageOf(error) } };
}
